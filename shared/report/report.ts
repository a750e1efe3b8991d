import { Checker } from '../checks/checker';
import { gradeOf } from '../checks/grading';
import { SEVERITIES, subjectOf } from '../checks/rule';
import { RULES } from '../checks/rules';
import { countsOf, type Comparison } from '../compare/comparison';
import type { Project } from '../model/project';
import { isPlaceholder, type Tag } from '../model/records';
import { plainText } from '../model/values';
import { Rehearsal } from '../rehearsal/rehearsal';
import { scenariosOf } from '../rehearsal/run-scenario';
import { specificationTables, type Scope, type TextTable } from '../specification/tables';
import { escapeMarkup } from '../tables/xml';
import type { Task } from '../task';
import { counted, fold, grouped, quoted } from '../text';
import { evidence } from './evidence';
import { paragraph, subheading, table } from './markup';
import { callOutCoverage, counts, hierarchy, writeSequences } from './plant-sections';
import { printedPage } from './printed-page';

const STYLE = `
body { font-size: 11px }
p { white-space: pre-wrap; overflow-wrap: anywhere }
h2 { margin: 18px 0 6px; padding-bottom: 2px; border-bottom: 2px solid; font-size: 15px }
h3 { margin: 12px 0 4px; font-size: 12px }
h4 { margin: 8px 0 3px }
h2, h3, h4 { break-after: avoid }
table { margin-bottom: 8px }
.pair td { padding-block: 1px }
.block { break-inside: avoid }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 24px }
.tree { margin: 0; padding: 0; list-style: none; columns: 2; column-gap: 24px } .tree li { break-inside: avoid }
.dense { font-size: 9px }`;

export interface ReportRequest {
  readonly name: string;
  readonly date: Date;
  /** The SHA-256 of what is audited, and what that is in words. */
  readonly digest: string;
  readonly digestOf: string;
  readonly area?: string;
  /** `limits` says what the comparison cannot show. */
  readonly baseline?: { readonly name: string; readonly comparison: Comparison; readonly limits?: string };
}

function changes({ baseline, area }: ReportRequest): string {
  if (!baseline) return paragraph('No baseline was given.');
  const { name, comparison, limits } = baseline;
  const isInArea = (tag: Tag | undefined, side: Comparison['before']): boolean =>
    !!tag &&
    fold(plainText(side.path(tag.id).findLast(({ params }) => params.Area !== undefined)?.params.Area)) ===
      fold(area ?? '');
  const tags = comparison.differences.filter(
    ({ before, after }) =>
      area === undefined || isInArea(before, comparison.before) || isInArea(after, comparison.after),
  );
  const totals = Object.entries(countsOf(comparison)).map(([kind, count]) => `${grouped(count)} ${kind}`);
  return (
    paragraph(`Against ${quoted(name)}. In the whole project: ${totals.join(', ')}.`) +
    (limits ? paragraph(limits) : '') +
    table(
      ['Change', 'What', 'Fields'],
      [...comparison.others, ...tags],
      (it) => [
        it.kind,
        it.name,
        comparison
          .describe(it)
          .map(
            ({ label, before, after }) =>
              `${label}: ${it.kind === 'added' || it.kind === 'removed' ? (after ?? before) : `${before ?? '(not set)'} → ${after ?? '(not set)'}`}`,
          )
          .join('\n'),
      ],
      'Nothing here has changed.',
    )
  );
}

const textTable = ({ headings, rows }: TextTable): string =>
  `<div class="dense">${table(headings, rows, (row) => row)}</div>`;

export function* auditReport(project: Project, request: ReportRequest): Task<string> {
  const { name, date, digest, digestOf, area } = request;
  const covers: Scope = (node) => area === undefined || !node || fold(node.area) === fold(area);
  const nodes = project.tree.root.descendants().filter((node) => covers(node) && !isPlaceholder(node.tag));
  const findings = yield* new Checker(project).run();
  const [open, waived] = [
    findings.open.filter(({ node }) => covers(node)),
    findings.waived.filter(({ problem }) => covers(problem.node)),
  ];
  const regraded = RULES.filter((rule) => gradeOf(project, rule) !== rule.grade);
  const rehearsal = yield* Rehearsal.start(project);
  const { dictionary, matrix, states } = yield* specificationTables(project, covers);
  const runs = [];
  for (const scenario of scenariosOf(project))
    if (area === undefined || scenario.steps.some((step) => step.do !== 'wait' && covers(project.tree.get(step.tag))))
      runs.push(yield* evidence(project, scenario));

  const sections = {
    'Counts by area and type': counts(nodes),
    Hierarchy: hierarchy(nodes),
    'Problems and waivers': [
      table(
        ['Severity', 'Where', 'Field', 'Problem', 'Why it matters', 'Rule'],
        open,
        (it) => [it.severity, subjectOf(it), it.field, it.message, it.rule.why, it.rule.id],
        'The checks find no open problem.',
      ),
      subheading('Waived'),
      table(['Where', 'Problem', 'Reason', 'By', 'At (UTC)'], waived, ({ problem, waiver: { params } }) => [
        subjectOf(problem),
        problem.message,
        plainText(params.Reason),
        plainText(params.User),
        plainText(params.Time).slice(0, 16).replace('T', ' '),
      ]),
      subheading('Rules that this project has regraded'),
      table(['Rule', 'Usually', 'Here'], regraded, (rule) => [rule.title, rule.grade, gradeOf(project, rule)]),
    ].join('\n'),
    Changes: changes(request),
    'Write sequences': writeSequences(rehearsal, nodes),
    'Call-out coverage': yield* callOutCoverage(rehearsal, nodes),
    'Tag dictionary': textTable(dictionary),
    'Cause-and-effect matrix': textTable(matrix),
    'State transitions': textTable(states),
    'Scenario evidence':
      paragraph(
        'Each scenario was run for this report, on a model of VTScada’s documented behaviour and not on VTScada.',
      ) + (runs.map(({ markup }) => markup).join('\n') || paragraph('There are no scenarios.')),
  };
  const summary = [
    counted(nodes.length, 'tag'),
    ...SEVERITIES.map((severity) => counted(open.filter((it) => it.severity === severity).length, severity)),
    `${grouped(waived.length)} waived`,
    ...(regraded.length > 0 ? [`${counted(regraded.length, 'rule')} regraded or turned off`] : []),
    `${grouped(runs.filter(({ passed }) => passed).length)} of ${counted(runs.length, 'scenario')} passed`,
  ];
  const titles = Object.keys(sections).map((title, index) => `${index + 1}. ${title}`);
  return printedPage(
    `Audit report: ${name}${area === undefined ? '' : `, area ${area || '(none)'}`}`,
    STYLE,
    `${paragraph(`Made by Tagwright on ${date.toISOString().slice(0, 16).replace('T', ' ')} UTC.\nSHA-256 of ${digestOf}: ${digest}`)}
<p><b>${escapeMarkup(summary.join(' · '))}</b></p>
<p>${titles.join(' · ')}</p>
${Object.values(sections)
  .map((markup, index) => `<section><h2>${titles[index]}</h2>\n${markup}</section>`)
  .join('\n')}`,
  );
}
