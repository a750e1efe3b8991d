import { cssColour, isTooDarkForBlack } from '../fields/colour';
import type { Field } from '../fields/field';
import { plainText, type Params, type Value } from '../model/values';
import { quoted } from '../text';
import { HISTORIAN, flag, privilegeField, secondsField, source } from './common';
import type { FieldGroup, Tab, TagType } from './tag-type';

const SOURCES_PER_TAB = 5;
const SOURCE_NUMBERS = Array.from({ length: 15 }, (_, index) => index + 1);

const editable = (key: string, label: string): Field => flag(key, label, false);
export const usesDates = (params: Params): boolean => params.TimeFormat !== 'Epoch';

function sourceGroup(n: number): FieldGroup {
  return {
    title: `Column ${n}`,
    paired: true,
    fields: [
      source(`Source${n}`, `I/O source ${n}`),
      { kind: 'edit', key: `Title${n}`, label: `Title ${n}`, type: 'text' },
      { kind: 'colour', key: `Color${n}`, label: `Colour ${n}` },
      editable(`Editable${n}`, `Field ${n} is editable`),
    ],
  };
}

const sourceTabs = [0, 1, 2].map((tab): Tab => ({
  title: `I/O ${tab + 1}`,
  groups: SOURCE_NUMBERS.slice(tab * SOURCES_PER_TAB, (tab + 1) * SOURCES_PER_TAB).map(sourceGroup),
}));

export interface WellTestColumn {
  /** The parameter that fills it, or a name of its own. */
  readonly key: string;
  readonly title: string;
  /** As CSS. */
  readonly colour?: string;
  readonly editable: boolean;
  /** What fills the column: a parameter, or words where the table works it out. */
  readonly from: Value | undefined;
}

/** The columns of the table that this tag sets up. */
export function wellTestColumns(params: Params): WellTestColumn[] {
  const column = (
    key: string,
    title: string,
    from: Value | undefined,
    editable?: Value,
    colour?: Value,
  ): WellTestColumn => ({
    key,
    title,
    from,
    editable: editable === true,
    colour: cssColour(colour),
  });
  const sources = SOURCE_NUMBERS.filter((n) => params[`Source${n}`] !== undefined).map((n) =>
    column(
      `Source${n}`,
      plainText(params[`Title${n}`]) || `(Source ${n}, untitled)`,
      params[`Source${n}`],
      params[`Editable${n}`],
      params[`Color${n}`],
    ),
  );
  const sediment = [
    column('TotalVolume', 'Total Volume', params.TotalVolume, params.TotalVolumeEditable, params.BSWColor),
    column('BSW', 'BS&W', 'Entered, in %', true, params.BSWColor),
    column('OilVolume', 'Oil Volume', 'Total × (1 − BS&W)', false, params.BSWColor),
    column('WaterVolume', 'Water Volume', 'Total × BS&W', false, params.BSWColor),
  ];
  return [
    column('WellID', 'Well ID', params.WellID),
    column('WellLSD', 'Well LSD', params.WellLSD, params.WellLSDEditable),
    column('StartTime', 'Start Time', params.StartTime),
    column('EndTime', 'End Time', params.EndTime),
    column('Duration', 'Duration', 'End − start', params.DurationEditable),
    ...sources,
    ...(params.ManualBSW === true ? sediment : []),
  ];
}

function warnings(params: Params): string[] {
  const lacks = (...keys: string[]): boolean => keys.some((key) => params[key] === undefined);
  const found: string[] = [];
  if (lacks('Trigger')) found.push('Without a trigger, no test is recorded.');
  if (lacks('TimeFormat', 'StartTime', 'EndTime')) found.push('Set the time format, the start time and the end time.');
  else if (usesDates(params) && lacks('StartDate', 'EndDate'))
    found.push('This time format needs a start date and an end date.');
  if (!usesDates(params) && !(lacks('StartDate') && lacks('EndDate'))) {
    found.push('Clear the dates: with valid dates, VTScada reads the times as seconds since midnight.');
  }
  if (params.ManualBSW === true && lacks('TotalVolume')) found.push('Manual BS&W needs a total volume.');
  const dark = wellTestColumns(params).filter(({ colour }) => colour && isTooDarkForBlack(colour));
  if (dark.length > 0)
    found.push(`Black text is hard to read on the colour of ${dark.map(({ title }) => quoted(title)).join(', ')}.`);
  return found;
}

export const wellTest: TagType = {
  name: 'WellTest',
  label: 'Well Test',
  summary: 'Records the values of other tags as one test record each time its trigger changes.',
  preview: 'wellTestTable',
  tabs: [
    {
      title: 'Timing',
      groups: [
        {
          paired: true,
          fields: [
            source('Trigger', 'Trigger', 'Any change records a test. It is often the end time tag.'),
            secondsField('WriteDelay', 'Write delay', 'Time for the other values to arrive.'),
            {
              kind: 'timeZone',
              key: 'TimeZone',
              label: 'Device clock time zone',
              help: 'Daylight saving is never applied.',
            },
            {
              kind: 'choice',
              form: 'radio',
              key: 'TimeFormat',
              label: 'Time and date format',
              help: 'VTScada has one choice for the first two, and tells them apart by whether the dates are valid.',
              options: [
                { value: 'SecondsAndDays', label: 'Seconds since midnight, with days since 1 January 1970' },
                { value: 'Epoch', label: 'Seconds since 1 January 1970, without dates' },
                { value: 'HHMM', label: 'HHMM, with MMDD' },
              ],
            },
            source('StartTime', 'Start time'),
            { ...source('StartDate', 'Start date'), when: usesDates },
            source('EndTime', 'End time'),
            { ...source('EndDate', 'End date'), when: usesDates },
            editable('DurationEditable', 'Duration field is editable'),
          ],
        },
      ],
    },
    ...sourceTabs,
    {
      title: 'Misc',
      groups: [
        {
          fields: [
            { ...source('WellID', 'Well ID'), startAs: 'constant' },
            { ...source('WellLSD', 'Well LSD'), startAs: 'constant' },
            editable('WellLSDEditable', 'Well LSD field is editable'),
            HISTORIAN,
            privilegeField('Record edit privilege', 'Without it, a user can see the records but not edit them.'),
          ],
        },
        {
          title: 'Basic sediment and water',
          fields: [
            {
              kind: 'flag',
              key: 'ManualBSW',
              label: 'Manual BS&W',
              default: false,
              help: 'Adds Total Volume, BS&W, Oil Volume and Water Volume to the table.',
            },
            ...[
              source('TotalVolume', 'Total volume'),
              editable('TotalVolumeEditable', 'Total volume field is editable'),
              { kind: 'colour', key: 'BSWColor', label: 'BS&W colour' } as const,
            ].map((field): Field => ({ ...field, when: (params) => params.ManualBSW === true })),
          ],
        },
      ],
    },
  ],
  warnings: ({ node }) => warnings(node.tag.params),
};
