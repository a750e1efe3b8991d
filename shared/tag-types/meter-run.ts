import { deepEqual } from '../collections';
import type { TagNode } from '../model/tag-node';
import { quoted } from '../text';
import { IO_DEVICE, missing, nearestField, tab, whole } from './common';
import type { TagType } from './tag-type';

export const meterRun: TagType = {
  name: 'MeterRun',
  label: 'Meter Run',
  summary: 'One run of a Flow Computer, with its hourly and daily logs and its process values.',
  tabs: [
    tab(
      'I/O',
      whole('RunNumber', 'Run number', 1),
      nearestField('FlowComputer', 'Flow computer device', 'FlowComputer'),
      IO_DEVICE,
    ),
  ],
  warnings({ node }) {
    const { type, params } = node.tag;
    const isTwin = ({ tag }: TagNode): boolean =>
      tag !== node.tag &&
      tag.type === type &&
      tag.params.RunNumber === params.RunNumber &&
      deepEqual(tag.params.FlowComputer, params.FlowComputer);
    const twin = params.RunNumber === undefined ? undefined : node.parent?.children.find(isTwin);
    return twin
      ? [`${quoted(twin.tag.name)} has the same run number, and only the first of them registers.`]
      : missing(params, { RunNumber: 'Set the run number.' });
  },
};
