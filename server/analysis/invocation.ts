import type { Call, Expression, MethodCall } from '../../engine/syntax/ast';
import type { Frame } from './frame';
import type { Value } from './values';

/** A call in one form, whether written `a:b(c)`, `a.b(a, c)` or `pcall(a.b, a, c)`. */
export interface Invocation {
  readonly node: Call | MethodCall;
  readonly frame: Frame;
  readonly callee: Value;
  /** The name after the dot or colon, if the callee is written with one. */
  readonly name: string | undefined;
  /** A method's receiver comes first. */
  readonly args: readonly Expression[];
  /** The builtin that makes the call, such as `pcall` or `task.spawn`. */
  readonly through: string | undefined;
}
