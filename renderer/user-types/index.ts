export * as typeActions from './actions';
export { OriginBar, OriginMark } from './Origin';
