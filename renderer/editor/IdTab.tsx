import type { ReactNode } from 'react';
import { setParameter } from '../../shared/edits/parameters';
import { renameTag, setEnabled } from '../../shared/edits/tags';
import { nameError } from '../../shared/model/names';
import { describeStamp } from '../../shared/model/stamps';
import type { TagNode } from '../../shared/model/tag-node';
import type { Scalar } from '../../shared/model/values';
import { typeOf } from '../../shared/tag-types';
import { AREA, COMMON_FIELDS } from '../../shared/tag-types/common';
import { compareCodeUnits, quoted } from '../../shared/text';
import { CheckBox } from '../controls/Choices';
import { EditBox } from '../controls/EditBox';
import { FieldControl } from '../controls/FieldControl';
import { FieldFrame } from '../controls/FieldFrame';
import { NameNote } from '../controls/NameNote';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';
import { commitRelocation } from '../state/relocate';
import { ParameterField, framingOf, type Editing } from './ParameterField';

export function IdTab(editing: Editing): ReactNode {
  const session = useSession();
  const { node } = editing;
  const { tag } = node;
  const disabledAbove = node.parent?.path.find((step) => step.tag.disabled);
  return (
    <>
      <div className="fields">
        <NameField {...editing} />
        <AreaField {...editing} />
        {COMMON_FIELDS.filter((field) => field !== AREA).map((field) => (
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

function NameField(editing: Editing): ReactNode {
  const session = useSession();
  const { feedback } = useStudio();
  const { node, opened } = editing;
  const { name } = node.tag;
  const parent = node.parent ?? session.tree.root;
  const error = nameError(session.tree, parent, name, node);
  return (
    <FieldFrame
      label="Name"
      stamp={framingOf(editing, 'ShortName').stamp}
      marks={name === opened.name ? [] : ['changed']}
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
          onCommit={(typed = '') => commitRelocation(session, feedback, renameTag(session.tree, node, typed))}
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
  const canInherit = own !== undefined && !node.parent?.isRoot;
  return (
    <FieldControl
      field={AREA}
      value={own ?? node.area}
      onChange={(area) => (area === undefined && node.parent?.area ? blank() : set(area))}
      framing={{
        ...framingOf(editing, AREA.key),
        help:
          own === ''
            ? 'Blank on purpose, here and beneath.'
            : own === undefined && node.area && giver
              ? `Inherited from ${giver.fullName}.`
              : AREA.help,
        actions: (canInherit || (own === undefined && node.area !== '')) && (
          <button type="button" className="link" onClick={canInherit ? inherit : blank}>
            {canInherit ? 'Inherit from parent' : 'Leave blank'}
          </button>
        ),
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
