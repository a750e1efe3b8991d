import { InputError } from '../../shared/errors';
import { DEFAULT_CODE_PAGE } from '../../shared/formats/code-pages';
import { codePageDoubt, isTagList, openSource, type FileSource, type Source } from '../../shared/formats/source';
import { readListFile } from '../../shared/import/list-file';
import { projectOfImport } from '../../shared/import/open-list';
import type { ImportPlan } from '../../shared/import/plan';
import { decodeText } from '../../shared/formats/encoding';
import { NewerFile, readProjectFile } from '../../shared/formats/project-file';
import { additions, editedId } from '../../shared/model/change';
import { Project } from '../../shared/model/project';
import type { CodePage } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import { confirm } from '../controls/FormDialog';
import { commitReviewed } from '../controls/ReviewDialog';
import type { Session } from '../state/session';
import type { Studio } from '../state/studio';
import { CodePageDialog } from './CodePageDialog';
import { ImportDialog } from './ImportDialog';

export { DECIMAL_MARKS } from './ReadingStep';
export { ColumnMapping, useMapping } from './ColumnMapping';

async function guide(
  { feedback, dialogs }: Studio,
  source: FileSource,
  project: Project,
  parent: TagNode | undefined,
  onImport: (plan: ImportPlan) => Promise<boolean>,
): Promise<void> {
  const file = await feedback.busy(`Reading ${source.name}`, ({ run }) => run(readListFile(source.name, source.bytes)));
  if (!file.ignition && file.tables.every(({ rows }) => rows.length === 0))
    throw new InputError(source.name, 'there are no rows to read.');
  await dialogs.ask((close) => (
    <ImportDialog
      source={source}
      firstRead={file}
      project={project}
      parent={parent}
      onImport={onImport}
      close={() => close()}
    />
  ));
}

export function importSource(studio: Studio, session: Session, source: FileSource): Promise<void> {
  const { project, browsing, layout } = session;
  return guide(studio, source, project, browsing.scope, async ({ change }) => {
    if (!(await commitReviewed(studio, session, change))) return false;
    const first = change.edits.find(({ kind, after }) => kind === 'tag' && after);
    if (layout.view !== 'grid') layout.show({ view: 'tags' });
    if (first) browsing.reveal([editedId(first)]);
    return true;
  });
}

export async function importFile(studio: Studio, session: Session): Promise<void> {
  const source = await studio.host.pickSource('file');
  if (source?.kind === 'file') await importSource(studio, session, source);
}

/** Reads any source as a project, asking about whatever it leaves open. Undefined if the user cancels. */
export async function readAsProject(studio: Studio, source: Source): Promise<Project | undefined> {
  const { feedback, dialogs } = studio;
  const label = `Opening ${source.name}`;
  let project: Project | undefined;
  if (source.kind === 'file' && isTagList(source)) {
    await guide(studio, source, new Project(), undefined, async (plan) => {
      project = await feedback.busy(label, ({ run }) => run(projectOfImport(source.name, plan)));
      return true;
    });
    return project;
  }
  try {
    project = await feedback.busy(label, ({ run }) => run(openSource(source)));
  } catch (error) {
    if (!(error instanceof NewerFile) || source.kind !== 'file') throw error;
    const offer = <p>{error.message} This one can open a copy of the lines that it understands, and lists the rest.</p>;
    if (!(await confirm(dialogs, 'The file is from a newer version', 'Open a copy', offer, { destructive: false })))
      return undefined;
    const file = { id: source.name, ...decodeText(source.name, source.bytes) };
    return feedback.busy(label, async ({ run }) =>
      run(Project.from(additions(label, await run(readProjectFile(file, true))))),
    );
  }
  const doubt = codePageDoubt(source, project);
  const codePage = doubt
    ? await dialogs.ask<CodePage>((close) => <CodePageDialog doubt={doubt} close={close} />)
    : DEFAULT_CODE_PAGE;
  if (codePage === undefined) return undefined;
  return codePage === DEFAULT_CODE_PAGE
    ? project
    : feedback.busy(label, ({ run }) => run(openSource(source, { codePage })));
}
