import { DECIMAL } from '../../fields/edit';
import { rowText } from '../../tables/table';
import { fold, quoted } from '../../text';
import { bare } from '../headings';
import type { CellReader, ListFormat } from './list-format';

const RANGES = ['UnscaledMin', 'UnscaledMax', 'ScaledMin', 'ScaledMax'];
const isNegated = (cell: CellReader): boolean => /^(1|true|yes)$/i.test(cell('negatevalue'));
const isScaled = (cell: CellReader): boolean => !['', 'none', '0'].includes(fold(cell('scaling')));
/** Kepware ignores the ranges while scaling is off, and VTScada scales only in a straight line. */
const isLinear = (cell: CellReader): boolean => bare(cell('scaling')) === 'linear' && !isNegated(cell);

export const kepware: ListFormat = {
  id: 'kepware',
  label: 'Kepware CSV',
  signature: ['tagname', 'address', 'respectdatatype'],
  targets: {
    tagname: '@name',
    // Nearly every Kepware tag is R/W by default, which is no reason to make it an output.
    address: 'field:ReadAddress',
    datatype: 'field:DataType',
    scanrate: 'field:ScanRate',
    rawlow: 'field:UnscaledMin',
    rawhigh: 'field:UnscaledMax',
    scaledlow: 'field:ScaledMin',
    scaledhigh: 'field:ScaledMax',
    engunits: 'field:Units',
    description: 'field:Description',
  },
  separator: '.',
  isStructure: (dataType) => /^(default|date)$|array$/i.test(dataType),
  convert(key, text, cell) {
    if (key === 'ScanRate' && DECIMAL.test(text)) return String(Number(text) / 1000);
    return RANGES.includes(key) && !isLinear(cell) ? undefined : text;
  },
  open: (rows, { file, notices, cellsOf }) => ({
    rows: rows.filter((row) => {
      const cell = cellsOf(row);
      if (cell('address') !== '' || row.damage) return true;
      const message = `${quoted(cell('tagname'))} has no address, so Kepware would not take it either. It was left out.`;
      notices.warning({ file, line: row.line, text: rowText(row) }, message);
      return false;
    }),
    finish(draft, cell, warn) {
      if (isLinear(cell) && draft.tag.params.DataType === 'Discrete') draft.set('DataType', 'Analog');
      if (isScaled(cell) && !isLinear(cell))
        warn(
          'Square-root or negated scaling has no equal here. The ranges are kept as properties, and the value is NOT scaled.',
        );
    },
  }),
};
