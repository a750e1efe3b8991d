import { install, node } from './steps.js';

install();
node('scripts/build.js');
node('node_modules/@playwright/test/cli.js', [
  'test',
  '--project=bench',
  '--workers=1',
  '--reporter=list,./test/bench/machine-reporter.ts',
  ...process.argv.slice(2),
]);
