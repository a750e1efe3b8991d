import type { ReactNode } from 'react';
import { groupBy } from '../../shared/collections';
import { gradeOf, setGrade } from '../../shared/checks/grading';
import { SEVERITIES } from '../../shared/checks/rule';
import { RULE_GROUPS } from '../../shared/checks/rules';
import { grouped } from '../../shared/text';
import { Select } from '../controls/Select';
import { useSession } from '../state/context';
import { useObserved } from '../state/observable';

export function RulesPage(): ReactNode {
  const session = useSession();
  const { project, checks, layout } = session;
  useObserved(session);
  useObserved(checks);
  const found = groupBy(checks.findings.open, ({ rule }) => rule);
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label="Rules">
      <table className="plain-table rules">
        <thead>
          <tr>
            {['Rule', 'Why it matters', 'Found', 'In this project'].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        {Object.entries(RULE_GROUPS).map(([group, rules]) => (
          <tbody key={group}>
            <tr>
              <th colSpan={4} scope="colgroup">
                <strong>{group}</strong>
              </th>
            </tr>
            {rules.map((rule) => (
              <tr key={rule.id}>
                <th scope="row">
                  {rule.title} <code className="secondary">{rule.id}</code>
                </th>
                <td>{rule.why}</td>
                <td>{grouped(found.get(rule)?.length ?? 0)}</td>
                <td>
                  {layout.isAuditing ? (
                    gradeOf(project, rule)
                  ) : (
                    <Select
                      label={rule.title}
                      hideLabel
                      options={[...SEVERITIES, 'off' as const].map((value) => ({
                        value,
                        label: value === rule.grade ? `${value} (usual)` : value,
                      }))}
                      value={gradeOf(project, rule)}
                      onChange={(grade) => session.commit(setGrade(project, rule, grade))}
                    />
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}
