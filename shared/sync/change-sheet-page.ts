import { printedPage } from '../report/printed-page';
import { escapeMarkup } from '../tables/xml';
import { counted } from '../text';
import type { Step } from './change-sheet';

const STYLE = `
.tick::before { content: ''; display: block; width: 12px; height: 12px; margin: 1px auto; border: 1px solid }
footer { margin-top: 28px; break-inside: avoid }`;

const COLUMNS = { Done: 4.5, Step: 5, Do: 7, Tag: 26, Tab: 9.5, Field: 16, 'Old value': 16, 'New value': 16 };

function row({ action, tag, tab, field, before, after, reason }: Step, index: number): string {
  const value = (text: string | undefined): string =>
    text === '' ? '<i>blank</i>' : text !== undefined ? escapeMarkup(text) : action === 'Set' ? '<i>not set</i>' : '';
  const why = reason ? `<small>${escapeMarkup(reason)}</small>` : '';
  const cells = [
    String(index + 1),
    action,
    escapeMarkup(tag),
    escapeMarkup(tab),
    escapeMarkup(field) + why,
    value(before),
    value(after),
  ];
  return `<tr><td class="tick"></td>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
}

export interface SheetHeading {
  readonly project: string;
  readonly date: Date;
  /** The copy of an export that holds the other edits. */
  readonly workbook?: string;
}

/** One page that needs nothing else, for printing. `most` cuts a preview short. */
export function changeSheetPage(
  { project, date, workbook }: SheetHeading,
  steps: readonly Step[],
  most = Infinity,
): string {
  const first = workbook === undefined ? '' : ` First sync ${escapeMarkup(workbook)}, which holds the other edits.`;
  const headings = Object.entries(COLUMNS).map(([heading, width]) => `<th style="width:${width}%">${heading}</th>`);
  const more =
    steps.length > most ? `<p>And ${counted(steps.length - most, 'more step')}, which the saved sheet has.</p>` : '';
  return printedPage(
    `Change sheet: ${project}`,
    STYLE,
    `<p>${counted(steps.length, 'step')}, listed ${date.toISOString().slice(0, 16).replace('T', ' ')} UTC.${first} Enter the steps in VTScada in this order. Where VTScada does not show the old value, stop and find out why.</p>
<table><thead><tr>${headings.join('')}</tr></thead><tbody>
${steps.slice(0, most).map(row).join('\n')}
</tbody></table>${more}
<footer>Entered by ____________________ Checked by ____________________ Date ____________</footer>`,
  );
}
