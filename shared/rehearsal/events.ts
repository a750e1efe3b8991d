import type { Reading } from '../history/series';
import type { TagNode } from '../model/tag-node';
import { own } from '../collections';
import { plainText } from '../model/values';
import { quoted } from '../text';

type EventKind = 'action' | 'value' | 'write' | 'event' | 'alarm' | 'call-out' | 'test' | 'warning' | 'loop';

/** One line of the timeline. An "event" is one that VTScada would put in its own event history. */
export interface RehearsalEvent {
  readonly time: number;
  readonly kind: EventKind;
  readonly node: TagNode;
  readonly text: string;
}

/** Enough digits for any instrument, and few enough to hide the noise of binary fractions. */
export function readingText(value: Reading): string {
  return value === undefined
    ? 'Invalid'
    : typeof value === 'string'
      ? quoted(value)
      : String(Number(value.toPrecision(12)));
}

export function labelFor({ tag }: TagNode, value: Reading): string {
  return typeof value === 'number' ? plainText(own(tag.params, `Label${value}`)) : '';
}

/** A value with what it means for its tag: "1 (Run)", "45 Hz". */
export function describeReading(node: TagNode, value: Reading): string {
  const [label, { Units }] = [labelFor(node, value), node.tag.params];
  const units = typeof value === 'number' && typeof Units === 'string' ? ` ${Units}` : '';
  return readingText(value) + (label === '' ? units : ` (${label})`);
}
