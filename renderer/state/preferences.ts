import { useState } from 'react';
import type { ZodType } from 'zod';

/** A choice about the window that outlasts it. It is a convenience, so failing storage is ignored. */
export function usePreference<Choice>(
  name: string,
  schema: ZodType<Choice>,
  initial: Choice,
): [Choice, (choice: Choice) => void] {
  const key = `tagwright.${name}`;
  const [choice, setChoice] = useState(() => {
    try {
      return schema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
    } catch {
      return initial;
    }
  });
  const choose = (next: Choice): void => {
    setChoice(next);
    try {
      localStorage.setItem(key, JSON.stringify(next));
    } catch {
      // The choice still holds until the window closes.
    }
  };
  return [choice, choose];
}
