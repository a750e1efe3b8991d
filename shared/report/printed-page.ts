import { escapeMarkup } from '../tables/xml';

const STYLE = `
body { margin: 16px; font: 12px/1.35 'Segoe UI', 'Liberation Sans', sans-serif; color: #000; background: #fff }
h1 { margin: 0 0 4px; font-size: 18px }
p { margin: 0 0 8px }
table { width: 100%; border-collapse: collapse; table-layout: fixed }
th, td { padding: 3px 5px; border: 1px solid #888; text-align: left; vertical-align: top; white-space: pre-wrap; overflow-wrap: anywhere }
th { background: #eee }
tr { break-inside: avoid }
i, small { color: #444 }
small { display: block }
@page { size: landscape; margin: 12mm; @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); font: 10px sans-serif } }
@media print { body { margin: 0 } }`;

/** One HTML file that needs nothing else, runs no script and prints well. `title` is text, and `body` is markup. */
export function printedPage(title: string, style: string, body: string): string {
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(title)}</title><style>${STYLE}${style}</style>
<main><h1>${escapeMarkup(title)}</h1>
${body}</main></html>
`;
}
