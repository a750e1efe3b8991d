import type { ListColumn } from '../../shared/browse/columns';
import { SortedTags } from '../../shared/browse/sorted-tags';
import type { Browsing } from '../state/browsing';
import type { Feedback } from '../state/feedback';

/** Sorts the list and the grid, which share their order. */
export function sortTags(feedback: Feedback, browsing: Browsing, column: ListColumn, descending: boolean): void {
  const task = SortedTags.by(browsing.tree, column, descending);
  feedback.attempt(() => feedback.busy('Sorting', async ({ run }) => browsing.setOrder(await run(task))));
}
