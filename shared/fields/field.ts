import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import type { Constant, Params, Row, Scalar } from '../model/values';
import type { Project } from '../model/project';

export interface TagContext {
  readonly project: Project;
  readonly node: TagNode;
}

interface FieldBase {
  /** The parameter that holds the value. */
  readonly key: string;
  readonly label: string;
  readonly help?: string;
  /** It takes a whole row among paired fields. */
  readonly wide?: boolean;
  /** What applies while nothing is set. Absent where VTScada's default is not known. */
  readonly default?: Constant;
  /** Whether the field applies to this tag. One that does not is still shown while it holds a value. */
  readonly when?: (params: Params) => boolean;
  /** No two tags may have the same value. `refuse` checks that against the project, and this within one bulk edit. */
  readonly unique?: boolean;
  /** A rule beyond kind and limits. It returns why the value is refused. */
  readonly refuse?: (value: Scalar, context: TagContext) => string | undefined;
}

export type EditType = 'byte' | 'short' | 'long' | 'double' | 'text' | 'octal' | 'hexadecimal';
export type LetterCase = 'upper' | 'lower';

/** How typed text is read and shown: the parameters of VTScada's Edit and PEditField. */
export interface EditFormat {
  readonly type: EditType;
  /** Limits on the value, or on the length of a text. */
  readonly low?: number;
  readonly high?: number;
  readonly letterCase?: LetterCase;
  readonly masked?: boolean;
  readonly multiline?: boolean;
  readonly prefix?: string;
  readonly suffix?: string;
  readonly placeholder?: string;
  readonly align?: 'left' | 'center' | 'right';
  /** Makes the field read-only, and says how it looks. */
  readonly view?: 'invisible' | 'normal' | 'greyed' | 'shaded';
}

export interface EditField extends FieldBase, EditFormat {
  readonly kind: 'edit';
}

export interface Option {
  readonly value: string | number;
  readonly label: string;
}

/** One of a fixed set. */
export interface ChoiceField extends FieldBase {
  readonly kind: 'choice';
  readonly form: 'droplist' | 'listbox' | 'radio';
  readonly options: readonly Option[];
  readonly sorted?: boolean;
}

/** The editable DropList: free text, with suggestions. */
export interface SuggestField extends FieldBase {
  readonly kind: 'suggest';
  readonly suggestions: (tree: TagTree) => readonly string[];
  readonly sorted?: boolean;
  readonly letterCase?: LetterCase;
}

export interface SimpleField extends FieldBase {
  readonly kind: 'flag' | 'colour' | 'timeZone' | 'privilege' | 'expression';
}

export interface TagField extends FieldBase {
  readonly kind: 'tag';
  readonly placeholder?: string;
  /** The kind of tag that it takes, as in [*Driver]. Without one it takes any. */
  readonly of?: string;
  /** Where this is true and the field is empty, VTScada links it to the nearest tag of that kind. */
  readonly autoLink?: (params: Params) => boolean;
}

/** VTScada's Constant / Expression / Tag field. */
export interface SourceField extends FieldBase {
  readonly kind: 'source';
  /** How a constant is read. Without it, a plain number is a number and all else is text. */
  readonly constant?: EditFormat;
  readonly startAs?: 'constant' | 'expression' | 'tag';
}

export type ScalarField = EditField | ChoiceField | SuggestField | SimpleField | TagField | SourceField;

/** Rows of cells. The `when` of a column looks at its own row. */
export interface ListField extends FieldBase {
  readonly kind: 'list';
  readonly columns: readonly ScalarField[];
  /** For a list with a builder of its own. */
  readonly maxRows?: number;
  /** For a list that has no builder of its own. */
  readonly rows?: {
    readonly noun: string;
    readonly max: number;
    readonly initial?: Row;
    /** What the table shows of each row, by heading. */
    readonly summary: Readonly<Record<string, (row: Row, tree: TagTree) => string>>;
    warning?(row: Row): string | undefined;
  };
}

export type Field = ScalarField | ListField;

export function optionsOf(...labels: string[]): Option[] {
  return labels.map((label) => ({ value: label, label }));
}
