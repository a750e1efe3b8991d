import { MAX_QUERY_COLUMNS, viewTables } from '../../sql/view-columns';
import { found, type Rule } from '../rule';
import { firstViewTags, viewsTaking } from '../view-tags';

export const viewWide: Rule = {
  id: 'view-wide',
  title: 'A view of more than 64 columns',
  why: 'SELECT * fails on it, and many reporting tools begin with that.',
  grade: 'warning',
  types: ['SQLView'],
  affects: viewsTaking,
  check(node, survey) {
    const { raw, tpp } = viewTables(firstViewTags(node, survey), node.tag.params);
    const table =
      raw.length > MAX_QUERY_COLUMNS ? 'The view' : (tpp?.length ?? 0) > MAX_QUERY_COLUMNS && 'Its TPP table';
    return found('Tags', table && `${table} has more than ${MAX_QUERY_COLUMNS} columns.`);
  },
};
