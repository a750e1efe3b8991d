import type { ReactNode } from 'react';
import { ReadOnlyContext, useSession } from '../state/context';

/** Controls that edit the project. Audit mode leaves them out. */
export function Editing({ children }: { children: ReactNode }): ReactNode {
  return !useSession().layout.isAuditing && children;
}

/** Fields that hold the project's values. Audit mode shows them and takes no input. */
export function ProjectFields({ children }: { children: ReactNode }): ReactNode {
  return <ReadOnlyContext value={useSession().layout.isAuditing}>{children}</ReadOnlyContext>;
}
