import { useCallback, useState } from 'react';
import type { ZodType } from 'zod';

// A preference is a convenience, so failing storage is ignored.

export function readPreference<Choice>(name: string, schema: ZodType<Choice>, initial: Choice): Choice {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(`tagwright.${name}`) ?? ''));
  } catch {
    return initial;
  }
}

export function writePreference(name: string, choice: unknown): void {
  try {
    localStorage.setItem(`tagwright.${name}`, JSON.stringify(choice));
  } catch {
    // The next window starts from the default.
  }
}

/** A choice about the window that outlasts it. */
export function usePreference<Choice>(
  name: string,
  schema: ZodType<Choice>,
  initial: Choice,
): [Choice, (choice: Choice) => void] {
  const [choice, setChoice] = useState(() => readPreference(name, schema, initial));
  const choose = useCallback(
    (next: Choice): void => {
      setChoice(next);
      writePreference(name, next);
    },
    [name],
  );
  return [choice, choose];
}
