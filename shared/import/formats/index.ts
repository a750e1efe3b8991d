import { bare } from '../headings';
import { kepware } from './kepware';
import type { ListFormat } from './list-format';
import { rockwell } from './rockwell';
import { tia } from './tia';

export const EXPORT_INFO = bare('Export Info - leave blank for new records');

/** VTScada's Export/Sync workbook: a sheet for each type, named for it. */
export const vtscadaExport: ListFormat = {
  id: 'vtscada',
  label: 'VTScada tag export',
  signature: [EXPORT_INFO],
  targets: { [EXPORT_INFO]: '@id', name: '@name', auditname: '@ignore', originalshortname: '@ignore' },
  separator: '\\',
};

/** Whatever is not recognised. Its columns are guessed from their headings. */
export const anyList: ListFormat = { id: 'list', label: 'I/O list', signature: [], targets: {}, separator: '\\' };

/** The same, with IDs. */
export const ownExport: ListFormat = { ...anyList, id: 'tagwright', label: 'Tagwright export', targets: { id: '@id' } };

const LIST_FORMATS: readonly ListFormat[] = [vtscadaExport, kepware, rockwell, tia];

export function formatWith(bareHeadings: ReadonlySet<string>): ListFormat | undefined {
  return LIST_FORMATS.find(({ signature }) => signature.every((heading) => bareHeadings.has(heading)));
}
