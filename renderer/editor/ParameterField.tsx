import type { ReactNode } from 'react';
import { own } from '../../shared/collections';
import { setParameter } from '../../shared/edits/parameters';
import { parseEntry } from '../../shared/fields/edit';
import type { Field, TagContext } from '../../shared/fields/field';
import { Resolver } from '../../shared/links/resolver';
import { isConstant, plainText, type Scalar, type Value } from '../../shared/model/values';
import { Note } from '../controls/Note';
import { ParameterControl } from '../controls/ParameterControl';
import { useSession } from '../state/context';
import { framingOf, requireAllowed, type Editing } from './editing';

function noteOn(field: Field, value: Value | undefined, { project, node }: TagContext): ReactNode {
  const { params } = node.tag;
  if (field.when && !field.when(params))
    return <Note kind="warning">The other settings of this tag leave this value unused.</Note>;
  if (field.kind === 'tag' && field.of && value === undefined && field.autoLink?.(params)) {
    const nearest = new Resolver(project).nearest(node.parent, field.of, node);
    if (nearest || !field.placeholder)
      return (
        <Note kind="note">
          {nearest
            ? `Linked to ${nearest.fullName}.`
            : `No ${field.of} tag that Tagwright knows stands above this one.`}
        </Note>
      );
  }
  // A value from a file has not been through the field's rules.
  const entry = field.kind === 'edit' && isConstant(value) ? parseEntry(field, plainText(value)) : undefined;
  return entry && !entry.ok && <Note kind="warning">The stored value is kept, but: {entry.reason}</Note>;
}

/** A field bound to one parameter of a tag. */
export function ParameterField({ field, ...editing }: Editing & { field: Field }): ReactNode {
  const session = useSession();
  const { node } = editing;
  const context = { project: session.project, node };
  const value = own(node.tag.params, field.key);
  const change = (next: Scalar | undefined): void => {
    requireAllowed(field, next, context);
    session.commit(setParameter(node, field.key, next));
  };
  return (
    <ParameterControl
      field={field}
      value={value}
      onChange={change}
      framing={{ ...framingOf(editing, field.key), notes: noteOn(field, value, context) }}
    />
  );
}
