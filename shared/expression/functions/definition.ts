import { asNumber, finite, type Result } from '../results';

export interface Clock {
  /** Seconds since 1970 as a clock on the wall reads them, so in local time. */
  readonly now: number;
  /** Seconds from any fixed moment, which daylight saving does not disturb. Without it, `now` serves. */
  readonly elapsed?: number;
  /** Asks to be evaluated again, because the result will have changed by then. */
  wakeIn?(seconds: number): void;
}

/** What one call in one expression remembers from the last time it was evaluated. */
export interface Memory {
  value?: number;
  input?: number;
  time?: number;
}

export interface CallContext extends Required<Clock> {
  readonly memory: Memory;
  /** Says why there is no result, where that is Tagwright's limit and not VTScada's answer. */
  giveUp(reason: string): undefined;
}

export interface FunctionDefinition {
  readonly name: string;
  /** As shown in completion. "?" marks an optional parameter, and a closing "…" allows more. */
  readonly parameters: string;
  /** Absent where the evaluator has to see the arguments themselves, and not their values. */
  readonly run?: (args: readonly Result[], context: CallContext) => Result;
}

export function define(name: string, parameters: string, run?: FunctionDefinition['run']): FunctionDefinition {
  return { name, parameters, run };
}

export function allValid<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

/** A function of numbers. Any Invalid argument, and any result that is not a finite number, gives Invalid. */
export function numeric(name: string, parameters: string, run: (...args: number[]) => number): FunctionDefinition {
  return define(name, parameters, (args) => {
    const numbers = allValid(args.map(asNumber));
    return numbers && finite(run(...numbers));
  });
}
