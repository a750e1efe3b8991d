import type { Params } from '../model/values';

export const ALL_BITS = 'Value!';
export const ATTRIBUTES = [
  ALL_BITS,
  'ManualData',
  'ManualEntry',
  'EditedData',
  'Questionable',
  'Imported',
  'Quality',
  'StaleData',
  'CommFail',
  'DriverCommFail',
  'DriverQuality',
  'DriverOverridden',
  'DriverNoData',
];
export const BITWISE_MODES = ['BitwiseOR', 'BitwiseAND'];
export const TPP_MODES = [
  'Average',
  'Minimum',
  'Maximum',
  'Delta',
  'ValueAtStart',
  'TimeOfMin',
  'TimeOfMax',
  'ZToNZCount',
  'NonZeroTime',
  'Total',
  'Interpolated',
  'RolloverTotal',
  ...BITWISE_MODES,
  'ValueAtEnd',
];

export const attributeKey = (name: string): string => `Attribute${name === ALL_BITS ? 'Bits' : name}`;
export const modeKey = (name: string): string => `TPP${name}`;

export const attributesOf = (params: Params): string[] =>
  ATTRIBUTES.filter((name) => params[attributeKey(name)] === true);
export const modesOf = (params: Params): string[] => TPP_MODES.filter((name) => params[modeKey(name)] === true);

export function lacksBitwiseMode(params: Params): boolean {
  return attributesOf(params).length > 0 && !modesOf(params).some((mode) => BITWISE_MODES.includes(mode));
}
