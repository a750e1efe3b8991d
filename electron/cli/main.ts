import { realpathSync } from 'node:fs';
import path from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../../shared/errors';
import { codeOf } from '../disk/disk-errors';
import { launch } from '../launcher/launch';
import { convert } from './convert';
import { list } from './list';
import { openProject, print, warn } from './output';
import { getSetting, setSetting } from './settings';
import { evaluate, uses } from './links';
import { CLASH_RULES } from '../../shared/import/placement';
import { Doubt } from '../../shared/import/reading';
import { importFile } from './import';
import {
  another,
  ordinal,
  withAnswer,
  withEncodingOption,
  withHistoryOptions,
  withReadingOptions,
} from './reading-options';
import { changes, sync } from './sync';
import { check, diffSources, report } from './audit';
import { mergeSources } from './merge';
import { query, rehearse } from './rehearse';

const REFUSED = 2;
const SOURCE =
  'a project file, a VTScada application folder or its Tags folder, a Tags.ini, a settings file, or a tag list (.csv, .xlsx, .json)';

async function open(source: string | undefined, inBrowser = false): Promise<void> {
  // A source that cannot be read is reported here, with the exit code, and not in a window, which is for questions.
  if (source !== undefined)
    await openProject(source).catch((error: unknown) => (error instanceof Doubt ? undefined : Promise.reject(error)));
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

withReadingOptions(command(program, 'list', 'list tags'))
  .argument('<source>', SOURCE)
  .option('--area <area>', 'only this area, set or inherited; may be repeated', another)
  .option('--type <type>', 'only this type; may be repeated', another)
  .option('--name <pattern>', 'with * and ?; matches the full name if it has a backslash, else the short name')
  .option('--json', 'print JSON')
  .action(list);

withReadingOptions(
  command(program, 'convert', 'write a project file, a Tags.ini, a CSV file, a workbook or a folder of settings files'),
)
  .argument('<source>', SOURCE)
  .requiredOption('--out <target>', 'a .tagwright, .ini, .csv or .xlsx file, or a folder')
  .option('--force', 'replace files of the source or of an application without asking; backups are still kept')
  .action(convert);

withReadingOptions(command(program, 'import', 'bring a tag list into a project file'))
  .argument('<project>', 'a .tagwright file')
  .argument('<file>', 'an I/O list, or an export of Kepware, Logix, TIA Portal, Ignition, VTScada or Tagwright')
  .option('--under <tag>', 'the full name of the parent for its tags')
  .addOption(new Option('--on-clash <rule>', 'for a tag that the project has').choices(CLASH_RULES).default('update'))
  .addOption(
    new Option('--empty <rule>', 'for an empty cell; by default clear in a file with IDs, else keep').choices([
      'keep',
      'clear',
    ]),
  )
  .option('--remove-missing', 'remove the tags beneath the parent that the file does not have')
  .option('--dry-run', 'show the changes and write nothing')
  .option('--json', 'print JSON')
  .action(importFile);

command(program, 'changes', 'list the edits since the application was opened, as steps to enter in VTScada')
  .argument('<project>', 'a .tagwright file')
  .option('--out <file>', 'also write the change sheet, as an .html file')
  .option('--json', 'print JSON')
  .action(changes);

withReadingOptions(command(program, 'sync', "write those edits into a copy of VTScada's export workbook"))
  .argument('<project>', 'a .tagwright file')
  .argument('<export>', 'the workbook from Export/Sync Tags')
  .requiredOption('--out <copy>', 'the workbook to write')
  .option('--change-sheet <file>', 'write what the copy cannot take, as an .html file')
  .option('--json', 'print JSON')
  .action(sync);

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

command(program, 'rehearse', "run the project's scenarios on a model of VTScada's documented behaviour")
  .argument('<source>', SOURCE)
  .argument('[scenario]', 'only this one, with its events')
  .option('--json', 'print JSON')
  .action(rehearse);

withHistoryOptions(command(program, 'query', "run a query in VTScada's subset of SQL"))
  .argument('<source>', SOURCE)
  .argument('<sql>')
  .option('--scenario <name>', 'query the state and the history that it leaves')
  .option('--json', 'print JSON')
  .action(query);

withReadingOptions(command(program, 'check', 'list what is wrong; exits 1 if any of it is an error'))
  .argument('<source>', SOURCE)
  .option('--json', 'print JSON')
  .action(check);

withReadingOptions(command(program, 'diff', 'list what differs between two sources; exits 1 if anything does'))
  .argument('<old>', `${SOURCE}, or PROJECT@CHECKPOINT`)
  .argument('<new>', 'the same')
  .option('--json', 'print JSON')
  .action(diffSources);

command(program, 'merge', 'join two versions of a project; exits 1 if conflicts are left')
  .argument('<base>', 'what both began from')
  .argument('<ours>')
  .argument('<theirs>')
  .requiredOption('--out <file>', 'the project file to write')
  .addOption(new Option('--prefer <side>', 'settle every conflict this way').choices(['ours', 'theirs']))
  .option('--no-backup', 'keep no copy of the file that is replaced, as when Git calls it')
  .option('--json', 'print the conflicts as JSON')
  .action(mergeSources);

withReadingOptions(command(program, 'report', 'write an audit report as one HTML file'))
  .argument('<source>', SOURCE)
  .requiredOption('--out <file>', 'an .html file')
  .option('--against <old>', 'a source, or PROJECT@CHECKPOINT, to list the changes since')
  .option('--area <area>', 'only this area')
  .action(report);

const settings = command(program, 'settings', 'read or change one property of a settings file');
withEncodingOption(command(settings, 'get <file> <section> <name>', 'print its value')).action(getSetting);
withEncodingOption(command(settings, 'set <file> <section> <name> <value>', 'change or add it, keeping a backup'))
  .option('--occurrence <n>', 'which line of a repeated name, from 1', ordinal)
  .action(setSetting);

process.stdout.on('error', (error) => {
  // The reader has seen enough, as with "| head".
  if (codeOf(error) === 'EPIPE') process.exit();
  warn(`tagwright: ${messageOf(error)}`);
  process.exit(REFUSED);
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) warn(`tagwright: ${messageOf(withAnswer(error))}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : REFUSED;
});
