export { WriteList } from './WriteList';
