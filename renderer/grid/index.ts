export * as gridActions from './actions';
export { GridPane } from './GridPane';
