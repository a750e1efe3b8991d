import { writeProjectFile } from '../../shared/formats/project-file';
import { openSource } from '../../shared/formats/source';
import type { Tag } from '../../shared/model/records';
import type { Params } from '../../shared/model/values';
import { finish } from '../../shared/task';

const POINTS = [
  'Running',
  'Fault',
  'Current',
  'Speed',
  'Flow',
  'Pressure',
  'Temperature',
  'Vibration',
  'Run Command',
  'Efficiency',
];

/**
 * Stations of 100 tags in 40 areas, with scaling, alarms, expressions and write lists.
 * Every tag has an ID chain and, unless `bare`, a stamp on each parameter, as one read from VTScada does.
 * With `flat`, all tags stand under one parent.
 */
export function plantTags(size: number, { flat = false, bare = false } = {}) {
  const tags: Tag[] = [];
  const names = new Map<string, string>();
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647);

  const add = (under: string, shortName: string, type: string, params: Params) => {
    const parent = flat ? (tags[0]?.id ?? '') : under;
    const name = flat ? `${shortName} ${tags.length}` : shortName;
    const id = `${parent && `${parent}\\`}${random().toString(36).padStart(10, '~')}`;
    const auditName = `${parent && `${names.get(parent)}\\`}${name}`;
    const stamp = `Duty operator|${1760000000 + (random() % 9999999)}.${random() % 1000}`;
    const stamps = Object.fromEntries(
      ['Name', 'ShortName', 'AuditName', ...Object.keys(params)].map((key) => [key, stamp]),
    );
    names.set(id, auditName);
    tags.push({ id, parent, name, type, params, auditName, ...(!bare && { stamps }) });
    return id;
  };

  let district = '';
  for (let station = 0; tags.length < size; station++) {
    if (station % 50 === 0) district = add('', `District ${station / 50 + 1}`, 'ContextTag', {});
    const site = add(district, `Station ${station + 1}`, 'ContextTag', {
      Area: `Zone ${(station % 40) + 1}`,
      Stn: String(station + 1),
    });
    add(site, 'PLC', 'ModbusDriver', { Station: 1 });
    const commands: string[] = [];
    for (let pump = 1; pump <= 9; pump++) {
      const group = add(site, `Pump ${pump}`, 'ContextTag', { Description: `Station ${station + 1} pump ${pump}` });
      for (const [index, point] of (pump === 9 ? POINTS.slice(2) : POINTS).entries()) {
        const Description = `Station ${station + 1} pump ${pump} ${point.toLowerCase()}`;
        const address = String(40001 + pump * 20 + index);
        if (point === 'Run Command')
          commands.push(add(group, point, 'IO', { Description, DataType: 'Digital', WriteAddress: address }));
        else if (point === 'Efficiency')
          add(group, point, 'IO', {
            Description,
            DataType: 'Calculation',
            Calculation: { expr: '[Flow] * [Pressure] / [Current]' },
          });
        else
          add(group, point, 'IO', {
            Description,
            DataType: 'Analog',
            EquipmentType: 'Pump',
            ReadAddress: address,
            ScaledMin: 0,
            ScaledMax: 100,
            Units: '%',
            AlarmHi: 90,
          });
      }
    }
    add(site, 'Shutdown', 'MultiWrite', {
      Trigger: { expr: `[<${names.get(site)}\\Pump 1\\Fault>] && [Pump 2\\Fault]` },
      WriteList: commands.map((ref) => ({ Tag: { ref }, Value: 0 })),
    });
  }
  return tags.slice(0, size);
}

export function plantFileOf(tags: Tag[]) {
  return finish(
    writeProjectFile({
      file: [
        { id: 'Settings.Dynamic', encoding: 'utf-8', bom: false, text: '[System]\nEnableSiblingTagAutoLinking = 1\n' },
      ],
      notice: [],
      type: [],
      tag: tags,
    }),
  );
}

export const plantFile = (...options: Parameters<typeof plantTags>) => plantFileOf(plantTags(...options));

export const plantProject = (size: number) =>
  finish(openSource({ kind: 'file', name: 'plant.tagwright', bytes: plantFile(size) }));
