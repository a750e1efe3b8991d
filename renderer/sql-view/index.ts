export { SqlColumns } from './SqlColumns';
export { TagSelector } from './TagSelector';
