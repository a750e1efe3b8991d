export { AuditView } from './AuditView';
export { ControlTab } from './ControlTab';
export { TagLog, askUserName } from './LogPage';
