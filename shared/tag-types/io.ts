import { asNumber, asText, asTruth, type Result } from '../expression/results';
import { optionsOf, type ChoiceField, type Field } from '../fields/field';
import { ADDRESS_KEYS } from '../model/records';
import { plainText, type Params } from '../model/values';
import {
  DISPLAY_ORDER,
  HISTORIAN,
  INVERT,
  IO_DEVICE,
  QUALITY_TAB,
  SCAN_INTERVAL,
  WRITE_PRIVILEGE,
  flag,
  labelsOf,
  missing,
  number,
  priority,
  scalingTab,
  scalingWarnings,
  secondsField,
  setpointWarnings,
  stateLabel,
  text,
  type Condition,
} from './common';
import type { TagType } from './tag-type';

const DEFAULT_DATA_TYPE = 'Analog';
const VALUE_TYPES = ['Analog', 'Discrete', 'Digital', 'String'];

export function holdsText(params: Params): boolean {
  return dataTypeOf(params) === 'String' || params.ResultType === 'String';
}

export function dataTypeOf(params: Params): string {
  return params.DataType === undefined ? DEFAULT_DATA_TYPE : plainText(params.DataType);
}

/** The type of the tag's value, which a calculation chooses apart from its data type. */
function valueTypeOf(params: Params): string {
  return dataTypeOf(params) === 'Calculation' ? plainText(params.ResultType ?? DEFAULT_DATA_TYPE) : dataTypeOf(params);
}

const isCalculation: Condition = (params) => dataTypeOf(params) === 'Calculation';
const isHardware: Condition = (params) => !isCalculation(params);
const isTwoBit: Condition = (params) => dataTypeOf(params) === '2-bit Digital';
const isDigital: Condition = (params) => valueTypeOf(params) === 'Digital';
const hasStates: Condition = (params) => isDigital(params) || isTwoBit(params);
export const isNumeric: Condition = (params) => ['Analog', 'Discrete'].includes(valueTypeOf(params));
const isScaled: Condition = (params) => isNumeric(params) && isHardware(params);

/** Lowest setpoint first. */
const LEVELS = [
  ['LoLo', 'Low-low'],
  ['Lo', 'Low'],
  ['Hi', 'High'],
  ['HiHi', 'High-high'],
] as const;

const levelFields = [...LEVELS]
  .reverse()
  .flatMap(([suffix, label]): Field[] => [
    number(`Alarm${suffix}`, `${label} setpoint`, isNumeric),
    priority(`Priority${suffix}`, `${label} priority`, isNumeric),
  ]);

function warnings(params: Params): string[] {
  return [
    ...(isScaled(params) ? scalingWarnings(params) : []),
    ...(isNumeric(params)
      ? setpointWarnings(
          params,
          LEVELS.map(([suffix]) => `Alarm${suffix}`),
        )
      : []),
    ...(isCalculation(params) ? missing(params, { Calculation: 'This calculation has no expression.' }) : []),
  ];
}

/** A result is forced to the type that the calculation chooses. Without a choice it stays as it is. */
function asResultType(type: string, result: Result): Result {
  if (type === 'String' || type === '') return type === '' ? result : asText(result);
  const number = asNumber(result);
  if (number === undefined) return undefined;
  return type === 'Digital' ? Number(asTruth(number)) : type === 'Discrete' ? Math.trunc(number) + 0 : number;
}

export const DATA_TYPE: ChoiceField = {
  kind: 'choice',
  form: 'droplist',
  key: 'DataType',
  label: 'Data type',
  default: DEFAULT_DATA_TYPE,
  options: optionsOf('Analog', 'Discrete', 'Digital', '2-bit Digital', 'String', 'Calculation'),
  help: 'Decides which fields apply. A tag without one is treated as Analog.',
};

export const io: TagType = {
  name: 'IO',
  label: 'I/O and Calculations',
  summary: 'Reads or writes a device, holds a value in memory, or calculates one.',
  kinds: ['Numeric'],
  value: (params, read) =>
    isCalculation(params) ? asResultType(plainText(params.ResultType), read('Calculation')) : undefined,
  idFields: [
    DATA_TYPE,
    {
      kind: 'suggest',
      key: 'EquipmentType',
      label: 'Equipment type',
      sorted: true,
      suggestions: (tree) => labelsOf(tree.equipmentTypes),
      help: 'Reports and styles pick tags by it, as with “Pump”.',
    },
  ],
  tabs: [
    {
      title: 'I/O',
      groups: [
        {
          help: 'A write address makes this an output. Without any address it is a memory tag.',
          fields: [{ ...IO_DEVICE, autoLink: (params) => ADDRESS_KEYS.some((key) => params[key] !== undefined) }],
        },
        {
          paired: true,
          fields: [
            text('ReadAddress', 'Read address', isHardware),
            text('ReadAddressBit1', 'Read address of bit 1', isTwoBit),
            text('WriteAddress', 'Write address'),
            text('HistoryAddress', 'History address', isHardware),
            { ...SCAN_INTERVAL, when: isHardware },
            { ...secondsField('PulseDuration', 'Pulse duration'), when: isDigital },
          ],
        },
        {
          fields: [{ ...INVERT, when: isDigital }, flag('OPCPublish', 'Publish'), WRITE_PRIVILEGE],
        },
      ],
    },
    {
      title: 'Calculations',
      groups: [
        {
          fields: [
            {
              kind: 'expression',
              key: 'Calculation',
              label: 'Calculation',
              when: isCalculation,
              help: 'With a write address, every new result is written to the device.',
            },
            {
              kind: 'choice',
              form: 'radio',
              key: 'ResultType',
              label: 'Result type',
              when: isCalculation,
              default: DEFAULT_DATA_TYPE,
              options: optionsOf(...VALUE_TYPES),
            },
          ],
        },
      ],
    },
    QUALITY_TAB,
    scalingTab(isScaled, isNumeric),
    {
      title: 'Logging',
      groups: [
        {
          fields: [
            flag('EnableLogging', 'Log this tag'),
            HISTORIAN,
            {
              ...number('LogDeadband', 'Logging deadband', isNumeric),
              low: 0,
              help: 'Without one, the setting DefaultAnalogDeadbandFractionOfFullScale applies.',
            },
          ],
        },
      ],
    },
    {
      title: 'Alarms',
      groups: [
        {
          paired: true,
          fields: [
            ...levelFields,
            {
              kind: 'edit',
              key: 'AlarmState',
              label: 'Alarm in state',
              type: 'byte',
              high: 3,
              align: 'right',
              when: hasStates,
              refuse: (value, { node }) =>
                isDigital(node.tag.params) && Number(value) > 1
                  ? 'A Digital tag has only the states 0 and 1.'
                  : undefined,
            },
            priority('AlarmPriority', 'Alarm priority', hasStates),
          ],
        },
        {
          title: 'Advanced',
          paired: true,
          fields: [
            { ...number('AlarmDeadband', 'Alarm deadband', isNumeric), low: 0 },
            secondsField('OnDelay', 'On delay'),
            secondsField('OffDelay', 'Off delay'),
            secondsField('RearmDelay', 'Rearm delay'),
            flag('AlarmTrip', 'Trip alarm', false),
            flag('AlarmDisable', 'Disable alarms', false),
          ],
        },
      ],
    },
    {
      title: 'Display',
      groups: [
        {
          paired: true,
          fields: [
            stateLabel(0, hasStates),
            stateLabel(1, hasStates),
            stateLabel(2, isTwoBit),
            stateLabel(3, isTwoBit),
            {
              kind: 'edit',
              key: 'Decimals',
              label: 'Digits after the decimal point',
              type: 'byte',
              align: 'right',
              when: isNumeric,
            },
            DISPLAY_ORDER,
          ],
        },
      ],
    },
  ],
  warnings: ({ node }) => warnings(node.tag.params),
};
