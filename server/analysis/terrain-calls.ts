import type { TerrainMethod } from '../../engine/datatypes/terrain-members';
import type { Call, Expression, MethodCall } from '../../engine/syntax/ast';
import type { Frame } from './frame';
import type { Value } from './values';

/** A call of one of Terrain's methods, however it is written. */
export interface TerrainCall {
  readonly node: Call | MethodCall;
  readonly frame: Frame;
  readonly method: TerrainMethod;
  /** Without the receiver. */
  readonly args: readonly Argument[];
}

export interface Argument {
  /** The last expression stands for all the values that it gives. */
  readonly node: Expression;
  readonly value: Value;
}
