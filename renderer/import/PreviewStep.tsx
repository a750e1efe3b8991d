import type { ReactNode } from 'react';
import type { Comparison } from '../../shared/compare/comparison';
import { place } from '../../shared/errors';
import type { ImportPlan } from '../../shared/import/plan';
import type { Notice } from '../../shared/model/records';
import { counted, grouped } from '../../shared/text';
import { ChangeView } from '../controls/ChangeView';
import { DetailList, Facts } from '../controls/DetailList';
import { Note } from '../controls/Note';
import { Pages } from '../controls/Pages';

export interface Preview {
  readonly plan: ImportPlan;
  readonly comparison: Comparison;
}

const where = ({ file, line }: Pick<Notice, 'file' | 'line'>): string =>
  [/\[(.*)\]$/.exec(file)?.[1], line].filter(Boolean).join(' ');

function NoticeList({
  label,
  notices,
  whenEmpty,
}: {
  label: string;
  notices: readonly Notice[];
  whenEmpty: string;
}): ReactNode {
  return (
    <DetailList
      label={label}
      items={notices}
      columns={{ Row: '110px', Why: '1fr' }}
      whenEmpty={whenEmpty}
      cells={(notice) => [where(notice), notice.message]}
      detail={({ file, line, message, text }) => (
        <Facts
          facts={[
            ['Where', place(file, line)],
            ['Why', message],
            ['The row', text?.slice(0, 2000).replaceAll('\t', ' | ')],
          ]}
        />
      )}
    />
  );
}

export function PreviewStep({ plan, comparison }: Preview): ReactNode {
  const { repairs, notices, isStopped, clashes, change } = plan;
  const errors = notices.filter(({ severity }) => severity === 'error');
  const warnings = notices.filter(({ severity }) => severity === 'warning');
  const types = change.edits.flatMap((edit) => (edit.kind === 'type' && edit.after ? [edit.after] : []));
  const pages = [
    {
      id: 'changes',
      title: `Changes (${grouped(comparison.differences.length + comparison.others.length)})`,
      content: (
        <ChangeView
          comparison={comparison}
          whenEmpty={isStopped ? 'Nothing is imported.' : 'This import changes nothing.'}
        />
      ),
    },
    {
      id: 'repairs',
      title: `Repaired names (${grouped(repairs.length)})`,
      content: (
        <>
          <p className="help">
            Each of these tags keeps the file’s name in its property OriginalName, by which a later import finds it.
          </p>
          <DetailList
            label="Repaired names"
            items={repairs}
            columns={{ Row: '70px', 'In the file': '2fr', Becomes: '3fr', Why: '3fr' }}
            whenEmpty="VTScada allows every name as it is."
            cells={(repair) => [where(repair), repair.original, repair.repaired, repair.reason]}
          />
        </>
      ),
    },
    {
      id: 'errors',
      title: `Rows left out (${grouped(errors.length)})`,
      content: <NoticeList label="Rows left out" notices={errors} whenEmpty="No row has an error." />,
    },
    {
      id: 'warnings',
      title: `Warnings (${grouped(warnings.length)})`,
      content: <NoticeList label="Warnings" notices={warnings} whenEmpty="There are no warnings." />,
    },
  ];
  const toSee = [
    repairs.length > 0 && counted(repairs.length, 'repaired name'),
    warnings.length > 0 && counted(warnings.length, 'warning'),
  ].filter(Boolean);
  return (
    <>
      {isStopped && <Note kind="error">Stopped: the project already has {counted(clashes, 'tag')} of this file.</Note>}
      {toSee.length > 0 && <Note kind="warning">Look at the {toSee.join(' and the ')} before you go on.</Note>}
      {types.length > 0 && (
        <Note kind="note">
          It also adds {counted(types.length, 'user-defined type')}:{' '}
          {types
            .slice(0, 12)
            .map(({ id, members }) => `${id} (${counted(members.length - 1, 'member')})`)
            .join(', ')}
          .
        </Note>
      )}
      <Pages
        key={String(errors.length > 0)}
        label="Preview"
        pages={pages}
        first={errors.length > 0 ? 'errors' : 'changes'}
      />
    </>
  );
}
