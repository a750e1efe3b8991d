// npm runs this when it packs the project or installs it from Git, and both need a build.
// It also runs it after the project's own install, which builds for itself.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT, markInstalled, node } from './steps.js';

if (!process.env.TAGWRIGHT_INSTALLING) {
  const hasJustInstalled =
    /^(ci|install)$/.test(process.env.npm_command ?? '') && existsSync(path.join(ROOT, 'node_modules', 'vite'));
  if (hasJustInstalled) markInstalled();
  node('scripts/build.js');
}
