import type { Field, TagContext } from '../fields/field';
import type { Result } from '../expression/results';
import type { Params } from '../model/values';

/** The parts of an editor that are more than a field. The shell maps each to a component. */
export type BuilderName = 'writeList' | 'tagSelector' | 'wellTestTable' | 'sqlColumns' | 'scriptModule';

export interface FieldGroup {
  readonly title?: string;
  readonly help?: string;
  /** Lays the fields out two to a row. */
  readonly paired?: boolean;
  readonly fields: readonly Field[];
}

export interface Tab {
  readonly title: string;
  readonly groups: readonly FieldGroup[];
  /** Follows the fields, and edits the tab's lists. */
  readonly builder?: BuilderName;
}

export interface TagType {
  /** The stored name. */
  readonly name: string;
  readonly label: string;
  readonly summary: string;
  /** What [*Kind] finds it by, besides its name: Numeric, Driver, Port. */
  readonly kinds?: readonly string[];
  /** The parameters of a new tag. */
  readonly initial?: Params;
  /** Its value where the configuration alone gives one. `read` evaluates a parameter. */
  readonly value?: (params: Params, read: (key: string) => Result) => Result;
  /** Follow the common fields on the ID tab. */
  readonly idFields?: readonly Field[];
  readonly tabs: readonly Tab[];
  /** Stays in view under every tab but ID. */
  readonly preview?: BuilderName;
  /** The title of a tab that always offers the parameters which no field describes. */
  readonly propertiesTab?: string;
  /** What is allowed but probably not meant. */
  readonly warnings?: (context: TagContext) => string[];
}
