import { useState, type ReactNode } from 'react';
import { folderRows } from '../../shared/application/folder-listing';
import { compileWildcard, patternFromTyping } from '../../shared/browse/wildcard';
import { fold, grouped } from '../../shared/text';
import { clockText } from '../../shared/time/zones';
import { DetailList } from '../controls/DetailList';
import { SearchBox } from '../controls/SearchBox';
import { useSession } from '../state/context';
import { useDerived } from '../state/derived';

export function FolderPage(): ReactNode {
  const { project } = useSession();
  const all = useDerived(folderRows);
  const [pattern, setPattern] = useState('');
  const matches = compileWildcard(fold(patternFromTyping(pattern) || '*'));
  return (
    <>
      <div className="button-row choices">
        <SearchBox label="Filter files" placeholder="Name, with * and ?" value={pattern} onChange={setPattern} />
        <span className="help">
          {project.listing.size > 0
            ? 'The folder as it was when it was opened.'
            : 'This project was not opened from a folder on this computer, so these are only the files that it holds.'}
        </span>
      </div>
      <DetailList
        label="Application files"
        items={all.filter(({ id }) => matches(fold(id)) || matches(fold(id.replace(/^.*\//, ''))))}
        columns={{
          File: '3fr',
          'Size (bytes)': '110px',
          'Modified (UTC)': '160px',
          Attributes: '1fr',
          'On opening': '2fr',
          'On export': '1fr',
        }}
        whenEmpty="No file matches."
        cells={({ id, size, modified, attributes, use, onExport }) => [
          id,
          size === undefined ? '' : grouped(size),
          modified === undefined ? '' : clockText(modified).slice(0, 19),
          attributes,
          use,
          onExport,
        ]}
      />
    </>
  );
}
