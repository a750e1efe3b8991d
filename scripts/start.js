import { install, isBuildCurrent, node } from './steps.js';

install();
if (!isBuildCurrent()) node('scripts/build.js');
// npm runs scripts in the project's root; a path that the user typed is relative to where they typed it.
node('dist/cli.cjs', process.argv.slice(2), process.env.INIT_CWD);
