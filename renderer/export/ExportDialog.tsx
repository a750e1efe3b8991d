import { useState, type ReactNode } from 'react';
import { withDescendants } from '../../shared/edits/tags';
import { TAGS_INI } from '../../shared/formats/application-files';
import { keptFiles, settingsFolderFiles, tagsIniBytes } from '../../shared/formats/export';
import type { TagNode } from '../../shared/model/tag-node';
import { counted, fold } from '../../shared/text';
import { RadioGroup } from '../controls/Choices';
import { DropList } from '../controls/DropList';
import { FieldFrame } from '../controls/FieldFrame';
import { FormDialog } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { useSession, useStudio } from '../state/context';

export function ExportDialog({ close }: { close(): void }): ReactNode {
  const { host, feedback } = useStudio();
  const { project, tree, browsing, name } = useSession();
  const [selected] = useState(() => withDescendants([...browsing.selection.nodes]));
  const areas = tree.areas.list().filter(({ label }) => label !== '');
  const [content, setContent] = useState<string | number>(project.files.size > 0 ? 'folder' : 'tags');
  const [extent, setExtent] = useState<string | number>('project');
  const [area, setArea] = useState(
    areas.find(({ key }) => key === fold(browsing.filter.areas?.[0] ?? ''))?.key ?? areas[0]?.key,
  );

  const scope = (): Set<TagNode> | undefined =>
    extent === 'project'
      ? undefined
      : new Set(extent === 'selection' ? selected : tree.root.descendants().filter((node) => fold(node.area) === area));

  const write = async (): Promise<string | undefined> => {
    if (content === 'settings') return host.saveFolder(`${name} settings`, keptFiles(project));
    if (content === 'folder')
      return host.saveFolder(
        `${name} settings`,
        await feedback.busy('Exporting', ({ run }) => run(settingsFolderFiles(project, scope()))),
      );
    return host.saveFile({
      path: TAGS_INI,
      bytes: await feedback.busy('Exporting', ({ run }) => run(tagsIniBytes(project, scope()))),
    });
  };
  const submit = (): void => {
    close();
    feedback.attempt(() => write().then((outcome) => outcome && feedback.say(outcome)));
  };

  const extents = [
    { value: 'project', label: `The whole project (${counted(tree.size - tree.placeholderCount, 'tag')})` },
    ...(areas.length > 0 ? [{ value: 'area', label: 'One area' }] : []),
    ...(selected.length > 0
      ? [{ value: 'selection', label: `The selection, with children (${counted(selected.length, 'tag')})` }]
      : []),
  ];
  const where = host.isDesktop ? 'into a folder' : 'as one zip file';
  const contents = [
    { value: 'folder', label: `The settings files and ${TAGS_INI}, ${where}` },
    ...(project.files.size > 0 ? [{ value: 'settings', label: `The settings files alone, ${where}` }] : []),
    { value: 'tags', label: `${TAGS_INI} alone` },
  ];
  const hasTags = content !== 'settings';
  return (
    <FormDialog title="Export settings files" action="Export" onSubmit={submit} onCancel={close}>
      <FieldFrame
        label="Files"
        help={[...(content === 'tags' ? [] : [...project.files.keys()].sort()), ...(hasTags ? [TAGS_INI] : [])].join(
          ', ',
        )}
      >
        {(control) => <RadioGroup control={control} options={contents} value={content} onChange={setContent} />}
      </FieldFrame>
      {hasTags && (
        <FieldFrame
          label={`Tags in ${TAGS_INI}`}
          help={extent === 'project' ? undefined : 'Ancestors and linked tags outside this part go in as placeholders.'}
        >
          {(control) => <RadioGroup control={control} options={extents} value={extent} onChange={setExtent} />}
        </FieldFrame>
      )}
      {hasTags && extent === 'area' && (
        <FieldFrame label="Area">
          {(control) => (
            <DropList
              control={control}
              options={areas.map(({ key, label, count }) => ({
                value: key,
                label: `${label} (${counted(count, 'tag')})`,
              }))}
              value={area}
              onChange={(key) => setArea(String(key))}
            />
          )}
        </FieldFrame>
      )}
      <Note kind="note">
        VTScada takes the settings files through Import File Changes. It does not import {TAGS_INI}, which is
        Tagwright's own layout for reading and reopening. Tag edits go back through “Write edits into a VTScada export”,
        in the File menu.
      </Note>
    </FormDialog>
  );
}
