import { parseEntry } from '../fields/edit';
import type { ChoiceField, EditField } from '../fields/field';
import { fold, quoted } from '../text';

export type FileKind = 'Dynamic' | 'Startup';

export interface KnownProperty {
  /** Its key and label are the property's name. */
  readonly field: EditField | ChoiceField;
  /** With its brackets. */
  readonly section: string;
  readonly file: FileKind;
  /** False where the help does not say where it belongs, so that any place passes the checks. */
  readonly isPlaceKnown: boolean;
  readonly default: string | undefined;
}

type Format = Omit<EditField, 'key' | 'label'> | Omit<ChoiceField, 'key' | 'label'>;
type Entry = readonly [name: string, format: Format, initially: string | number | undefined, help: string];

const oneOf = (...labels: string[]): Format => ({
  kind: 'choice',
  form: 'droplist',
  options: labels.map((label, value) => ({ value, label: `${value} ${label}` })),
});
const FLAG = oneOf('Off', 'On');
const TEXT: Format = { kind: 'edit', type: 'text' };
const SECONDS: Format = { kind: 'edit', type: 'double', low: 0, suffix: 's' };
const count = (low: number, high?: number, suffix?: string): Format => ({
  kind: 'edit',
  type: 'long',
  low,
  high,
  suffix,
});

const group = (section: string, file: FileKind, isPlaceKnown: boolean, entries: readonly Entry[]): KnownProperty[] =>
  entries.map(([key, format, initially, help]) => ({
    field: { ...format, key, label: key, help },
    section,
    file,
    isPlaceKnown,
    default: initially?.toString(),
  }));

export const TEMPLATES: readonly (readonly [name: string, use: string])[] = [
  ['AlarmDialerTemplate', 'What a voice call says of an alarm.'],
  ['AlarmEmailTemplate', 'The body of an alarm email.'],
  ['AlarmEmailSubjectTemplate', 'The subject of an alarm email.'],
  ['AlarmPagerTemplate', 'What a pager shows.'],
  ['AlarmSMSTemplate', 'A text message, or a compact email.'],
  ['AlarmSpeechTemplate', 'What a workstation says aloud.'],
  ['AlarmDialerStatusTemplate', 'Ends a voice call’s words, while DialOnClear is on.'],
  ['AlarmEmailStatusTemplate', 'Ends an email, while DialOnClear is on.'],
  ['AlarmPagerStatusTemplate', 'Ends a page, while DialOnClear is on.'],
  ['AlarmSMSStatusTemplate', 'Ends a text message, while DialOnClear is on.'],
  ['AlarmEmailAckTemplate', 'Confirms an acknowledgement that came by email.'],
  ['AlarmEmailAckSubjectTemplate', 'The subject of that confirmation.'],
  ['AlarmEmailAckCollisionTemplate', 'Says by email that one code acknowledged several alarms.'],
  ['AlarmSMSAckTemplate', 'Confirms an acknowledgement that came by text message.'],
  ['AlarmSMSAckCollisionTemplate', 'Says by text message that one code acknowledged several alarms.'],
];

export const KNOWN_PROPERTIES: readonly KnownProperty[] = [
  ...group('[System]', 'Dynamic', true, [
    ['CallOutPriority', oneOf('No call-out', 'Critical only', 'Critical and High'), 2, 'Which alarms are called out.'],
    ['CallOutDelay1', SECONDS, 300, 'How long operators have to acknowledge a Critical alarm before it is called out.'],
    ['CallOutDelay2', SECONDS, 900, 'The same for a High alarm.'],
    ['RosterDelay', SECONDS, 10, 'The wait between one contact and the next.'],
    ['DialerConnectDelay', SECONDS, 5, 'The wait between dialling and speaking.'],
    ['MaxCallAlarmPriorityReported', count(0), undefined, 'Limits which priorities a call reads out.'],
    ['SecuredVoiceCallAck', FLAG, 1, 'Whether acknowledging by telephone needs a user name on the roster.'],
    ['AlarmAckCodeTemplate', TEXT, '*** ***', 'How an acknowledgement code is laid out.'],
    ['SQLQueryHideLegacyTables', FLAG, 1, 'Leaves the old table of each tag out of the list of tables.'],
    [
      'DefaultAnalogDeadbandFractionOfFullScale',
      { kind: 'edit', type: 'double', low: 0, high: 1 },
      0.0025,
      'The share of its range by which an analog value must move to be logged.',
    ],
    ['NewTagPublishParmValue', FLAG, 1, 'Whether a new tag is published.'],
    ['NoLegacyAlarmDesc', FLAG, 1, 'Leaves the old English description out of new alarm records.'],
    ['NoSoftDriverFailure', FLAG, 1, 'Keeps a driver from moving to a backup server when communication fails.'],
    ['HDVAnalogPenAutoScaling', FLAG, 1, 'Whether trends scale analog pens to their data.'],
    ['DispMgrResizable', FLAG, 1, 'Whether the application’s window can be resized.'],
    ['DispMgrFullScreen', FLAG, 0, 'Whether the application fills the screen.'],
    ['DefaultPageColor', TEXT, 15, 'The background of a page that sets none.'],
    ...TEMPLATES.map(([name, use]): Entry => [name, TEXT, undefined, use]),
  ]),
  ...group('[System]', 'Dynamic', false, [
    ['DialOnActive', FLAG, 1, 'Whether an alarm is called out when it is raised.'],
    ['DialOnClear', FLAG, undefined, 'Whether contacts also hear that it has cleared.'],
    ['DialCancelOnNormal', FLAG, 1, 'Whether a call-out ends when its alarm clears.'],
    ['DialCancelOnAck', FLAG, undefined, 'Whether a call-out ends when its alarm is acknowledged.'],
    ['EnableRosterListRepeat', FLAG, undefined, 'Whether a roster starts again when nobody has answered.'],
    ['RosterListDelay', SECONDS, undefined, 'The wait before it starts again.'],
    ['LimitRosterToParentDB', FLAG, 1, 'Whether a roster beneath an alarm database serves only that.'],
    ['AnswerRings', count(0), 1, 'How many rings pass before a modem answers.'],
    ['AlarmTemplateDateFmt', TEXT, undefined, 'How %D writes a date.'],
    ['AlarmTemplateTimeFmt', TEXT, undefined, 'How %T writes a time.'],
    ['SQLQueryMaxResultRows', count(1), 10_000, 'The most rows that a query gives.'],
    ['SQLQueryMaxResultCells', count(1), 1_000_000, 'The most cells that a query gives.'],
    ['SQLQueryMaxResultRowsPreFilter', count(1), 1_000_000, 'The most rows that a query reads before it filters.'],
    ['SQLQueryMaxResultCellsPreFilter', count(1), 10_000_000, 'The most cells that it reads before it filters.'],
    ['SQLQueryParserDepthLimit', count(1), 300, 'How deeply a query may nest.'],
    ['SQLPaginationEnabled', FLAG, 1, 'Whether a long REST result comes in pages.'],
    ['EnableSiblingTagAutoLinking', FLAG, undefined, 'Whether a tag finds a driver beside it, and not only above it.'],
    ['ExportTagFilesToUser', FLAG, undefined, 'Keeps a readable copy of the tags in the Tags folder.'],
  ]),
  ...group('[System]', 'Startup', true, [
    ['AreaExclude', FLAG, 0, 'Whether areas that a workstation does not list are left unloaded.'],
  ]),
  ...group('[System]', 'Startup', false, [['AreaFilter', FLAG, 1, 'Whether area filtering is in force.']]),
  ...group('[Application]', 'Dynamic', true, [['Name', TEXT, undefined, 'The application’s name.']]),
  ...group('<SECURITYMANAGER-ADMIN>', 'Dynamic', true, [
    ['AutoLogoff', count(0, undefined, 'min'), 15, 'How long a user may be idle before being signed out.'],
    ['AutoLogoffMin', count(0, undefined, 'min'), 0, 'The least that this may be set to.'],
    ['AutoLogoffMax', count(0, undefined, 'min'), 720, 'The most that it may be set to.'],
  ]),
  ...group('<APPLICATION>', 'Startup', true, [
    ['AutoStart', FLAG, undefined, 'Whether the application starts with VTScada.'],
    ['GUID', TEXT, undefined, 'Identifies the application. Leave it as it is.'],
    ['OEMGUID', TEXT, undefined, 'Identifies the layer that it is built on. Leave it as it is.'],
  ]),
];

const byName = new Map(KNOWN_PROPERTIES.map((known) => [fold(known.field.key), known]));

/** In a filter's section, Name and any area are entries of the filter and no properties. */
export function isFilterSection(section: string): boolean {
  return /^[[<]?(areas|(.*-)?realm(filter|areas))[\]>]?$/i.test(section);
}

export function knownProperty(name: string, section = ''): KnownProperty | undefined {
  return isFilterSection(section) ? undefined : byName.get(fold(name));
}

interface Placed {
  readonly known: KnownProperty | undefined;
  /** With its brackets. */
  readonly section: string;
  readonly kind: FileKind;
}

/** VTScada looks for a property in one place, so a line anywhere else has no effect. */
export function isMisplaced({ known, section, kind }: Placed): boolean {
  return (
    !!known?.isPlaceKnown && (fold(section.slice(1, -1)) !== fold(known.section.slice(1, -1)) || kind !== known.file)
  );
}

/** Why a stored text is no value of the property. An empty one is VTScada's way of leaving it unset. */
export function propertyValueError({ field }: KnownProperty, text: string): string | undefined {
  if (text === '') return undefined;
  if (field.kind === 'edit') {
    const entry = parseEntry(field, text);
    return entry.ok ? undefined : entry.reason;
  }
  const values = field.options.map(({ value }) => String(value));
  const isWord = values.length === 2 && /^(true|false)$/i.test(text);
  return isWord || values.includes(text) ? undefined : `${quoted(text)} is not one of ${values.join(', ')}.`;
}
