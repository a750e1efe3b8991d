import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

/** @param {string} html */
function withSecurityPolicy(html) {
  const scripts = [...html.matchAll(/<script\b[^>]*>(.*?)<\/script>/gs)];
  const hashes = scripts.map(([, code = '']) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`);
  // AG Grid writes its theme as inline styles.
  const policy = `default-src 'none'; script-src ${hashes.join(' ')}; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  return html.replace(
    /<meta charset[^>]*>/,
    (charset) => `${charset}\n<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  );
}

/**
 * Builds a folder's index.html into one self-contained page.
 * @param {string} root
 * @param {string} target
 * @param {{ fileName: string }} [license] where to list the libraries in it
 */
export async function buildPage(root, target, license) {
  const outDir = path.dirname(target);
  await build({
    configFile: false,
    root,
    logLevel: 'warn',
    plugins: [react(), viteSingleFile()],
    build: {
      outDir,
      license,
      emptyOutDir: false,
      modulePreload: false,
      target: 'chrome120',
      reportCompressedSize: false,
      rolldownOptions: {
        // The plugin takes the report's policy, which is a text in the script, for the page's. That is added below.
        onwarn: (warning, show) => void (warning.message.includes('Content-Security-Policy') || show(warning)),
      },
    },
  });
  renameSync(path.join(outDir, 'index.html'), target);
  writeFileSync(target, withSecurityPolicy(readFileSync(target, 'utf8')));
}
