export { rehearseList, tryView, watchSelection } from './actions';
export { RehearsalView } from './RehearsalView';
