export * as projectActions from './actions';
export { StartPage } from './StartPage';
