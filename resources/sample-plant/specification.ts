import { cause, stateTable, tagSpecification } from '../../shared/items/specification';
import type { Item, Tag } from '../../shared/model/records';
import type { Params, Reference } from '../../shared/model/values';
import { isOutput } from '../../shared/tag-types/write-list';

const PLANT = 'Water\\Treatment Plant';

export function sampleSpecification(tags: readonly Tag[], id: (fullName: string) => string): Item[] {
  const ref = (name: string): Reference => ({ ref: id(`${PLANT}\\${name}`) });
  const particular = new Map<string, Params>([
    [
      ref('Pump 1\\Run Command').ref,
      {
        NormalMeaning: 'On while the pump has the duty',
        Conditions: [
          { Kind: 'Permissive', Tag: ref('Pump 1\\In Auto'), Condition: 'The selector is in Auto' },
          { Kind: 'Interlock', Tag: ref('Clearwell Level'), Condition: 'Not below the low-low level' },
          { Kind: 'Trip', Tag: ref('Chlorine Room\\Gas Leak'), Condition: 'Gas is detected' },
        ],
      },
    ],
    [id('Well Pad 14\\Beacon'), { SafeState: '1', NormalMeaning: 'Off while the pad is safe to enter' }],
  ]);
  const safeStates = tags.filter(isOutput).map(({ id, params }): Item => ({
    id: `spec:${id}`,
    type: tagSpecification.name,
    params: { Tag: { ref: id }, SafeState: params.DataType === 'Digital' ? '0' : 'Hold', ...particular.get(id) },
  }));
  const transitions = [
    ['Filtering', 'Backwash', 'The head loss is high, or an operator asks', 'Normal'],
    ['Backwash', 'Ripening', 'The wash water runs clear', 'Normal'],
    ['Ripening', 'Filtering', 'The turbidity is below 0.1 NTU', 'Normal'],
    ['Filtering', 'Isolated', 'Emergency shutdown', 'Abnormal'],
    ['Isolated', 'Ripening', 'An operator resets it', 'Reset'],
  ].map(([From = '', To = '', When = '', Kind = '']) => ({ From, To, When, Kind }));
  return [
    ...safeStates,
    {
      id: 'filter-states',
      type: stateTable.name,
      params: { Name: 'Filter 1', Subsystem: ref('Filter 1'), Initial: 'Filtering', Transitions: transitions },
    },
    {
      id: `cause:${ref('Emergency Shutdown').ref}`,
      type: cause.name,
      params: {
        Tag: ref('Emergency Shutdown'),
        Cause: 'ESD-1',
        Reset: 'An operator restarts each pump once the room is clear',
      },
    },
  ];
}
