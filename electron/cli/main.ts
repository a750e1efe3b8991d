import { realpathSync } from 'node:fs';
import path from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../../shared/errors';
import { codeOf } from '../disk/disk-errors';
import { launch } from '../launcher/launch';
import { convert } from './convert';
import { list } from './list';
import { openProject, print, warn } from './output';
import { getSetting, setSetting } from './settings';
import { evaluate, uses } from './links';

const REFUSED = 2;
const SOURCE = 'a project file, a VTScada application folder or its Tags folder, a Tags.ini or a settings file';

const another = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function ordinal(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Count from 1.');
  return Number(text);
}

async function open(source: string | undefined, inBrowser = false): Promise<void> {
  // A source that cannot be read is reported here, with the exit code, and not in a window.
  if (source !== undefined) await openProject(source);
  await launch({ distFolder: path.dirname(realpathSync(__filename)), source, inBrowser, say: print });
}

const program = new Command('tagwright')
  .description('An offline studio for configuring VTScada applications. Without a command, it opens the studio.')
  .version(version)
  .option('--browser', 'open the studio in a browser window instead of the desktop app')
  .allowExcessArguments()
  .helpCommand(true)
  .exitOverride()
  .action((options: { browser?: boolean }) => {
    if (program.args[0] !== undefined)
      program.error(`error: unknown command '${program.args[0]}'. See "tagwright --help".`);
    return open(undefined, options.browser);
  });
const command = (parent: Command, name: string, description: string): Command =>
  parent.command(name).description(description).allowExcessArguments(false);

command(program, 'open', 'open the studio; --browser applies here too')
  .argument('[source]', SOURCE)
  .action((source: string | undefined) => open(source, program.opts<{ browser?: boolean }>().browser));

command(program, 'list', 'list tags')
  .argument('<source>', SOURCE)
  .option('--area <area>', 'only this area, set or inherited; may be repeated', another)
  .option('--type <type>', 'only this type; may be repeated', another)
  .option('--name <pattern>', 'with * and ?; matches the full name if it has a backslash, else the short name')
  .option('--json', 'print JSON')
  .action(list);

command(program, 'convert', 'write a project file, a Tags.ini or a folder of settings files')
  .argument('<source>', SOURCE)
  .requiredOption('--out <target>', 'a .tagwright file, an .ini file or a folder')
  .option('--force', 'replace files of the source or of an application without asking; backups are still kept')
  .action(convert);

command(program, 'eval', "print an expression's value, or Invalid")
  .argument('<expression>')
  .option('--project <source>', 'whose tags and settings it may refer to')
  .option('--at <tag>', 'the full name of the tag that relative references start from')
  // An expression may begin with a minus sign.
  .allowUnknownOption()
  .action(evaluate);

command(program, 'uses', 'list the fields that use a tag')
  .argument('<source>', SOURCE)
  .argument('<tag>', 'its full name')
  .option('--json', 'print JSON')
  .action(uses);

const settings = command(program, 'settings', 'read or change one property of a settings file');
command(settings, 'get <file> <section> <name>', 'print its value').action(getSetting);
command(settings, 'set <file> <section> <name> <value>', 'change or add it, keeping a backup')
  .option('--occurrence <n>', 'which line of a repeated name, from 1', ordinal)
  .action(setSetting);

process.stdout.on('error', (error) => {
  // The reader has seen enough, as with "| head".
  if (codeOf(error) === 'EPIPE') process.exit();
  warn(`tagwright: ${messageOf(error)}`);
  process.exit(REFUSED);
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) warn(`tagwright: ${messageOf(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : REFUSED;
});
