import type { ListFormat } from './list-format';

export const tia: ListFormat = {
  id: 'tia',
  label: 'Siemens TIA Portal tag table',
  signature: ['name', 'path', 'datatype', 'logicaladdress'],
  targets: {
    name: '@name',
    datatype: 'field:DataType',
    // %Q is an output of the PLC's program, which does not make it one for an operator.
    logicaladdress: 'field:ReadAddress',
    comment: 'field:Description',
  },
  separator: null,
  isStructure: () => true,
};
