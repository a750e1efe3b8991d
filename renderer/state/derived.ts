import { useMemo } from 'react';
import type { Project } from '../../shared/model/project';
import { useSession } from './context';
import { useObserved } from './observable';

/** Something worked out from the project, again after each edit. `derive` must be the same function on every render. */
export function useDerived<Result>(derive: (project: Project) => Result): Result {
  const session = useSession();
  const version = useObserved(session);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the version stands for the project's content
  return useMemo(() => derive(session.project), [derive, session, version]);
}
