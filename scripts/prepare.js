// npm runs this when it packs the project or installs it from Git, and both need a build.
// It also runs it after the project's own install, which builds for itself.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT, markInstalled, node } from './steps.js';

// For a global install from Git, npm links to its temporary clone, deletes that, and reports success.
const { _PACOTE_NO_PREPARE_: gitSource, npm_config_global, npm_config_install_links } = process.env;
if (gitSource && npm_config_global === 'true' && npm_config_install_links !== 'true') {
  console.error('To install Tagwright globally from Git, add --install-links to the npm command.');
  process.exit(1);
}

if (!process.env.TAGWRIGHT_INSTALLING) {
  const hasJustInstalled =
    /^(ci|install)$/.test(process.env.npm_command ?? '') && existsSync(path.join(ROOT, 'node_modules', 'vite'));
  if (hasJustInstalled) markInstalled();
  node('scripts/build.js');
}
