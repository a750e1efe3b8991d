import { getOrAdd } from '../../collections';
import type { TagNode } from '../../model/tag-node';
import { plainText, rowsOf, type Row } from '../../model/values';
import { contactName, contactWarning } from '../../tag-types/roster';
import { fold } from '../../text';
import { durationText } from '../../time/zones';
import type { AlarmRecord } from '../alarms/alarm';
import type { AlarmDefinition } from '../alarms/definitions';
import type { Timer, VirtualClock } from '../clock';
import type { Plant } from '../plant';
import { chooseRoster } from './roster-choice';
import { fillTemplate, messageFor, templateFor, type Channel } from './templates';

const DEFAULTS = {
  CallOutDelay1: 300,
  CallOutDelay2: 900,
  RosterDelay: 10,
  CallOutPriority: 2,
  DialOnActive: 1,
  DialOnClear: 0,
  DialCancelOnAck: 1,
  DialCancelOnNormal: 1,
  EnableRosterListRepeat: 0,
  RosterListDelay: 60,
};
const CHANNEL_BY_METHOD = new Map<string, Channel>([
  ['Voice', 'Dialer'],
  ['Email', 'Email'],
  ['Compact email', 'SMS'],
  ['SMS text', 'SMS'],
  ['Pager', 'Pager'],
]);

/** One thing that the dialer did or decided. Nothing is ever sent. */
export interface CallOutEntry {
  readonly time: number;
  readonly record: AlarmRecord;
  readonly text: string;
  /** For an attempt to reach someone. */
  readonly message?: { readonly contact: string; readonly channel: Channel; readonly words: string };
}

interface Pending {
  readonly record: AlarmRecord & { readonly definition: AlarmDefinition };
  roster: TagNode;
  /** Undefined once its call-out delay has passed. */
  delay: Timer | undefined;
  /** Those who were sent it, and whether that counts as being notified. */
  readonly sent: Map<Row, boolean>;
  isCancelled?: boolean;
}

const contactsOf = ({ tag }: TagNode): readonly Row[] => rowsOf(tag.params.Contacts);

/** Works through rosters. It has a clock of its own, so that a copy can look ahead without disturbing a rehearsal. */
export class Dialer {
  readonly #pending = new Map<string, Pending>();
  readonly #waits = new Map<TagNode, Timer>();

  constructor(
    private readonly plant: Plant,
    private readonly clock: VirtualClock,
    /** The one active roster of each area, by folded name. */
    readonly active: Map<string, TagNode>,
    private readonly onEntry: (entry: CallOutEntry) => void,
  ) {}

  /** A roster's own delay comes before the application's. */
  setting(name: keyof typeof DEFAULTS, roster?: TagNode): number {
    const text = fold(this.plant.setting(name) ?? '')
      .replace('true', '1')
      .replace('false', '0');
    return (
      (roster && this.plant.number(roster, name)) ??
      (text !== '' && Number.isFinite(Number(text)) ? Number(text) : DEFAULTS[name])
    );
  }

  follow(record: AlarmRecord): void {
    const { event, definition } = record;
    const pending = this.#pending.get(record.id);
    if (definition && ['Active', 'Trip', 'Rearmed'].includes(event)) return this.#queue({ ...record, definition });
    if (!pending) return;
    const cancels = this.setting(event === 'Acknowledged' ? 'DialCancelOnAck' : 'DialCancelOnNormal');
    if (cancels && !pending.isCancelled) {
      pending.delay?.cancel();
      pending.isCancelled = true;
      this.#note(record, `${event === 'Acknowledged' ? 'Acknowledged' : 'Back to normal'}, so the call-out ends.`);
    }
    if (event === 'Cleared' && this.setting('DialOnClear'))
      for (const contact of pending.sent.keys()) this.#send(contact, record);
  }

  /** Alarms that were being called out move to the new roster. Those that an empty one took do not. */
  activate(roster: TagNode): void {
    const previous = this.active.get(fold(roster.area));
    this.active.set(fold(roster.area), roster);
    if (!previous || previous === roster) return;
    this.#waits.get(previous)?.cancel();
    const moving = [...this.#pending.values()].filter((it) => it.roster === previous && !it.isCancelled);
    for (const pending of moving) {
      pending.roster = roster;
      this.#note(pending.record, `The call-out moves to ${roster.fullName}.`);
    }
    if (moving.length > 0) this.#call(roster, 0);
  }

  #note(record: AlarmRecord, text: string): void {
    this.onEntry({ time: this.clock.now, record, text });
  }

  #queue(record: Pending['record']): void {
    const { priority } = record;
    this.#pending.get(record.id)?.delay?.cancel();
    this.#pending.delete(record.id);
    const lowest = Math.min(2, this.setting('CallOutPriority'));
    if (!this.setting('DialOnActive') || lowest === 0)
      return this.#note(record, 'Not called out: the application’s settings turn call-out off.');
    if (priority === undefined || priority < 1 || priority > lowest)
      return this.#note(
        record,
        `Not called out: ${priority === undefined ? 'it has no priority' : `its priority is ${priority}`}, and only ${lowest === 1 ? 'priority 1 is' : 'priorities 1 and 2 are'}.`,
      );
    const { roster, reasons } = chooseRoster(this.plant, record.definition, this.active);
    if (!roster || contactsOf(roster).length === 0)
      return this.#note(record, `It reaches nobody. ${reasons.at(-1)}${roster ? ' That has no contacts.' : ''}`);
    const seconds = this.setting(priority === 1 ? 'CallOutDelay1' : 'CallOutDelay2', roster);
    const delay = this.clock.after(seconds, () => {
      pending.delay = undefined;
      this.#call(pending.roster, 0);
    });
    const pending: Pending = { record, roster, delay, sent: new Map() };
    this.#pending.set(record.id, pending);
    this.#note(record, `${roster.fullName} takes it, unless it is acknowledged within ${durationText(seconds)}.`);
  }

  #send(contact: Row, record: AlarmRecord): void {
    const { plant } = this;
    const method = plainText(contact.Method);
    const channel = CHANNEL_BY_METHOD.get(method) ?? 'Email';
    const zone = plainText(contact.TimeZone);
    const subject =
      channel === 'Email'
        ? `Subject: ${fillTemplate(plant, templateFor(plant, record.node, 'AlarmEmailSubjectTemplate').text, record, channel, zone)}\n`
        : '';
    const address = plainText(method.endsWith('mail') ? contact.Email : contact.Phone);
    const code =
      contact.User !== undefined && (channel === 'Email' || channel === 'SMS') ? ', with a code to acknowledge by' : '';
    const message = {
      contact: contactName(contact),
      channel,
      words: subject + messageFor(plant, record, channel, zone),
    };
    this.onEntry({
      time: this.clock.now,
      record,
      message,
      text: `${method} to ${message.contact} (${address})${code}.`,
    });
  }

  /** Tries the contacts from `start` until one is tried, and then waits or stops. A new alarm cuts a wait short. */
  #call(roster: TagNode, start: number, pass = { hasSent: false }): void {
    this.#waits.get(roster)?.cancel();
    const due = [...this.#pending.values()].filter((it) => it.roster === roster && !it.delay && !it.isCancelled);
    const noteAll = (text: string): void => due.forEach(({ record }) => this.#note(record, text));
    const later = (seconds: number, index: number): unknown =>
      this.#waits.set(
        roster,
        this.clock.after(seconds, () => this.#call(roster, index, index === 0 ? undefined : pass)),
      );
    if (due.length === 0) return;
    for (const [offset, contact] of contactsOf(roster).slice(start).entries()) {
      const failure = contact.DoNotContact === true ? 'Do not contact is on.' : contactWarning(contact);
      if (failure) {
        noteAll(`${contactName(contact)} is passed over without a wait. ${failure}`);
        continue;
      }
      const isVoice = contact.Method === 'Voice';
      const isFinal = !isVoice && contact.Continue !== true;
      for (const { record, sent } of due) {
        if (getOrAdd(sent, contact, () => false)) continue;
        this.#send(contact, record);
        sent.set(contact, isFinal);
        if (isFinal) this.#note(record, 'That counts as delivered, so the sequence stops here.');
      }
      pass.hasSent = true;
      if (!isFinal) later(this.setting('RosterDelay', roster), start + offset + 1);
      return;
    }
    const repeats = pass.hasSent && this.setting('EnableRosterListRepeat');
    if (repeats) later(Math.max(1, this.setting('RosterListDelay')), 0);
    noteAll(repeats ? 'The list ends, and will start again.' : 'The list ends, and nobody has acknowledged.');
  }
}
