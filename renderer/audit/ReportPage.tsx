import { useState, type ReactNode } from 'react';
import { limitsOfOpened } from '../../shared/compare/as-opened';
import { sha256 } from '../../shared/digest';
import { projectFileBytes } from '../../shared/formats/export';
import { auditReport } from '../../shared/report/report';
import { labelsOf } from '../../shared/tag-types/common';
import { Button } from '../controls/Buttons';
import { PrintPreview } from '../controls/PrintPreview';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { VersionPicker } from './VersionPicker';
import { AS_OPENED, NOW, chosenVersion, compareVersions } from './versions';

export function ReportPage(): ReactNode {
  const { feedback } = useStudio();
  const session = useSession();
  const { project, tree, name } = session;
  const version = useObserved(session);
  const [area, setArea] = useState('');
  const [made, setMade] = useState<{ version: number; html: string } | { html?: undefined }>({});
  const against = chosenVersion(session, 'baseline');
  const make = (): Promise<void> =>
    feedback.busy('Making the report', async ({ run }) => {
      const digest = await sha256(await run(projectFileBytes(project)));
      const baseline = against && {
        name: against.label,
        comparison: (await compareVersions(project, against, NOW, run)).comparison,
        limits: against === AS_OPENED ? limitsOfOpened(project) : undefined,
      };
      const request = {
        name,
        date: new Date(),
        digest,
        digestOf: 'the project file',
        area: area || undefined,
        baseline,
      };
      setMade({ version, html: await run(auditReport(project, request)) });
    });
  return (
    <>
      <div className="button-row choices">
        <Select
          label="Of"
          options={[
            { value: '', label: 'The whole project' },
            ...labelsOf(tree.areas).map((value) => ({ value, label: `Area ${value}` })),
          ]}
          value={area}
          onChange={(chosen) => {
            setArea(chosen);
            setMade({});
          }}
        />
        <VersionPicker
          label="Changes since"
          role="baseline"
          value={against}
          none="No baseline"
          offers={(it) => it !== NOW}
          onChange={() => setMade({})}
        />
        <Button primary onClick={make}>
          Make the report
        </Button>
      </div>
      {made.html !== undefined && made.version === version ? (
        <PrintPreview
          title="Audit report"
          fileName={`${name}${area && ` ${area.replace(/[\\/:*?"<>|]/g, '_')}`} audit.html`}
          html={made.html}
        />
      ) : (
        <p className="empty">
          The report is one HTML file that prints well. It has the counts, hierarchy, problems, changes, write
          sequences, call-out coverage, control specification and scenario evidence.
        </p>
      )}
    </>
  );
}
