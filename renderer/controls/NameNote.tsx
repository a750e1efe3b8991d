import type { ReactNode } from 'react';
import { nameWarning } from '../../shared/model/names';
import { Note } from './Note';

export function NameNote({ name }: { name: string }): ReactNode {
  const warning = nameWarning(name);
  return warning && <Note kind="warning">{warning}</Note>;
}
