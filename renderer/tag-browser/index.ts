export * as tagActions from './actions';
export { FilterBar, NAME_FILTER_ID } from './FilterBar';
export { TagList } from './TagList';
export { TagTreeView } from './TagTreeView';
