import { writeDate, writeTime } from '../../expression/functions/time';
import { isKnownZone, DAY, SECOND, toWallTime } from '../../time/zones';
import { findFile } from '../../formats/application-files';
import { phrasesIn } from '../../application/phrases';
import type { TagNode } from '../../model/tag-node';
import { fold } from '../../text';
import type { AlarmRecord } from '../alarms/alarm';
import { PRIORITY_NAMES } from '../alarms/definitions';
import { readingText } from '../events';
import type { Plant } from '../plant';

export const MAX_TEMPLATE_LENGTH = 128;
export const CHANNELS = ['Dialer', 'Email', 'Pager', 'SMS', 'Speech'] as const;
export type Channel = (typeof CHANNELS)[number];

/** Stands in a spoken message for a quarter of a second of silence. */
export const PAUSE = '‹pause›';

export const TOKENS = {
  A: 'Area',
  C: 'Custom data',
  D: 'Date',
  F: 'Full name',
  H: 'Short name',
  K: 'Station number',
  L: 'Opt-out line',
  M: 'Description',
  N: 'New sentence',
  O: 'Operator',
  P: 'Priority',
  S: 'Status',
  T: 'Time',
  U: 'Units',
  V: 'Value',
  W: 'Pause',
  Z: 'Setpoint',
};

const KNOWN_DEFAULTS = new Map([
  ['AlarmDialerTemplate', '%T. %A %W %M.'],
  ['AlarmEmailTemplate', '%D %T%NArea: %A%NName: %F%NDesc: %M%N%L'],
  ['AlarmEmailAckSubjectTemplate', 'Acknowledged %A'],
]);

function standInFor(name: string): string {
  return name.includes('Status')
    ? '%S'
    : name.includes('Subject')
      ? '%P alarm: %M'
      : name.includes('Speech')
        ? '%P alarm. %T, %M'
        : '%T %A %M';
}

export interface Template {
  readonly name: string;
  readonly text: string;
  /** Where it comes from, in words. */
  readonly source: string;
  /** It is a tag's own, or a parent's. */
  readonly isOverride: boolean;
}

function phrase({ project }: Plant, key: string): string | undefined {
  const file = findFile(project, 'Languages/EN.CSV');
  return file && phrasesIn(file).texts.get(key);
}

/** The nearest property of that name on the tag or above it. */
export function inherited(
  plant: Pick<Plant, 'text'>,
  node: TagNode,
  name: string,
): { text: string; from: TagNode } | undefined {
  for (const from of node.path.toReversed()) {
    const key = Object.keys(from.tag.params).find((key) => fold(key) === fold(name));
    const text = key === undefined ? '' : plant.text(from, key);
    if (text !== '') return { text, from };
  }
  return undefined;
}

export function templateFor(plant: Plant, node: TagNode, name: string): Template {
  const own = inherited(plant, node, name);
  const sources = [
    [own?.text, `the property on ${own?.from.fullName}`],
    [plant.setting(name), 'the application’s settings'],
    [phrase(plant, name), 'the phrase file'],
    [KNOWN_DEFAULTS.get(name), 'VTScada’s default'],
  ];
  const [text = standInFor(name), source = 'a stand-in, as VTScada’s default is not known'] =
    sources.find(([text]) => text !== undefined) ?? [];
  return { name, text, source, isOverride: own !== undefined };
}

const STATUS: Partial<Record<AlarmRecord['event'], string>> = { Cleared: 'Normal', Rearmed: 'Active' };

/** `zone` is the contact's, where that is not the server's. */
export function fillTemplate(plant: Plant, template: string, record: AlarmRecord, channel: Channel, zone = ''): string {
  const { node, priority, value, setpoint } = record;
  const wall = toWallTime(zone !== '' && isKnownZone(zone) ? zone : plant.setup.zone, record.time);
  const isSpoken = channel === 'Dialer' || channel === 'Speech';
  const optOut = phrase(plant, 'AlarmOptOutMsg') ?? 'Reply with "%0" to stop receiving alarm notifications.';
  const pattern = (name: string, otherwise: string): string =>
    /[a-z]/i.test(plant.setting(name) ?? '') ? (plant.setting(name) ?? '') : otherwise;
  const words: Record<keyof typeof TOKENS | '%', string> = {
    A: node.area,
    C: '',
    D: String(writeDate(wall / DAY, pattern('AlarmTemplateDateFmt', 'MMM dd, yyyy'))),
    F: node.fullName,
    H: node.tag.name,
    K: inherited(plant, node, 'Stn')?.text ?? '',
    L: channel === 'Email' || channel === 'SMS' ? optOut.replace('%0', 'STOP') : '',
    M: record.description,
    N: isSpoken ? '. ' : '\n',
    O: record.user ?? '',
    P: priority === undefined ? '' : (PRIORITY_NAMES[priority] ?? String(priority)),
    S: STATUS[record.event] ?? record.event,
    T: String(writeTime(wall / SECOND, pattern('AlarmTemplateTimeFmt', 'HH:mm:ss'))),
    U: record.units ?? '',
    V: record.valueLabel || (typeof value === 'string' ? value : readingText(value)),
    W: isSpoken ? PAUSE : '',
    Z: record.setpointLabel || (setpoint === undefined ? '' : readingText(setpoint)),
    '%': '%',
  };
  return template
    .replace(/%(.)/gs, (all, token: string) => (Object.hasOwn(words, token) ? words[token as '%'] : all))
    .trim();
}

/** The whole message for a channel. With DialOnClear, all but a spoken alarm end with the status. */
export function messageFor(plant: Plant, record: AlarmRecord, channel: Channel, zone?: string): string {
  const names = [
    `Alarm${channel}Template`,
    ...(channel !== 'Speech' && plant.setting('DialOnClear') === '1' ? [`Alarm${channel}StatusTemplate`] : []),
  ];
  return names
    .map((name) => fillTemplate(plant, templateFor(plant, record.node, name).text, record, channel, zone))
    .join(' ');
}

/** What is wrong with a template. */
export function templateError(text: string): string | undefined {
  if (text.length > MAX_TEMPLATE_LENGTH)
    return `A template has at most ${MAX_TEMPLATE_LENGTH} characters; this one has ${text.length}.`;
  const unknown = [...text.matchAll(/%(.?)/gs)].find(
    ([, token = '']) => token !== '%' && !Object.hasOwn(TOKENS, token),
  );
  return unknown && `${unknown[0]} is not a token. Write %% for a percent sign.`;
}
