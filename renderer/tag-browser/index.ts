export * as tagActions from './actions';
export { FilterBar } from './FilterBar';
export { TagList } from './TagList';
export { TagTreeView } from './TagTreeView';
