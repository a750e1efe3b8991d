import type { Params } from '../../shared/model/values';
import { Rehearsal } from '../../shared/rehearsal/rehearsal';
import { DEFAULT_SETUP, type ScenarioStep, type Setup } from '../../shared/rehearsal/scenario';
import { observe, perform } from '../../shared/rehearsal/steps';
import { finish } from '../../shared/task';
import { projectOf } from './projects';
import { additions } from '../../shared/model/change';
import { noRecords } from '../../shared/model/records';

export const input = (params: Params = {}): Params => ({ type: 'IO', ReadAddress: '1', ...params });
export const memory = (params: Params = {}): Params => ({ type: 'IO', ...params });
export const calculation = (expr: string): Params => ({ type: 'IO', DataType: 'Calculation', Calculation: { expr } });

/** A rehearsal of a small plant whose tags' IDs are their full names, with lines for its [System] settings. */
export function rehearsalOf(tags: Record<string, Params>, setup: Partial<Setup> = {}, settings: string[] = []) {
  const project = projectOf(tags);
  const text = ['[System]', ...settings].join('\n');
  project.apply(
    additions('Settings', { ...noRecords(), file: [{ id: 'Settings.Dynamic', encoding: 'utf-8', bom: false, text }] }),
  );
  const rehearsal = finish(Rehearsal.start(project, { ...DEFAULT_SETUP, ...setup }));
  const node = (tag: string) => project.tree.get(tag)!;
  const step = (next: ScenarioStep) => {
    finish(perform(rehearsal, next));
    rehearsal.finishWrites();
  };
  return {
    project,
    rehearsal,
    node,
    step,
    set: (tag: string, value: number | string | null) => step({ do: 'set', tag, value }),
    wait: (seconds: number) => step({ do: 'wait', seconds }),
    value: (tag: string) => rehearsal.point(node(tag)).reading,
    alarm: (tag: string) => observe(rehearsal, node(tag), 'alarm'),
    said: (kind: string) => rehearsal.events.filter((event) => event.kind === kind).map(({ text }) => text),
  };
}
