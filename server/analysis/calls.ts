import type { Call, MethodCall } from '../../engine/syntax/ast';
import { annotated, typeOfResult } from './annotations';
import { memoized } from './cache';
import { once, valueAt } from './evaluate';
import { alwaysLeaves, isReachable } from './flow/branches';
import type { Frame } from './frame';
import { argumentOf, invocationOf, isProtecting, type Invocation } from './invocation';
import { numericOf } from './numeric';
import { resultOfBuiltin } from './roblox/builtins';
import { resultOfCFrameMethod } from './roblox/cframes';
import { resultOfObjectMethod } from './roblox/objects';
import { expandedRegion } from './roblox/regions';
import { resultOfTerrainCall } from './roblox/terrain';
import { resultOfVectorMethod } from './roblox/vectors';
import { returnsIn } from './syntax-queries';
import { terrainCallOf } from './terrain-calls';
import {
  ANY_BOOLEAN,
  join,
  lost,
  mapOptions,
  NIL,
  present,
  unknown,
  type FunctionValue,
  type Value,
} from './values';

/** Past this many `return`s, the others are not read. */
const MAX_RETURNS = 64;

const laterResultsOf = memoized((_invocation: Invocation) => new Map<number, Value>());

/** The call's result at a position, counting from 0. `evaluate` keeps the first. */
export function resultOf(node: Call | MethodCall, position: number, frame: Frame): Value {
  const invocation = invocationOf(node, frame);
  if (position === 0) return resultAt(invocation, 0);
  return once(laterResultsOf(invocation), position, () => resultAt(invocation, position));
}

/** What that run of a function returns at a position. */
export function returnedBy(frame: Frame, position: number): Value {
  const { file, fn } = frame;
  const returns = returnsIn(file, fn).filter((node) => isReachable(node, frame));
  const values = returns.slice(0, MAX_RETURNS).map((node) => valueAt(node.values, position, frame));
  if (returns.length > MAX_RETURNS) values.push(lost());
  // A function that returns nothing is often a stub, which other code replaces.
  if (returns.length > 0 && !alwaysLeaves(fn.body, frame)) values.push(NIL);
  return annotated(join(values), fn.returnTypes?.at(position), file);
}

function resultAt(invocation: Invocation, position: number): Value {
  if (invocation.through === undefined) return resultOfCallee(invocation, position);
  if (!isProtecting(invocation.through)) return unknown();
  return position === 0 ? ANY_BOOLEAN : resultOfCallee(invocation, position - 1);
}

function resultOfCallee(invocation: Invocation, position: number): Value {
  const terrainCall = terrainCallOf(invocation);
  if (terrainCall) return resultOfTerrainCall(terrainCall, position, invocation.through ? 1 : 0);
  return mapOptions(invocation.callee, (callee) => {
    if (callee.kind === 'function') return resultOfFunction(callee, invocation, position);
    if (callee.kind === 'builtin') return resultOfBuiltin(callee.name, invocation, position);
    const declared =
      callee.kind === 'unknown' ? typeOfResult(callee.annotation, position) : undefined;
    const name = callee.kind === 'method' ? callee.name : invocation.name;
    return (
      declared ?? (name === undefined ? unknown() : resultOfMethod(name, invocation, position))
    );
  });
}

function resultOfFunction(callee: FunctionValue, invocation: Invocation, position: number): Value {
  const frame = invocation.frame.enter(callee, invocation);
  if (frame) return returnedBy(frame, position);
  return annotated(lost(), callee.node.returnTypes?.at(position), callee.file);
}

/** A method of Roblox's, or of a receiver that is not known. */
function resultOfMethod(name: string, invocation: Invocation, position: number): Value {
  const isOnReceiver = invocation.node.kind === 'MethodCall' || invocation.callee.kind === 'method';
  if (!isOnReceiver) return unknown();
  return mapOptions(present(argumentOf(invocation, 0)), (receiver) => {
    if (receiver.kind === 'table') return unknown();
    if (name === 'ExpandToGrid') return position > 0 ? NIL : expandedRegion(receiver, invocation);
    if (receiver.kind === 'cframe')
      return resultOfCFrameMethod(receiver, name, invocation, position);
    if (position > 0 && receiver.kind !== 'object' && receiver.kind !== 'unknown') return unknown();

    if (receiver.kind === 'vector' || receiver.kind === 'number') {
      return resultOfVectorMethod(receiver, name, invocation);
    }
    // In `low = low:Min(point)` inside a loop, only the argument shows that it is a vector.
    const isBound = /^M(in|ax)$/.test(name) && argumentOf(invocation, 1).kind === 'vector';
    if (isBound && receiver.kind === 'unknown')
      return resultOfVectorMethod(numericOf(receiver), name, invocation);
    return resultOfObjectMethod(receiver, name, invocation, position);
  });
}
