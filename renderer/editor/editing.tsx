import type { ReactNode } from 'react';
import { own } from '../../shared/collections';
import { revertParameter } from '../../shared/edits/parameters';
import { Refusal } from '../../shared/errors';
import type { Field, TagContext } from '../../shared/fields/field';
import { marksOf } from '../../shared/fields/marks';
import { displayValue } from '../../shared/model/display';
import type { Tag } from '../../shared/model/records';
import { describeStamp } from '../../shared/model/stamps';
import type { TagNode } from '../../shared/model/tag-node';
import type { Scalar } from '../../shared/model/values';
import type { Framing } from '../controls/FieldFrame';
import { useSession, useStudio } from '../state/context';
import { commitReviewed } from '../controls/ReviewDialog';

export interface Editing {
  readonly node: TagNode;
  /** The tag as it was when its editor opened. */
  readonly opened: Tag;
  /** The tag as its user-defined type gives it. */
  readonly given: Tag | undefined;
}

export function framingOf(
  { node, opened, given }: Editing,
  key: string,
): Pick<Framing, 'marks' | 'stamp' | 'actions' | 'parameter'> {
  const stamp = own(node.tag.stamps, key);
  const marks = marksOf(node, key, opened, given);
  const actions = given && marks.includes('type-override') && <Revert node={node} given={given} parameter={key} />;
  return { parameter: key, marks, actions, stamp: stamp === undefined ? undefined : describeStamp(stamp) };
}

function Revert({ node, given, parameter }: { node: TagNode; given: Tag; parameter: string }): ReactNode {
  const session = useSession();
  const studio = useStudio();
  const typeValue = displayValue(session.tree, own(given.params, parameter)) || 'not set';
  return (
    <button
      type="button"
      className="link"
      title={`The type's value: ${typeValue}`}
      onClick={() => void commitReviewed(studio, session, revertParameter(node, parameter, given))}
    >
      Revert
    </button>
  );
}

export function requireAllowed(field: Field, value: Scalar | undefined, context: TagContext): void {
  const reason = value === undefined ? undefined : field.refuse?.(value, context);
  if (reason) throw new Refusal(reason);
}
