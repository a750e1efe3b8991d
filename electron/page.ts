import { readFile } from 'node:fs/promises';
import path from 'node:path';

export interface Page {
  readonly html: string;
  readonly headers: Record<string, string>;
}

/** The built page, with its own content security policy repeated as a header. */
export async function loadPage(distFolder: string): Promise<Page> {
  const html = await readFile(path.join(distFolder, 'tagwright.html'), 'utf8');
  const policy = /<meta http-equiv="Content-Security-Policy" content="([^"]+)"/.exec(html)?.[1];
  if (!policy) throw new Error('tagwright.html has no content security policy. Run "npm run build".');
  return {
    html,
    headers: {
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': `${policy}; frame-ancestors 'none'`,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    },
  };
}
