import { propertyLine } from '../../shared/formats/settings';
import type { RecordLists, TextFile } from '../../shared/model/records';
import { Branch, idFinder } from './builder';
import { addWaterSystem } from './water-system';
import { addWellPad } from './well-pad';
import { PRESSURE_POINT } from './pressure-points';
import { SOURCE_FILES, addServices } from './services';
import { noRecords } from '../../shared/model/records';
import { sampleSpecification } from './specification';
import { sampleScenarios } from './scenarios';

type Setting = readonly [name: string, value: string, comment?: string];

function textFile(id: string, lines: readonly string[]): TextFile {
  return { id, text: `${lines.join('\n')}\n`, encoding: 'utf-8', bom: false };
}

function settingsFile(id: string, sections: Record<string, Setting[]>): TextFile {
  const lines = Object.entries(sections).flatMap(([header, settings]) => [
    header,
    ...settings.flatMap(([name, value, comment]) => [
      propertyLine(name, value),
      ...(comment ? [`${' '.repeat(37)};${comment}`] : []),
    ]),
  ]);
  return textFile(id, lines);
}

/** A made-up water system and well pad, for trying the studio. */
export function samplePlant(): RecordLists {
  const root = Branch.root();
  addWaterSystem(root);
  addWellPad(root);
  addServices(root);
  const privileges = ['Operate water system', 'Operate well pad', 'Review well tests', 'Read reports'];
  const file = [
    settingsFile('Settings.Dynamic', {
      '[System]': [
        ['CallOutPriority', '2', 'Critical and High alarms reach the duty operator'],
        ['CallOutDelay1', '120', 'Seconds that the control room gets to acknowledge a Critical alarm'],
        ['CallOutDelay2', '600', 'The same for a High alarm'],
        ['EnableSiblingTagAutoLinking', '1', 'I/O finds the driver beside it'],
        ['RosterDelay', '30', 'Seconds between one contact and the next'],
        ['SQLQueryMaxResultRows', '50000', 'Enough for a month of one-minute readings'],
      ],
      '[Application]': [['Name', 'Sample plant']],
      '<SECURITYMANAGER-ADMIN>': [['AutoLogoff', '15']],
      '<SECURITYMANAGER-PRIVAPP>': [
        ['PrivBitsTotal', String(privileges.length)],
        ...privileges.map((name, index): Setting => [`PrivDesc${index}`, `${name},${index}`]),
      ],
    }),
    settingsFile('Settings.Startup', { '<APPLICATION>': [['AutoStart', '1']] }),
    settingsFile('WorkstationSettings/PADLAPTOP.Dynamic', {
      '[System]': [['DispMgrFullScreen', '1', 'The laptop in the pad shack has a small screen']],
    }),
  ];
  const sources = Object.entries(SOURCE_FILES).map(([id, lines]) => textFile(id, lines));
  const id = idFinder(root.tags);
  return {
    ...noRecords(),
    file: [...file, ...sources],
    type: [PRESSURE_POINT],
    tag: root.tags,
    scenario: sampleScenarios(id),
    item: sampleSpecification(root.tags, id),
  };
}
