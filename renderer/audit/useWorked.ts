import { useEffect, useEffectEvent, useState } from 'react';
import { useSession, useStudio } from '../state/context';
import type { Runner } from '../state/feedback';
import { useObserved, usePicked } from '../state/observable';

/**
 * The result of long work on the project, done again after each edit and whenever `key` changes.
 * Undefined while there is none that is current, and `retry` is for after a failure or Cancel.
 */
export function useWorked<Result>(
  label: string,
  key: string | undefined,
  work: (run: Runner['run']) => Promise<Result>,
): { result: Result | undefined; last: Result | undefined; retry(): void } {
  const { feedback } = useStudio();
  const wanted = `${useObserved(useSession())} ${key}`;
  const isBusy = usePicked(feedback, ({ work }) => work !== undefined);
  const [done, setDone] = useState<{ wanted: string; result?: Result; last?: Result }>();
  const start = useEffectEvent(() => {
    setDone({ wanted, last: done?.last });
    feedback.attempt(() =>
      feedback.busy(label, async ({ run }) => {
        const result = await work(run);
        setDone({ wanted, result, last: result });
      }),
    );
  });
  const isDue = key !== undefined && done?.wanted !== wanted && !isBusy;
  useEffect(() => void (isDue && start()), [isDue]);
  return {
    result: done?.wanted === wanted ? done.result : undefined,
    last: done?.last,
    retry: () => setDone(undefined),
  };
}
