import { Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ScenarioResult } from '../../shared/rehearsal/run-scenario';
import type { ScenarioStep } from '../../shared/rehearsal/scenario';
import { describeStep, expectedText } from '../../shared/rehearsal/steps';
import { IconButton } from '../controls/Buttons';
import { Note } from '../controls/Note';
import { TagPicker } from '../controls/TagPicker';
import { useSession, useStudio } from '../state/context';
import { ExpectDialog } from './ScenarioDialogs';

export type Verdict = Pick<ScenarioResult, 'passed' | 'steps'>;

export function ScenarioSteps({
  steps,
  verdict,
  isFixed,
  store,
}: {
  steps: readonly ScenarioStep[];
  verdict?: Verdict;
  isFixed?: boolean;
  store(steps: readonly ScenarioStep[]): unknown;
}): ReactNode {
  const { dialogs, feedback } = useStudio();
  const { project, tree } = useSession();
  const replaceTag = (id: string): unknown =>
    dialogs.ask((close) => (
      <TagPicker
        title="Choose a tag in place of the deleted one"
        action="Choose"
        onPick={([node]) =>
          feedback.attempt(
            () =>
              node &&
              store(steps.map((step) => (step.do !== 'wait' && step.tag === id ? { ...step, tag: node.id } : step))),
          )
        }
        close={() => close()}
      />
    ));
  return (
    <>
      {verdict && !verdict.passed && verdict.steps.every(({ passed }) => passed) && (
        <Note kind="error">A loop had to be stopped. Open the scenario in the rehearsal to see where.</Note>
      )}
      <div className="scrolls" tabIndex={0} role="group" aria-label="Steps">
        <table className="plain-table scenario-steps">
          <thead>
            <tr>
              {['Step', 'Expected', 'Observed', 'Change'].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {steps.map((step, index) => {
              const { observed, passed = true } = verdict?.steps[index] ?? {};
              const node = step.do === 'expect' ? tree.get(step.tag) : undefined;
              return (
                <tr key={index} data-outcome={passed ? undefined : 'bad'}>
                  <th scope="row">{describeStep(project, step)}</th>
                  {step.do === 'expect' && <td>{expectedText(step)}</td>}
                  <td colSpan={step.do === 'expect' ? 1 : 2}>
                    {!passed && <strong>Failed: </strong>}
                    {observed}
                  </td>
                  <td>
                    {!isFixed && (
                      <div className="test-status">
                        <IconButton
                          icon={Trash2}
                          label={`Remove step ${index + 1}`}
                          onClick={() => feedback.attempt(() => store(steps.toSpliced(index, 1)))}
                        />
                        {step.do !== 'wait' && !tree.get(step.tag) && (
                          <IconButton
                            icon={Pencil}
                            label={`Choose another tag for step ${index + 1}`}
                            onClick={() => replaceTag(step.tag)}
                          />
                        )}
                        {step.do === 'expect' && node && (
                          <IconButton
                            icon={Pencil}
                            label={`Change step ${index + 1}`}
                            onClick={() =>
                              void dialogs.ask((close) => (
                                <ExpectDialog
                                  node={node}
                                  editing={{ step, store: (changed) => store(steps.with(index, changed)) }}
                                  close={() => close()}
                                />
                              ))
                            }
                          />
                        )}
                      </div>
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </>
  );
}
