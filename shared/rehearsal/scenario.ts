import { z } from 'zod';
import { isKnownZone } from '../time/zones';

const FAULTS = ['invalid', 'stuck', 'high', 'low', 'failed'] as const;
export type Fault = (typeof FAULTS)[number];

/** A year, which keeps a mistyped wait from running for days. */
export const MAX_WAIT_SECONDS = 366 * 86_400;

const tag = z.string();
/** Null is Invalid. */
const value = z.union([z.number(), z.string(), z.null()]);

const step = z.discriminatedUnion('do', [
  z.object({ do: z.literal('wait'), seconds: z.number().min(0).max(MAX_WAIT_SECONDS) }),
  z.object({ do: z.enum(['set', 'raw', 'write', 'manual']), tag, value }),
  z.object({ do: z.literal('fault'), tag, fault: z.enum(FAULTS).nullable() }),
  z.object({ do: z.literal('questionable'), tag, isOn: z.boolean() }),
  z.object({ do: z.literal('standIn'), tag, expression: z.string() }),
  z.object({ do: z.literal('acknowledge'), tag }),
  z.object({ do: z.literal('reviewTest'), tag, record: z.int(), status: z.enum(['Accepted', 'Rejected']) }),
  z.object({ do: z.literal('editTest'), tag, record: z.int(), column: z.string(), value }),
  z.object({
    do: z.literal('expect'),
    tag,
    of: z.enum(['value', 'alarm', 'contacts', 'tests', 'raised']),
    value,
    tolerance: z.number().min(0).optional(),
  }),
]);

/** Tags are named by ID, so a scenario outlasts renames and moves. */
export type ScenarioStep = Readonly<z.infer<typeof step>>;
export type Expectation = Extract<ScenarioStep, { do: 'expect' }>;

/** Where a rehearsal begins. */
export interface Setup {
  /** In ISO 8601. */
  readonly start: string;
  /** The server's time zone. */
  readonly zone: string;
  /** Whether inputs begin at a value that raises no alarm, or Invalid. */
  readonly atRest: boolean;
}

export interface Scenario extends Setup {
  /** Its name. */
  readonly id: string;
  readonly description?: string;
  /** For the report: what was changed because of it, and what it taught. */
  readonly revision?: string;
  readonly lessons?: string;
  readonly steps: readonly ScenarioStep[];
}

/** A Monday morning. It is fixed, so that a rehearsal gives the same result on any day. */
export const DEFAULT_SETUP: Setup = { start: '2026-01-05T08:00:00.000Z', zone: 'UTC', atRest: true };

export const isStart = (start: unknown): boolean => z.iso.datetime().safeParse(start).success;
export const isZone = (zone: unknown): boolean => typeof zone === 'string' && isKnownZone(zone);
export const areSteps = (steps: unknown): boolean => z.array(step).safeParse(steps).success;
