import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Project } from '../../shared/model/project';
import type { TagNode } from '../../shared/model/tag-node';
import {
  DICTIONARY_HEADINGS,
  dictionaryRow,
  isInDictionary,
  specificationBytes,
} from '../../shared/specification/tables';
import { fold } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { DetailList, Facts } from '../controls/DetailList';
import { SearchBox } from '../controls/SearchBox';
import { useSession, useStudio } from '../state/context';
import { useDerived } from '../state/derived';

/** Each file has the dictionary, the matrix and the states. */
export function ExportSpecification(): ReactNode {
  const { feedback, host } = useStudio();
  const { project, name } = useSession();
  const save = async (format: 'json' | 'xlsx'): Promise<void> => {
    const bytes = await feedback.busy('Exporting', ({ run }) => run(specificationBytes(project, format)));
    const outcome = await host.saveFile({ path: `${name} specification.${format}`, bytes });
    if (outcome) feedback.say(outcome);
  };
  return (
    <div className="button-row apart-left">
      {(['xlsx', 'json'] as const).map((format) => (
        <Button
          key={format}
          icon={Download}
          hint="The dictionary, the matrix and the states"
          onClick={() => save(format)}
        >
          Export {format.toUpperCase()}
        </Button>
      ))}
    </div>
  );
}

const dictionaryTags = (project: Project): TagNode[] =>
  project.tree.root.descendants().filter((node) => isInDictionary(project, node));

export function DictionaryPage(): ReactNode {
  const session = useSession();
  const { project } = session;
  const [search, setSearch] = useState('');
  const all = useDerived(dictionaryTags);
  const wanted = fold(search.trim());
  const nodes =
    wanted === ''
      ? all
      : all.filter(
          ({ columns, slot, searchText }) => columns.fullName[slot]?.includes(wanted) || searchText.includes(wanted),
        );
  return (
    <>
      <div className="button-row">
        <SearchBox label="Search the dictionary" value={search} onChange={setSearch} />
        <ExportSpecification />
      </div>
      <DetailList
        label="Tag dictionary"
        items={nodes}
        columns={{
          Tag: '3fr',
          Description: '3fr',
          'Data type': '100px',
          Units: '70px',
          'Source or destination': '2fr',
          'Normal meaning': '2fr',
          'Safe state': '90px',
        }}
        whenEmpty="No tag with a value matches."
        cells={(node) => [node, ...dictionaryRow(project, node).slice(1, 7)]}
        detail={(node) => (
          <>
            <Facts facts={dictionaryRow(project, node).map((text, at) => [DICTIONARY_HEADINGS[at] ?? '', text])} />
            <button type="button" className="link padded" onClick={() => session.openEditor(node, 'Control.SafeState')}>
              Open its Control tab
            </button>
          </>
        )}
      />
    </>
  );
}
