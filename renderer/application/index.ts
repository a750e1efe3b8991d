export { ApplicationView } from './ApplicationView';
export { RestAddressButton } from './RestAddress';
export { ViewAs } from './ViewAs';
