import { asNumber, asText, type Result } from '../../expression/results';
import { bitOf } from '../../history/series';
import type { TagNode } from '../../model/tag-node';
import { plainText } from '../../model/values';
import { typeOf } from '../../tag-types';
import { dataTypeOf } from '../../tag-types/io';
import { quoted } from '../../text';
import type { Timer } from '../clock';
import { readingText } from '../events';
import type { Plant } from '../plant';
import type { Model, Point, WriteOutcome } from '../point';
import { DriverModel } from './driver';

const OLDER_TYPES: Record<string, { readonly dataType: string; readonly isOutput?: true }> = {
  AnalogStatus: { dataType: 'Analog' },
  AnalogControl: { dataType: 'Analog', isOutput: true },
  AnalogOutput: { dataType: 'Analog', isOutput: true },
  DigitalStatus: { dataType: 'Digital' },
  DigitalControl: { dataType: 'Digital', isOutput: true },
  DigitalOutput: { dataType: 'Digital', isOutput: true },
};

export interface Wiring {
  /** Empty where it is not known. */
  readonly dataType: string;
  readonly reads: boolean;
  readonly writes: boolean;
  /** What is written is what is next read. */
  readonly readsBack: boolean;
}

/** A tag of a type that is not known counts as an input. */
export function wiringOf({ tag: { type, params } }: TagNode): Wiring {
  if (type !== 'IO') {
    const { dataType = '', isOutput = false } = Object.hasOwn(OLDER_TYPES, type) ? (OLDER_TYPES[type] ?? {}) : {};
    return {
      dataType: params.AddressBit1 === undefined ? dataType : '2-bit Digital',
      reads: !isOutput,
      writes: isOutput,
      readsBack: false,
    };
  }
  const [reads, writes] = [
    params.ReadAddress !== undefined || params.HistoryAddress !== undefined,
    params.WriteAddress !== undefined,
  ];
  return {
    dataType: dataTypeOf(params),
    reads,
    writes,
    readsBack: reads && writes && plainText(params.ReadAddress) === plainText(params.WriteAddress),
  };
}

/** Text that is no number gives a numeric tag nothing. */
function forcedTo(dataType: string, value: Result): Result {
  if (dataType === '' || dataType === 'String') return dataType === '' ? value : asText(value);
  const number = asNumber(value);
  if (number === undefined || dataType === 'Analog') return number;
  return dataType === 'Digital' ? Number(number !== 0) : Math.trunc(number) + 0;
}

/** A value that raises none of the tag's own alarms: off, or halfway between its setpoints or the ends of its range. */
function restingValue(plant: Plant, node: TagNode, dataType: string): Result {
  if (dataType === '' || dataType === 'String') return undefined;
  if (dataType.endsWith('Digital')) return Number(plant.number(node, 'AlarmState') === 0);
  const first = (...keys: string[]): number | undefined =>
    keys.map((key) => plant.number(node, key)).find((it) => it !== undefined);
  const [low, high] = [first('AlarmLo', 'AlarmLoLo', 'ScaledMin'), first('AlarmHi', 'AlarmHiHi', 'ScaledMax')];
  const margin = (end: number): number => Math.max(1, Math.abs(end) / 2);
  if (low !== undefined && high !== undefined) return forcedTo(dataType, (low + high) / 2);
  return forcedTo(dataType, low !== undefined ? low + margin(low) : high !== undefined ? high - margin(high) : 0);
}

/** Inputs, outputs, memory tags and calculations. Each has a device value of its own, even where two share an address. */
export class IoModel implements Model {
  readonly #wiring: Wiring;
  readonly #driver: DriverModel | undefined;
  /** What the device holds, scaled. Undefined until anything has given it a value. */
  #held: { value: Result } | undefined;
  #lastGood: Result;
  #pulse: Timer | undefined;
  readonly set?: (value: Result) => void;
  readonly setRaw?: (value: Result) => void;
  readonly write?: (value: Result) => WriteOutcome;

  constructor(private readonly point: Point) {
    const { plant, node } = point;
    const { dataType, reads, writes } = (this.#wiring = wiringOf(node));
    const driver = reads || writes ? plant.linked(node, 'DeviceTag') : undefined;
    const model = driver && driver !== node && DriverModel.suits(driver) ? plant.point(driver).model : undefined;
    this.#driver = model instanceof DriverModel ? model : undefined;
    if (dataType === 'Calculation') return;
    if (writes || !reads) this.write = (value) => this.#write(value);
    if (!reads) return;
    this.set = (value) => this.#hold(forcedTo(dataType, value));
    this.setRaw = (raw) => this.#hold(forcedTo(dataType, this.#converted(raw, 'Unscaled', 'Scaled')));
  }

  compute(): Result {
    const { point } = this;
    const { plant, node } = point;
    const { dataType, reads, writes } = this.#wiring;
    if (dataType === 'Calculation') return this.#calculate();
    const held = this.#held
      ? this.#held.value
      : reads && plant.setup.atRest
        ? restingValue(plant, node, dataType)
        : undefined;
    if (reads && this.#driver?.hasFailed()) {
      point.modelBits |= bitOf('CommFail');
      if (!this.#driver.holds()) return point.invalid(`its driver ${this.#driver.name} has failed`);
      point.modelBits |= bitOf('StaleData');
      return this.#lastGood;
    }
    this.#lastGood = held;
    return (
      held ??
      point.invalid(
        reads
          ? 'its device has given no valid value'
          : writes
            ? 'nothing has been written to it'
            : 'it is a memory tag that has not been set',
      )
    );
  }

  #calculate(): Result {
    const { plant, node, cell } = this.point;
    const value = typeOf(node.tag.type).value?.(node.tag.params, (key) => plant.parameter(node, key));
    if (this.#wiring.writes && value !== undefined && value !== cell.value && !plant.network.isStarting)
      plant.say('write', node, `Writes its new result, ${readingText(value)}, to ${plant.text(node, 'WriteAddress')}.`);
    return value;
  }

  #hold(value: Result): void {
    this.#held = { value };
    this.point.touch();
  }

  /** Between the device's range and the engineering one, without clamping. */
  #converted(value: Result, from: string, to: string): Result {
    const { plant, node } = this.point;
    const number = asNumber(value);
    if (number === undefined || this.#wiring.dataType === 'String') return value;
    if (this.#wiring.dataType === 'Digital') return plant.flag(node, 'Invert') ? Number(number === 0) : number;
    const [a, b, c, d] = [`${from}Min`, `${from}Max`, `${to}Min`, `${to}Max`].map((key) => plant.number(node, key));
    if (a === undefined || b === undefined || c === undefined || d === undefined) return number;
    return a === b ? undefined : c + ((number - a) * (d - c)) / (b - a);
  }

  #write(given: Result): WriteOutcome {
    const { plant, node } = this.point;
    const { dataType, reads, writes, readsBack } = this.#wiring;
    const value = forcedTo(dataType, given);
    if (value === undefined)
      return {
        skipped: given === undefined ? 'Invalid is never written.' : `${quoted(String(given))} is not a number.`,
      };
    if (writes && this.#driver?.hasFailed())
      return { skipped: `The write fails: its driver ${this.#driver.name} has failed.` };
    if (!reads || readsBack) this.#hold(value);
    const pulse = dataType === 'Digital' ? (plant.number(node, 'PulseDuration') ?? 0) : 0;
    this.#pulse?.cancel();
    if (pulse > 0 && value !== 0 && (!reads || readsBack)) this.#pulse = plant.clock.after(pulse, () => this.#hold(0));
    const raw = this.#converted(value, 'Scaled', 'Unscaled');
    const [low, high] = [plant.number(node, 'ScaledMin') ?? -Infinity, plant.number(node, 'ScaledMax') ?? Infinity];
    const isOutside = typeof value === 'number' && (value < Math.min(low, high) || value > Math.max(low, high));
    const notes = [
      writes && raw !== value && `Sent as raw ${readingText(raw)}.`,
      pulse > 0 && value !== 0 && `A pulse of ${pulse} s.`,
      reads && !readsBack && 'The tag goes on showing what its read address gives.',
    ];
    return {
      note: notes.filter(Boolean).join(' ') || undefined,
      warning:
        pulse > 0 && value === 0
          ? 'A pulsed zero: this output is meant to be pulsed with 1.'
          : isOutside
            ? 'The value is outside the tag’s range.'
            : undefined,
    };
  }
}
