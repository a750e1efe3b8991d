import { install, node, npm } from './steps.js';

install();
npm('run lint');
npm('run types');
node('scripts/build.js');
node('node_modules/vitest/vitest.mjs', ['run']);
node('node_modules/@playwright/test/cli.js', ['test', '--project=e2e']);
