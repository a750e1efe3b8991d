import { install, node } from './steps.js';

install();
node('scripts/build.js');
node('node_modules/@playwright/test/cli.js', ['test', '--project=bench', '--workers=1', ...process.argv.slice(2)]);
