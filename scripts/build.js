import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { licenseListOf, writeNotices } from './notices.js';
import { ROOT, install } from './steps.js';

install();
const { build } = await import('vite');
const { buildPage } = await import('./page-build.js');
const outDir = path.join(ROOT, 'dist');

/**
 * One CommonJS file with its dependencies inside, which a sandboxed preload needs and the rest can use.
 * @param {string} entry
 * @param {string} name
 * @param {string} [banner]
 */
function bundle(entry, name, banner) {
  return build({
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    ssr: { noExternal: true, external: ['electron'] },
    build: {
      ssr: entry,
      outDir,
      license: licenseListOf(name),
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: { output: { format: 'cjs', entryFileNames: name, banner } },
    },
  });
}

rmSync(outDir, { recursive: true, force: true });
await buildPage(path.join(ROOT, 'renderer'), path.join(outDir, 'tagwright.html'), licenseListOf('page'));
await bundle('electron/app/main.ts', 'main.cjs');
await bundle('electron/app/preload.ts', 'preload.cjs');
// A window takes no SVG for its icon.
copyFileSync(path.join(ROOT, 'resources/icons/256x256.png'), path.join(outDir, 'icon.png'));
// Last, because "npm start" takes this file's age for the age of the whole build.
await bundle('electron/cli/main.ts', 'cli.cjs', '#!/usr/bin/env node');
writeNotices(outDir);
chmodSync(path.join(outDir, 'cli.cjs'), 0o755);
console.log('Built dist/.');
