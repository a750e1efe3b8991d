import type { ReactNode } from 'react';
import { own } from '../../shared/collections';
import { setParameter } from '../../shared/edits/parameters';
import { Refusal } from '../../shared/errors';
import { parseEntry } from '../../shared/fields/edit';
import type { Field } from '../../shared/fields/field';
import { marksOf } from '../../shared/fields/marks';
import type { Tag } from '../../shared/model/records';
import { describeStamp } from '../../shared/model/stamps';
import type { TagNode } from '../../shared/model/tag-node';
import { isConstant, plainText, type Scalar, type Value } from '../../shared/model/values';
import { FieldControl } from '../controls/FieldControl';
import type { Framing } from '../controls/FieldFrame';
import { Note } from '../controls/Note';
import { useSession } from '../state/context';

export interface Editing {
  readonly node: TagNode;
  /** The tag as it was when its editor opened. */
  readonly opened: Tag;
}

export function framingOf({ node, opened }: Editing, key: string): Pick<Framing, 'marks' | 'stamp'> {
  const stamp = own(node.tag.stamps, key);
  return { marks: marksOf(node, key, opened), stamp: stamp === undefined ? undefined : describeStamp(stamp) };
}

function doubtAbout(field: Field, value: Value | undefined, { params }: Tag): string | undefined {
  if (field.when && !field.when(params)) return 'The other settings of this tag leave this value unused.';
  // A value from a file has not been through the field's rules.
  const entry = field.kind === 'edit' && isConstant(value) ? parseEntry(field, plainText(value)) : undefined;
  return entry && !entry.ok ? `The stored value is kept, but: ${entry.reason}` : undefined;
}

/** A field bound to one parameter of a tag. */
export function ParameterField({ field, ...editing }: Editing & { field: Field }): ReactNode {
  const session = useSession();
  const { node } = editing;
  const value = own(node.tag.params, field.key);
  const doubt = doubtAbout(field, value, node.tag);
  const change = (next: Scalar | undefined): void => {
    const reason =
      field.kind === 'edit' && isConstant(next) ? field.refuse?.(next, { tree: session.tree, node }) : undefined;
    if (reason) throw new Refusal(reason);
    session.commit(setParameter(node, field.key, next));
  };
  return (
    <FieldControl
      field={field}
      value={value}
      onChange={change}
      framing={{ ...framingOf(editing, field.key), notes: doubt && <Note kind="warning">{doubt}</Note> }}
    />
  );
}
