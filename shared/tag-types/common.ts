import type {
  ChoiceField,
  EditField,
  Field,
  Option,
  SimpleField,
  SourceField,
  SuggestField,
  TagField,
} from '../fields/field';
import type { Tally } from '../model/facets';
import type { Params, Scalar } from '../model/values';
import type { Tab } from './tag-type';

export function labelsOf(tally: Tally): string[] {
  return tally.list().flatMap((facet) => (facet.label === '' ? [] : [facet.label]));
}

export const AREA: SuggestField = {
  kind: 'suggest',
  key: 'Area',
  label: 'Area',
  sorted: true,
  suggestions: (tree) => labelsOf(tree.areas),
  help: 'Groups tags for filters, reports and rosters. Pick an area from the list, or type a new one.',
};

export const START_CONDITION: SimpleField = {
  kind: 'expression',
  key: 'StartCondition',
  label: 'Start condition',
  help: 'The tag, and those beneath it, run only while this is true.',
};

export const COMMON_FIELDS: readonly Field[] = [
  START_CONDITION,
  AREA,
  {
    kind: 'edit',
    key: 'Description',
    label: 'Description',
    type: 'text',
    high: 65_500,
    multiline: true,
    help: 'What operators see in tool tips and hear in alarm calls.',
  },
  {
    kind: 'edit',
    key: 'HelpKey',
    label: 'Help search key',
    type: 'text',
    help: 'Only for an application with its own help file.',
  },
];

export function privilegeField(label: string, help: string): SimpleField {
  return { kind: 'privilege', key: 'Privilege', label, help };
}

export function secondsField(key: string, label: string, help?: string): EditField {
  return { kind: 'edit', key, label, help, type: 'double', low: 0, suffix: 's', align: 'right' };
}

export type Condition = (params: Params) => boolean;

/** Makes a field's `refuse` from a rule about text; other values pass. */
export const ofText =
  (rule: (text: string) => string | undefined) =>
  (value: Scalar): string | undefined =>
    typeof value === 'string' ? rule(value) : undefined;

export const text = (key: string, label: string, when?: Condition): EditField => ({
  kind: 'edit',
  key,
  label,
  when,
  type: 'text',
});
export const number = (key: string, label: string, when?: Condition): EditField => ({
  ...text(key, label, when),
  type: 'double',
  align: 'right',
});
export const whole = (key: string, label: string, low?: number, high?: number): EditField => ({
  ...number(key, label),
  type: 'long',
  low,
  high,
});
/** Without `initially`, VTScada's default is not known. */
export const flag = (key: string, label: string, initially?: boolean): SimpleField => ({
  kind: 'flag',
  key,
  label,
  default: initially,
});
export const source = (key: string, label: string, help?: string): SourceField => ({
  kind: 'source',
  key,
  label,
  help,
  startAs: 'tag',
});
export const choice = (key: string, label: string, options: readonly Option[]): ChoiceField => ({
  kind: 'choice',
  form: 'droplist',
  key,
  label,
  options,
});
export const stateLabel = (state: number, when?: Condition): EditField =>
  text(`Label${state}`, `Label of state ${state}`, when);
export const numbered = (...values: number[]): Option[] => values.map((value) => ({ value, label: String(value) }));

export const tab = (title: string, ...fields: Field[]): Tab => ({ title, groups: [{ fields }] });
export const pairedTab = (title: string, ...fields: Field[]): Tab => ({ title, groups: [{ paired: true, fields }] });

/** A link that VTScada fills in with the nearest tag of a kind while it is empty. */
export function nearestField(key: string, label: string, of: string, autoLink: Condition = () => true): TagField {
  return { kind: 'tag', key, label, of, autoLink };
}

const PRIORITIES: Option[] = ['Event', 'Critical', 'High', 'Warning', 'Notice'].map((label, value) => ({
  value,
  label: `${value} ${label}`,
}));

export const priority = (key: string, label: string, when?: Condition): ChoiceField => ({
  ...choice(key, label, PRIORITIES),
  when,
});

export const IO_DEVICE = nearestField('DeviceTag', 'I/O device', 'Driver');
export const PORT = nearestField('Port', 'Port', 'Port');
export const ADDRESS = text('Address', 'Address');
export const SCAN_INTERVAL = secondsField('ScanRate', 'Scan interval');
export const INVERT = flag('Invert', 'Invert the value');
export const WRITE_PRIVILEGE = privilegeField(
  'Write privilege',
  'Without one, the Control Outputs privilege guards this output.',
);
export const DISPLAY_ORDER = whole('DisplayOrder', 'Display order');
export const QUESTIONABLE = flag('Questionable', 'Questionable data');

export const HISTORIAN: TagField = {
  kind: 'tag',
  key: 'Historian',
  label: 'Historian',
  placeholder: 'System Historian',
  of: 'Historian',
  help: 'Leave it empty to use the System Historian.',
};

export const QUALITY_TAB = tab(
  'Quality',
  source('Quality', 'Quality based on', 'Zero or Invalid is good quality; any other value is bad.'),
  QUESTIONABLE,
  { ...text('ManualValue', 'Manual data'), help: 'While set, this replaces the value from the device.' },
);

/** `isScaled` says where the raw range applies, and `isNumeric` where the rest does. */
export function scalingTab(isScaled?: Condition, isNumeric?: Condition): Tab {
  return pairedTab(
    'Scaling',
    number('UnscaledMin', 'Unscaled minimum', isScaled),
    number('UnscaledMax', 'Unscaled maximum', isScaled),
    number('ScaledMin', 'Scaled minimum', isNumeric),
    number('ScaledMax', 'Scaled maximum', isNumeric),
    {
      kind: 'suggest',
      key: 'Units',
      label: 'Units',
      when: isNumeric,
      suggestions: () => [
        '%',
        'm',
        'L/s',
        'm³',
        'm³/h',
        'm³/d',
        'kPa',
        'psi',
        '°C',
        '°F',
        'mg/L',
        'NTU',
        'A',
        'V',
        'Hz',
        'h',
      ],
    },
  );
}

export function scalingWarnings({ UnscaledMin, UnscaledMax }: Params): string[] {
  return UnscaledMin !== undefined && UnscaledMin === UnscaledMax
    ? ['The unscaled range is empty, so the value cannot be scaled.']
    : [];
}

/** `lowestFirst` names the setpoints' parameters. */
export function setpointWarnings(params: Params, lowestFirst: readonly string[]): string[] {
  const setpoints = lowestFirst.map((key) => params[key]).filter((value) => typeof value === 'number');
  return setpoints.some((value, index) => value <= (setpoints[index - 1] ?? -Infinity))
    ? ['The alarm setpoints do not rise from the lowest to the highest.']
    : [];
}

/** A warning for each of these parameters, by key, that is not set. */
export function missing(params: Params, warnings: Readonly<Record<string, string>>): string[] {
  return Object.entries(warnings).flatMap(([key, warning]) => (params[key] === undefined ? [warning] : []));
}
