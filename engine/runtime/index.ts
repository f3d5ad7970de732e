// The runtime's public face. Start with `Runtime` in runtime.ts.
export * from './arguments';
export { LuauError, runtimeError, Stop, type Location } from './errors';
export type { Host, LoadOptions } from './host';
export { formatNumber } from './numbers';
export { Runtime } from './runtime';
export { Table } from './table';
export { Thread, type Outcome } from './thread';
export type { UserdataType } from './userdata';
export { isFunction, isTruthy, LuauBuffer, NONE } from './values';
export type { LuauFunction, Results, Userdata, Value } from './values';
