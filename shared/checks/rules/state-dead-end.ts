import { stateTable } from '../../items/specification';
import { plainText, rowsOf, type Value } from '../../model/values';
import { fold, quoted } from '../../text';
import { eachItem } from '../application-findings';
import { found, type Rule } from '../rule';

export const stateDeadEnd: Rule = {
  id: 'state-dead-end',
  title: 'A state that cannot be reached or left',
  why: 'The table is incomplete, or the subsystem can be stranded.',
  grade: 'warning',
  checkProject: eachItem(stateTable, (table) => {
    const key = (value: Value | undefined): string => fold(plainText(value).trim());
    const rows = rowsOf(table.params.Transitions).filter(({ From, To }) => key(From) !== '' && key(To) !== '');
    const states = new Map(
      rows.flatMap(({ From, To }) => [From, To].map((state) => [key(state), quoted(plainText(state).trim())] as const)),
    );
    const reached = new Set([key(table.params.Initial)]);
    for (const state of reached) for (const { From, To } of rows) if (key(From) === state) reached.add(key(To));
    return rows.length > 0 && !states.has(key(table.params.Initial))
      ? found('Initial', 'The starting state is not set, or is in no transition.')
      : [...states].flatMap(([state, name]) => [
          ...found('Transitions', !reached.has(state) && `The state ${name} cannot be reached.`),
          ...found(
            'Transitions',
            !rows.some(({ From, To }) => key(From) === state && key(To) !== state) &&
              `The state ${name} cannot be left.`,
          ),
        ]);
  }),
};
