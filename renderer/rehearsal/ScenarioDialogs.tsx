import { useState, type ReactNode } from 'react';
import { Refusal } from '../../shared/errors';
import type { TagNode } from '../../shared/model/tag-node';
import { readingText } from '../../shared/rehearsal/events';
import { findScenario, saveScenario } from '../../shared/rehearsal/run-scenario';
import type { Expectation, Scenario } from '../../shared/rehearsal/scenario';
import { EXPECTATION_LABELS, observe, typedValue } from '../../shared/rehearsal/steps';
import { wellTest } from '../../shared/tag-types/well-test';
import { counted, quoted } from '../../shared/text';
import { FormDialog, TextInput } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { useStage, type Stage } from './stage';

interface ExpectProps {
  readonly node: TagNode;
  /** To change one. Otherwise one is recorded, starting from what is observed now. */
  readonly editing?: { readonly step: Expectation; store(step: Expectation): unknown };
  close(): void;
}

export function ExpectDialog({ node, editing, close }: ExpectProps): ReactNode {
  const { stage, rehearsal } = useStage();
  const textOf = (value: Expectation['value'] | undefined): string =>
    typeof value === 'string' ? value : readingText(value ?? undefined);
  const subjects: Expectation['of'][] =
    node.tag.type === wellTest.name
      ? ['tests']
      : rehearsal.alarmsAt(node).length > 0
        ? ['value', 'alarm', 'contacts']
        : ['value'];
  const [of, setOf] = useState(editing?.step.of ?? subjects[0] ?? 'value');
  const [text, setText] = useState(textOf(editing ? editing.step.value : observe(rehearsal, node, of)));
  const [margin, setMargin] = useState(String(editing?.step.tolerance ?? ''));
  const submit = async (): Promise<void> => {
    const tolerance = of !== 'value' || margin.trim() === '' ? undefined : typedValue(undefined, margin);
    if (tolerance !== undefined && (typeof tolerance !== 'number' || tolerance < 0))
      throw new Refusal('The tolerance is a number, 0 or more.');
    const value = of === 'value' ? typedValue(node, text) : of === 'tests' ? typedValue(undefined, text) : text.trim();
    const step: Expectation = { do: 'expect', tag: node.id, of, value, ...(tolerance ? { tolerance } : {}) };
    await (editing ? editing.store(step) : stage.do(step));
    close();
  };
  return (
    <FormDialog
      title={`Expect of ${node.tag.name}`}
      action={editing ? 'Change' : 'Record'}
      onSubmit={submit}
      onCancel={close}
    >
      {subjects.length > 1 && !editing && (
        <Select
          label="Its"
          options={subjects.map((value) => ({ value, label: EXPECTATION_LABELS[value] }))}
          value={of}
          onChange={(subject) => {
            setOf(subject);
            setText(textOf(observe(rehearsal, node, subject)));
          }}
        />
      )}
      <TextInput
        label="Expected"
        help="Each run of the scenario checks it at this point."
        value={text}
        autoFocus
        onChange={setText}
      />
      {of === 'value' && (
        <TextInput
          label="Tolerance"
          help="Optional. How far a number may be from it."
          value={margin}
          onChange={setMargin}
        />
      )}
    </FormDialog>
  );
}

const NOTES = [
  ['description', 'What it shows'],
  ['revision', 'What was revised because of it'],
  ['lessons', 'Lessons learned'],
] as const;
type Notes = Pick<Scenario, (typeof NOTES)[number][0]>;

interface SaveProps {
  readonly scenario: Scenario;
  /** The stored scenario that is being renamed. Without it, one of the same name is replaced. */
  readonly renaming?: Scenario;
  close(name?: string): void;
}

export function ScenarioDialog({ scenario, renaming, close }: SaveProps): ReactNode {
  const session = useSession();
  const [name, setName] = useState(scenario.id);
  const [notes, setNotes] = useState<Notes>(scenario);
  const replaced = renaming ?? findScenario(session.project, name);
  const submit = (): void => {
    session.commit(
      saveScenario(
        session.project,
        {
          ...scenario,
          id: name.trim(),
          ...Object.fromEntries(NOTES.map(([key]) => [key, notes[key]?.trim() || undefined])),
        },
        replaced,
      ),
    );
    close(name.trim());
  };
  return (
    <FormDialog
      title={renaming ? 'Name and notes' : 'Save as scenario'}
      action={replaced && !renaming ? 'Replace' : 'Save'}
      onSubmit={submit}
      onCancel={() => close()}
    >
      <TextInput label="Name" value={name} autoFocus onChange={setName} />
      {NOTES.map(([key, label]) => (
        <TextInput
          key={key}
          label={label}
          value={notes[key] ?? ''}
          onChange={(text) => setNotes({ ...notes, [key]: text })}
        />
      ))}
      <p className="help">All but the name are optional. They stand in the audit report.</p>
      {replaced && !renaming && (
        <Note kind="warning">
          This replaces {quoted(replaced.id)} and its {counted(replaced.steps.length, 'step')}.
        </Note>
      )}
      {scenario.steps.every((step) => step.do !== 'expect') && (
        <Note kind="warning">
          It expects nothing, so it proves little. Choose “Expect…” on a watched tag to record what should be true.
        </Note>
      )}
    </FormDialog>
  );
}

export async function saveRecording({ dialogs }: Studio, { project }: Session, stage: Stage): Promise<void> {
  const scenario = {
    id: '',
    ...findScenario(project, stage.shown.recordedAs ?? ''),
    ...stage.setup,
    steps: stage.steps,
  };
  const name = await dialogs.ask<string>((close) => <ScenarioDialog scenario={scenario} close={close} />);
  if (name !== undefined) stage.show({ recordedAs: name });
}
