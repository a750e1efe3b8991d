import { useState, type ReactNode } from 'react';
import { setParameter } from '../../shared/edits/parameters';
import { renameTag, setEnabled } from '../../shared/edits/tags';
import { nameError } from '../../shared/model/names';
import { describeStamp } from '../../shared/model/stamps';
import type { TagNode } from '../../shared/model/tag-node';
import type { Scalar } from '../../shared/model/values';
import { typeOf } from '../../shared/tag-types';
import { AREA, COMMON_FIELDS, START_CONDITION } from '../../shared/tag-types/common';
import { compareCodeUnits, quoted } from '../../shared/text';
import { CheckBox } from '../controls/Choices';
import { EditBox } from '../controls/EditBox';
import { ParameterControl } from '../controls/ParameterControl';
import { FieldFrame } from '../controls/FieldFrame';
import { NameNote } from '../controls/NameNote';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';
import { commitReviewed } from '../controls/ReviewDialog';
import { framingOf, type Editing } from './editing';
import { ParameterField } from './ParameterField';

export function IdTab(editing: Editing): ReactNode {
  const session = useSession();
  const { node } = editing;
  const { tag } = node;
  const [wantsCondition, setWantsCondition] = useState(false);
  const hasCondition = wantsCondition || [tag, editing.given].some((each) => each?.params.StartCondition !== undefined);
  const disabledAbove = node.parent?.path.find((step) => step.tag.disabled);
  return (
    <>
      <div className="fields">
        <NameField {...editing} onAddCondition={hasCondition ? undefined : () => setWantsCondition(true)} />
        {hasCondition && <ParameterField field={START_CONDITION} {...editing} />}
        <AreaField {...editing} />
        {COMMON_FIELDS.filter((field) => field !== AREA && field !== START_CONDITION).map((field) => (
          <ParameterField key={field.key} field={field} {...editing} />
        ))}
      </div>
      <div className="fields" data-paired>
        {typeOf(tag.type).idFields?.map((field) => (
          <ParameterField key={field.key} field={field} {...editing} />
        ))}
      </div>
      <div>
        <CheckBox
          label="Enabled"
          checked={!tag.disabled}
          onChange={(enabled) => session.commit(setEnabled([node], enabled))}
        />
        {disabledAbove && (
          <Note kind="warning">This tag does not run, because {quoted(disabledAbove.fullName)} is disabled.</Note>
        )}
      </div>
      <Identity node={node} />
    </>
  );
}

function NameField({ onAddCondition, ...editing }: Editing & { onAddCondition?(): void }): ReactNode {
  const session = useSession();
  const studio = useStudio();
  const { node, opened, given } = editing;
  const { name } = node.tag;
  const parent = node.parent ?? session.tree.root;
  const rename = (to: string): void => void commitReviewed(studio, session, renameTag(session.tree, node, to));
  const error = nameError(session.tree, parent, name, node);
  return (
    <FieldFrame
      label="Name"
      parameter="Name"
      stamp={framingOf(editing, 'ShortName').stamp}
      marks={[
        ...(name === opened.name ? [] : ['changed' as const]),
        ...(given && given.name !== name ? ['type-override' as const] : []),
      ]}
      actions={
        <>
          {given && given.name !== name && (
            <button
              type="button"
              className="link"
              title={`The type's name for it: ${given.name}`}
              onClick={() => studio.feedback.attempt(() => rename(given.name))}
            >
              Revert
            </button>
          )}
          {onAddCondition && (
            <button type="button" className="link" onClick={onAddCondition}>
              Add start condition
            </button>
          )}
        </>
      }
      notes={
        error ? <Note kind="warning">This name is kept as it was read, but: {error}</Note> : <NameNote name={name} />
      }
    >
      {(control) => (
        <EditBox<string>
          control={control}
          label="Name"
          shown={name}
          format={{ prefix: parent.isRoot ? undefined : `${parent.fullName}\\` }}
          parse={(value) => ({ ok: true, value })}
          onCommit={(typed = '') => rename(typed)}
        />
      )}
    </FieldFrame>
  );
}

/** It shows the area in effect. Emptying it blanks an inherited area; the link gives the inherited one back. */
function AreaField(editing: Editing): ReactNode {
  const session = useSession();
  const { node } = editing;
  const own = node.tag.params.Area;
  const giver = node.parent?.path.findLast((step) => step.tag.params.Area !== undefined);
  const set = (area: Scalar | undefined, action?: string): void =>
    session.commit(setParameter(node, AREA.key, area, action));
  const blank = (): void => set('', 'Blank Area');
  const inherit = (): void => set(undefined, 'Inherit Area');
  const framing = framingOf(editing, AREA.key);
  const canInherit = own !== undefined && !node.parent?.isRoot;
  return (
    <ParameterControl
      field={AREA}
      value={own ?? node.area}
      onChange={(area) => (area === undefined && node.parent?.area ? blank() : set(area))}
      framing={{
        ...framing,
        help:
          own === ''
            ? 'Blank on purpose, here and beneath.'
            : own === undefined && node.area && giver
              ? `Inherited from ${giver.fullName}.`
              : AREA.help,
        actions:
          framing.actions ||
          ((canInherit || (own === undefined && node.area !== '')) && (
            <button type="button" className="link" onClick={canInherit ? inherit : blank}>
              {canInherit ? 'Inherit from parent' : 'Leave blank'}
            </button>
          )),
      }}
    />
  );
}

function Identity({ node }: { node: TagNode }): ReactNode {
  const { id, auditName, stamps = {}, phrases = {} } = node.tag;
  const sorted = (texts: Record<string, string>): [string, string][] =>
    Object.entries(texts).sort(([a], [b]) => compareCodeUnits(a, b));
  const facts = [
    ['Full name', node.fullName],
    ['Unique ID', id],
    ...(auditName === undefined ? [] : [['Name in VTScada', auditName]]),
    ...sorted(phrases).map(([key, phrase]) => [`${key} phrase`, phrase || 'New: VTScada gives it a key']),
    ...sorted(stamps).map(([key, stamp]) => [key, describeStamp(stamp)]),
  ];
  return (
    <details className="identity">
      <summary>Unique ID and VTScada's stamps</summary>
      <dl>
        {facts.map(([term, fact], index) => (
          <div key={index}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
