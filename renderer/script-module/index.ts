export { ScriptModule } from './ScriptModule';
