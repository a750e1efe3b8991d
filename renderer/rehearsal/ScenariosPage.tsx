import { CircleCheck, CircleDashed, CircleX, Play } from 'lucide-react';
import { Editing } from '../controls/Editing';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { getOrAdd } from '../../shared/collections';
import type { Rehearsal } from '../../shared/rehearsal/rehearsal';
import {
  findScenario,
  removeScenario,
  runScenario,
  saveScenario,
  scenariosOf,
} from '../../shared/rehearsal/run-scenario';
import type { Scenario } from '../../shared/rehearsal/scenario';
import { counted } from '../../shared/text';
import { Button } from '../controls/Buttons';
import { confirm } from '../controls/FormDialog';
import { useSession, useStudio } from '../state/context';
import { useObserved } from '../state/observable';
import { ScenarioDialog } from './ScenarioDialogs';
import { ScenarioSteps, type Verdict } from './ScenarioSteps';
import { useStage } from './stage';

/** Any edit gives a new rehearsal or a new scenario, so no verdict outlasts what it judged. */
const verdictsByRehearsal = new WeakMap<Rehearsal, Map<Scenario, Verdict>>();

export function ScenariosPage(): ReactNode {
  const { feedback, dialogs } = useStudio();
  const session = useSession();
  const { project } = session;
  const { stage, rehearsal } = useStage();
  const edits = useObserved(session);
  const scenarios = scenariosOf(project);
  const verdicts = getOrAdd(verdictsByRehearsal, rehearsal, () => new Map<Scenario, Verdict>());
  const failed = scenarios.filter((it) => verdicts.get(it)?.passed === false);
  const [chosen, setChosen] = useState<string>();
  const scenario = chosen === undefined ? (failed[0] ?? scenarios[0]) : findScenario(project, chosen);

  const runThese = (wanted: readonly Scenario[]): Promise<void> =>
    feedback.busy('Running the scenarios', async ({ run }) => {
      for (const each of wanted) {
        const { passed, steps } = await run(runScenario(project, each));
        verdicts.set(each, { passed, steps });
        stage.show({});
      }
    });
  const runUnjudged = useEffectEvent(() => {
    const wanted = scenarios.filter((it) => !verdicts.has(it));
    if (wanted.length > 0 && !feedback.work) feedback.attempt(() => runThese(wanted));
  });
  useEffect(() => runUnjudged(), [rehearsal, edits]);

  const open = async (opened: Scenario): Promise<void> => {
    const isUnsaved = stage.steps.length > 0 && !scenarios.some(({ steps }) => steps === stage.steps);
    if (
      isUnsaved &&
      !(await confirm(
        dialogs,
        'Drop the recording?',
        'Drop it',
        <p>It has {counted(stage.steps.length, 'step')}, and is not saved as a scenario.</p>,
      ))
    )
      return;
    await stage.play(opened.steps, opened);
    stage.show({
      page: 'timeline',
      recordedAs: opened.id,
      watched: [],
      plotted: [],
      buttons: [],
      list: undefined,
      wellTest: undefined,
      alarm: undefined,
    });
    stage.watch(opened.steps.flatMap((step) => (step.do === 'wait' ? [] : step.tag)));
  };
  const rename = async (renamed: Scenario): Promise<void> =>
    setChosen(
      (await dialogs.ask<string>((close) => <ScenarioDialog scenario={renamed} renaming={renamed} close={close} />)) ??
        renamed.id,
    );
  const judged = scenarios.filter((it) => verdicts.has(it)).length;
  return (
    <div className="side-by-side">
      <div className="side-form">
        <div className="button-row">
          <Button primary icon={Play} disabled={scenarios.length === 0} onClick={() => runThese(scenarios)}>
            Run all
          </Button>
          <span role="status" aria-label="Verdict">
            {judged > 0 && `${judged - failed.length} passed, ${failed.length} failed`}
          </span>
        </div>
        <nav className="scrolls" aria-label="Scenarios">
          {scenarios.map((each) => {
            const passed = verdicts.get(each)?.passed;
            const [Icon, verdict] =
              passed === undefined ? [CircleDashed, 'not run'] : passed ? [CircleCheck, 'passed'] : [CircleX, 'failed'];
            return (
              <button
                key={each.id}
                type="button"
                className="file scenario"
                data-verdict={verdict}
                aria-current={each === scenario || undefined}
                onClick={() => setChosen(each.id)}
              >
                <Icon role="img" aria-label={verdict} />
                {each.id}
                {each.steps.every((step) => step.do !== 'expect') && <span className="badge">expects nothing</span>}
              </button>
            );
          })}
          <button
            type="button"
            className="file scenario"
            aria-current={!scenario || undefined}
            onClick={() => setChosen('')}
          >
            <em>This recording ({counted(stage.steps.length, 'step')})</em>
          </button>
        </nav>
      </div>
      <div className="page">
        {scenario ? (
          <>
            <div className="button-row">
              <Button
                hint="Play it in the watch list and timeline, to look into it or add steps"
                onClick={() => open(scenario)}
              >
                Open in the rehearsal
              </Button>
              <Editing>
                <Button onClick={() => rename(scenario)}>Name and notes…</Button>
                <Button onClick={() => session.commit(removeScenario(scenario))}>Delete</Button>
              </Editing>
            </div>
            {scenario.description && <p>{scenario.description}</p>}
            <ScenarioSteps
              steps={scenario.steps}
              isFixed={session.layout.isAuditing}
              verdict={verdicts.get(scenario)}
              store={(steps) => {
                setChosen(scenario.id);
                session.commit(saveScenario(project, { ...scenario, steps }, scenario));
              }}
            />
          </>
        ) : stage.steps.length > 0 ? (
          <ScenarioSteps steps={stage.steps} store={(steps) => stage.play(steps)} />
        ) : (
          <p className="empty">
            All that you do in a rehearsal is recorded. Set values, give faults, move the clock and choose “Expect…” on
            a watched tag. Then save it as a scenario.
          </p>
        )}
      </div>
    </div>
  );
}
