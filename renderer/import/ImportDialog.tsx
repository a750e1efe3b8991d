import { useMemo, useState, type ReactNode } from 'react';
import { Comparison } from '../../shared/compare/comparison';
import type { FileSource } from '../../shared/formats/source';
import { readListFile, type ListFile } from '../../shared/import/list-file';
import type { ClashRule } from '../../shared/import/placement';
import { planImport, type ImportOptions, type ImportPlan } from '../../shared/import/plan';
import { incomingList, understand, type Reading, type ReadingChoices } from '../../shared/import/reading';
import type { Project } from '../../shared/model/project';
import type { TagNode } from '../../shared/model/tag-node';
import type { Task } from '../../shared/task';
import { counted } from '../../shared/text';
import { CheckBox } from '../controls/Choices';
import { FormDialog } from '../controls/FormDialog';
import { ParentField } from '../controls/ParentField';
import { Select } from '../controls/Select';
import { useStudio } from '../state/context';
import { useMapping } from './ColumnMapping';
import { PreviewStep, type Preview } from './PreviewStep';
import { ReadingStep } from './ReadingStep';

const CLASH_OPTIONS: readonly { value: ClashRule; label: string }[] = [
  { value: 'update', label: 'Update the tag' },
  { value: 'skip', label: 'Skip the row' },
  { value: 'rename', label: 'Add it under another name' },
  { value: 'stop', label: 'Stop the import' },
];
const EMPTY_OPTIONS = [
  { value: 'keep', label: 'Keeps the value' },
  { value: 'clear', label: 'Clears the value' },
];

interface Options extends Omit<ImportOptions, 'label'> {
  readonly emptyClears?: boolean;
}

function* previewOf(project: Project, reading: Reading, options: Options): Task<Preview> {
  const list = yield* incomingList(project, { ...reading, emptyClears: options.emptyClears ?? reading.emptyClears });
  const plan = yield* planImport(project, list, { ...options, label: `Import ${reading.file.name}` });
  return { plan, comparison: yield* Comparison.of(project, plan.change) };
}

interface Props {
  readonly source: FileSource;
  readonly firstRead: ListFile;
  readonly project: Project;
  /** Where a list without IDs goes at first. Undefined where the file is opened as a project of its own. */
  readonly parent?: TagNode;
  /** Gives whether the import was made. */
  onImport(plan: ImportPlan): Promise<boolean>;
  close(): void;
}

export function ImportDialog({ source, firstRead, project, parent, onImport, close }: Props): ReactNode {
  const { feedback } = useStudio();
  const [mapping, setMapping] = useMapping();
  const [{ file, choices }, setRead] = useState<{ file: ListFile; choices: ReadingChoices }>({
    file: firstRead,
    choices: {},
  });
  const reading = useMemo(() => understand(project, file, { ...choices, mapping }), [project, file, choices, mapping]);
  // Options and preview change together, so that a cancelled preview cannot leave one showing the other's.
  const [shown, setShown] = useState<{ options: Options; preview?: Preview; acceptsErrors?: boolean }>({ options: {} });
  const { options, preview, acceptsErrors } = shown;
  const under = options.under ?? (reading.hasIds ? undefined : parent) ?? project.tree.root;

  const choose = async (parts: ReadingChoices): Promise<void> => {
    const next = { ...choices, ...parts };
    const isResplit = 'codePage' in parts || 'delimiter' in parts;
    const read = isResplit
      ? await feedback.busy(`Reading ${source.name}`, ({ run }) => run(readListFile(source.name, source.bytes, next)))
      : file;
    setRead({ file: read, choices: next });
  };
  const show = async (parts: Options): Promise<void> => {
    const next = { ...options, under, ...parts };
    setShown({
      options: next,
      preview: await feedback.busy('Working out the changes', ({ run }) => run(previewOf(project, reading, next))),
    });
  };
  const change = (parts: Options): void => feedback.attempt(() => show(parts));
  const title = `${parent ? 'Import' : 'Open'} ${source.name}`;

  if (!preview)
    return (
      <FormDialog
        title={title}
        action="Preview"
        large
        focusAction
        disabled={reading.doubts.length > 0}
        onSubmit={() => show({})}
        onCancel={close}
      >
        <ReadingStep
          reading={reading}
          choices={choices}
          mapping={mapping}
          onMap={setMapping}
          onChoose={(parts) => feedback.attempt(() => choose(parts))}
        />
      </FormDialog>
    );

  const { plan } = preview;
  const errors = plan.isStopped ? 0 : plan.notices.filter(({ severity }) => severity === 'error').length;
  const removes = preview.comparison.differences.some(({ kind }) => kind === 'removed');
  return (
    <FormDialog
      title={title}
      action={parent ? 'Import' : 'Open'}
      large
      destructive={removes}
      disabled={plan.change.edits.length === 0 || (errors > 0 && !acceptsErrors)}
      extraButtons={
        <>
          <button type="button" className="button apart" onClick={() => setShown({ options })}>
            Back to the columns
          </button>
          {errors > 0 && (
            <CheckBox
              label={`Go on without ${counted(errors, 'row')}`}
              checked={!!acceptsErrors}
              onChange={(acceptsErrors) => setShown({ ...shown, acceptsErrors })}
            />
          )}
        </>
      }
      onSubmit={async () => (await onImport(plan)) && close()}
      onCancel={close}
    >
      {parent && (
        <div className="import-options">
          <ParentField parent={under} onChange={(under) => change({ under })} />
          <Select
            label="On a clash"
            options={CLASH_OPTIONS}
            value={options.onClash ?? 'update'}
            onChange={(onClash) => change({ onClash })}
          />
          {reading.layouts.length > 0 && (
            <Select
              label="An empty cell"
              options={EMPTY_OPTIONS}
              value={(options.emptyClears ?? reading.emptyClears) ? 'clear' : 'keep'}
              onChange={(rule) => change({ emptyClears: rule === 'clear' })}
            />
          )}
          <CheckBox
            label="Remove the parent’s other tags"
            checked={!!options.removeMissing}
            onChange={(removeMissing) => change({ removeMissing })}
          />
        </div>
      )}
      <PreviewStep {...preview} />
    </FormDialog>
  );
}
