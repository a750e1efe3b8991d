import { useRef, useState, type ReactNode } from 'react';
import { TEMPLATES } from '../../shared/application/known-properties';
import { editSettings } from '../../shared/application/properties';
import { propertiesIn, propertiesOfFile, withSection } from '../../shared/application/sections';
import { refused } from '../../shared/fields/edit';
import { findFile } from '../../shared/formats/application-files';
import type { Project } from '../../shared/model/project';
import type { TagNode } from '../../shared/model/tag-node';
import { recordOf } from '../../shared/rehearsal/alarms/alarm';
import { alarmsOf, type AlarmDefinition } from '../../shared/rehearsal/alarms/definitions';
import {
  CHANNELS,
  MAX_TEMPLATE_LENGTH,
  TOKENS,
  fillTemplate,
  templateError,
  templateFor,
} from '../../shared/rehearsal/call-out/templates';
import { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { DEFAULT_SETUP } from '../../shared/rehearsal/scenario';
import { fold } from '../../shared/text';
import { ChoiceList } from '../controls/ChoiceList';
import { Editing, ProjectFields } from '../controls/Editing';
import { FieldFrame } from '../controls/FieldFrame';
import { MessageNote, Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { TagBox } from '../controls/TagBox';
import { useDraft } from '../controls/useDraft';
import { useSession } from '../state/context';
import { useDerived } from '../state/derived';

const [FILE, SECTION] = ['Settings.Dynamic', '[System]'];
const hasAlarms = (node: TagNode): boolean => alarmsOf(node).length > 0;
const firstAlarmed = ({ tree }: Project): TagNode | undefined => tree.root.descendants().find(hasAlarms);
/** It is never started: filling a template needs only the configuration. */
const idlePlant = (project: Project): Rehearsal => new Rehearsal(project, DEFAULT_SETUP);

export function TemplatesPage(): ReactNode {
  const { project, tree } = useSession();
  const first = useDerived(firstAlarmed);
  const [chosen, setChosen] = useState('');
  const template = TEMPLATES.find(([name]) => name === chosen) ?? TEMPLATES[0] ?? (['', ''] as const);
  const [alarmId, setAlarmId] = useState('');
  const stated = propertiesOfFile(findFile(project, FILE), SECTION);
  const textOf = (name: string): string => stated.find((it) => fold(it.name) === fold(name))?.value ?? '';
  const node = tree.get(alarmId) ?? first;
  const [level, setLevel] = useState('');
  const alarms = node ? alarmsOf(node) : [];
  const definition = alarms.find((it) => it.level === level) ?? alarms[0];
  return (
    <div className="side-by-side">
      <div className="side-form templates">
        <ChoiceList
          label="Templates"
          items={TEMPLATES}
          chosen={template}
          text={([name]) => (
            <>
              {name}
              {textOf(name) !== '' && <span className="badge">set</span>}
            </>
          )}
          onChoose={([name]) => setChosen(name)}
        />
      </div>
      <div className="item-form">
        <TemplateForm
          key={template[0]}
          name={template[0]}
          use={template[1]}
          stored={textOf(template[0])}
          definition={definition}
        >
          <FieldFrame label="Preview on the alarm of">
            {(control) => (
              <TagBox
                control={control}
                label="Alarm"
                tagId={node?.id}
                accepts={hasAlarms}
                whenNone="The project has no alarms."
                onPick={({ id }) => setAlarmId(id)}
              />
            )}
          </FieldFrame>
          {alarms.length > 1 && (
            <div className="button-row">
              <Select
                label="Level"
                options={alarms.map((it) => ({ value: it.level, label: it.level }))}
                value={definition?.level}
                onChange={setLevel}
              />
            </div>
          )}
        </TemplateForm>
      </div>
    </div>
  );
}

function TemplateForm({
  name,
  use,
  stored,
  definition,
  children,
}: {
  name: string;
  use: string;
  stored: string;
  definition: AlarmDefinition | undefined;
  children: ReactNode;
}): ReactNode {
  const session = useSession();
  const plant = useDerived(idlePlant);
  const input = useRef<HTMLInputElement>(null);
  const hasCaret = useRef(false);
  const draft = useDraft<string>({
    label: name,
    shown: stored,
    keepsRefused: true,
    parse(typed) {
      const error = templateError(typed.trim());
      return error ? refused(error) : { ok: true, value: typed.trim() || undefined };
    },
    onCommit: (value) =>
      session.commit(
        editSettings(session.project, FILE, `Set ${name}`, (text) => {
          const others = propertiesIn(text, SECTION).filter((it) => fold(it.name) !== fold(name));
          return withSection(text, SECTION, [
            ...others.map((it) => [it.name, it.value] as const),
            ...(value === undefined ? [] : [[name, value] as const]),
          ]);
        }),
      ),
  });
  const insert = (token: string): void => {
    const box = input.current;
    if (!box) return;
    // The keyboard has to leave the box to reach a token, and the caret must stay where it was.
    if (!hasCaret.current) box.setSelectionRange(box.value.length, box.value.length);
    box.focus();
    box.setRangeText(`%${token}`, box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end');
    draft.type(box.value);
  };
  const inForce = templateFor(plant, definition?.node ?? session.tree.root, name);
  const record =
    definition &&
    recordOf(
      plant,
      definition,
      name.includes('Ack') ? 'Acknowledged' : 'Active',
      plant.number(definition.node, definition.keys.setpoint),
    );
  const channel = CHANNELS.find((it) => name.startsWith(`Alarm${it}`)) ?? 'Email';
  const error = templateError(draft.text);
  return (
    <>
      <ProjectFields>
        <FieldFrame
          label={name}
          help={`${use} ${draft.text.length} of ${MAX_TEMPLATE_LENGTH} characters.`}
          notes={
            <MessageNote
              message={draft.message ?? (error === undefined ? undefined : { kind: 'warning', text: error })}
            />
          }
        >
          {(control) => (
            <div className="box">
              <input
                {...control}
                ref={input}
                className="mono"
                spellCheck={false}
                placeholder={inForce.text}
                value={draft.text}
                onChange={({ target }) => draft.type(target.value)}
                onFocus={() => (hasCaret.current = true)}
                onBlur={draft.onBlur}
                onKeyDown={(event) => draft.onKeyDown(event, true)}
              />
            </div>
          )}
        </FieldFrame>
      </ProjectFields>
      <Editing>
        <div className="button-row" role="group" aria-label="Insert a token">
          {Object.entries(TOKENS).map(([token, meaning]) => (
            <button
              key={token}
              type="button"
              className="button"
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => insert(token)}
            >
              <code>%{token}</code> {meaning}
            </button>
          ))}
        </div>
      </Editing>
      {children}
      <output className="template-preview" aria-label="Preview">
        {record
          ? fillTemplate(plant, draft.text || inForce.text, record, channel)
          : 'The project has no alarm to preview it on.'}
      </output>
      {(draft.text === '' || inForce.isOverride) && (
        <Note kind={inForce.isOverride ? 'warning' : 'note'}>
          {definition ? 'This' : 'An'} alarm uses “<code>{inForce.text}</code>”, from {inForce.source}.
        </Note>
      )}
    </>
  );
}
