import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const SUFFIX = '.licenses.json';

/**
 * Vite's setting that lists what one bundle holds.
 * @param {string} bundleName
 */
export const licenseListOf = (bundleName) => ({ fileName: bundleName + SUFFIX });

/**
 * Replaces the bundles' lists in a folder with one page of notices.
 * @param {string} folder
 */
export function writeNotices(folder) {
  const sections = new Set();
  for (const list of readdirSync(folder).filter((name) => name.endsWith(SUFFIX))) {
    /** @type {{ name: string, version: string, identifier?: string, text?: string }[]} */
    const libraries = JSON.parse(readFileSync(path.join(folder, list), 'utf8'));
    for (const { name, version, identifier = 'licence not stated', text = '' } of libraries)
      sections.add(`## ${name} ${version} (${identifier})\n\n${text}\n`);
    rmSync(path.join(folder, list));
  }
  const heading = '# Third-party notices\n\nTagwright contains these libraries.\n';
  writeFileSync(path.join(folder, 'THIRD-PARTY-NOTICES.md'), [heading, ...[...sections].sort()].join('\n'));
}
