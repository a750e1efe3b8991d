import { Refusal } from '../../shared/errors';
import { readHistoryFile } from '../../shared/history/history-file';
import { ImportedHistory } from '../../shared/history/series';
import type { Project } from '../../shared/model/project';
import { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { findScenario, runScenario, scenariosOf } from '../../shared/rehearsal/run-scenario';
import { DEFAULT_SETUP, type Scenario } from '../../shared/rehearsal/scenario';
import { Catalog } from '../../shared/sql/catalog';
import { resultRows, resultTable, runQuery } from '../../shared/sql/query';
import { outputText } from '../../shared/tables/table';
import { finish } from '../../shared/task';
import { counted, quoted } from '../../shared/text';
import type { DateOrder } from '../../shared/time/spellings';
import { clockText } from '../../shared/time/zones';
import { tagIn } from './links';
import { FOUND, openProject, print, printable, readOneFile, warn, warnOf } from './output';
import { readingChoices, type ReadingOptions } from './reading-options';

function scenarioIn(project: Project, name: string): Scenario {
  const scenario = findScenario(project, name);
  if (scenario) return scenario;
  const names = scenariosOf(project).map(({ id }) => quoted(id));
  throw new Refusal(`There is no scenario named ${quoted(name)}. The project has ${names.join(', ') || 'none'}.`);
}

export async function rehearse(source: string, name: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const project = await openProject(source);
  const scenarios = name === undefined ? scenariosOf(project) : [scenarioIn(project, name)];
  if (scenarios.length === 0) warn('The project has no scenarios. Record one in the studio, under Rehearsal.');
  const results = scenarios.map((scenario) => {
    const { passed, steps, rehearsal } = finish(runScenario(project, scenario));
    return {
      name: scenario.id,
      verdict: passed ? 'passed' : 'failed',
      steps: steps.map(({ text, time, expected, observed, passed }) => ({
        time: new Date(time).toISOString(),
        step: text,
        expected,
        observed,
        passed,
      })),
      events: rehearsal.events.map(({ time, kind, node, text }) => ({
        time: new Date(time).toISOString(),
        kind,
        tag: node.fullName,
        text,
      })),
    };
  });
  const failed = results.filter(({ verdict }) => verdict === 'failed').length;
  if (failed > 0) process.exitCode = FOUND;
  if (json) return print(JSON.stringify(results, null, 2));
  for (const result of results) {
    print(`${result.verdict}  ${printable(result.name)}`);
    const events = result.events.filter(({ kind }) => name !== undefined || kind === 'loop');
    for (const { time, kind, tag, text } of events)
      print(printable(`  ${clockText(Date.parse(time))}  ${kind.padEnd(8)}  ${tag}: ${text}`));
    for (const { step, expected, observed, passed } of result.steps)
      if (!passed || (name !== undefined && expected))
        print(
          printable(
            `  ${passed ? 'ok    ' : 'FAILED'}  ${step}: ${expected ? `expected ${expected}, observed ` : ''}${observed}`,
          ),
        );
  }
  print(`${counted(results.length, 'scenario')}, ${failed} failed. This is a model of VTScada's documented behaviour.`);
}

export interface QueryOptions extends ReadingOptions {
  history?: string[];
  scenario?: string;
  tag?: string;
  start?: number;
  interval?: number;
  zone?: string;
  dates?: DateOrder;
  json?: boolean;
}

async function importedHistory(project: Project, options: QueryOptions): Promise<ImportedHistory> {
  const history = new ImportedHistory();
  const { start, interval, zone, dates: dateOrder } = options;
  const tag = options.tag === undefined ? undefined : tagIn(project, options.tag);
  for (const location of options.history ?? []) {
    const { name, bytes } = await readOneFile(location);
    const { series, notices } = finish(
      readHistoryFile(project, name, bytes, { ...readingChoices(options), tag, start, interval, zone, dateOrder }),
    );
    warnOf(notices);
    for (const { node, samples } of series) history.append(node.id, samples);
  }
  return history;
}

export async function query(source: string, sql: string, options: QueryOptions): Promise<void> {
  const project = await openProject(source);
  const scenario = options.scenario === undefined ? undefined : scenarioIn(project, options.scenario);
  const rehearsal = scenario
    ? finish(runScenario(project, scenario)).rehearsal
    : finish(Rehearsal.start(project, { ...DEFAULT_SETUP, atRest: false }));
  const result = finish(
    runQuery(
      new Catalog(rehearsal, scenario && !options.history ? undefined : await importedHistory(project, options)),
      sql,
    ),
  );
  for (const warning of result.warnings) warn(`warning: ${warning}`);
  if (options.json)
    print(JSON.stringify({ columns: result.columns.map(({ name }) => name), rows: resultRows(result) }));
  else
    print(
      resultTable(result)
        .map((row) => row.map((cell) => printable(outputText(cell))).join('\t'))
        .join('\n'),
    );
}
