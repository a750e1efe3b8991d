export { WellTestTable } from './WellTestTable';
