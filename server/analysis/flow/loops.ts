/** The values of a `for` loop's variables. */
import type { Expression, GenericFor, NumericFor } from '../../../engine/syntax/ast';
import { evaluate } from '../evaluate';
import type { Frame } from '../frame';
import { invocationOf } from '../invocation';
import { indexed } from '../members';
import { multiply, rounded } from '../numbers/arithmetic';
import { Quantity } from '../numbers/quantity';
import { boundsOf } from '../numbers/ranges';
import { quantityOf } from '../numeric';
import { unwrapped } from '../syntax-queries';
import { listLengthOf } from '../tables/elements';
import { numberValue, unknown, type Value } from '../values';

/** What a `for … in` loop goes over. */
export interface Iteration {
  readonly table: Expression;
  /** `ipairs`, `pairs` or `next`. Undefined for a loop over the table itself. */
  readonly iterator: string | undefined;
}

export function counterOf(loop: NumericFor, frame: Frame): Value {
  const from = quantityOf(evaluate(loop.from, frame));
  return numberValue(from.plus(multiply(stepOf(loop, frame), passOf(lastPassOf(loop, frame)))));
}

/** The number of the loop's last pass, counting from 0. */
export function lastPassOf(loop: NumericFor, frame: Frame): Quantity | undefined {
  const step = stepOf(loop, frame).constant;
  if (step === undefined || step === 0) return undefined;
  const [from, to] = [loop.from, loop.to].map((node) => quantityOf(evaluate(node, frame)));
  const passes = to.minus(from).over(step);
  // Unknown bounds are taken to lie whole steps apart, as those of an array's indices do.
  return passes.constant === undefined
    ? passes.shifted(Math.floor(passes.offset) - passes.offset)
    : rounded(passes, Math.floor);
}

export function iterationOf(loop: GenericFor, frame: Frame): Iteration | undefined {
  const [first, second] = loop.values.map(unwrapped);
  if (loop.values.length !== 1) {
    const iterator = loop.values.length === 2 ? evaluate(first, frame) : undefined;
    return iterator?.kind === 'builtin' && iterator.name === 'next'
      ? { table: second, iterator: 'next' }
      : undefined;
  }
  if (first.kind === 'Call' && first.args.length === 1) {
    const { callee } = invocationOf(first, frame);
    if (callee.kind === 'builtin' && /^i?pairs$/.test(callee.name)) {
      return { table: first.args[0], iterator: callee.name };
    }
  }
  return { table: first, iterator: undefined };
}

/** The loop's key at position 0, and its value at position 1. */
export function iteratedBy(loop: GenericFor, position: number, frame: Frame): Value {
  const iteration = iterationOf(loop, frame);
  if (!iteration || position > 1) return unknown();
  const table = evaluate(iteration.table, frame);
  const length = listLengthOf(table);
  const isList = length !== undefined || iteration.iterator === 'ipairs';
  const key = isList ? numberValue(passOf(length?.shifted(-1)).shifted(1)) : unknown();
  return position === 0 ? key : indexed(table, key, { node: iteration.table, frame });
}

function stepOf({ step }: NumericFor, frame: Frame): Quantity {
  return step ? quantityOf(evaluate(step, frame)) : Quantity.of(1);
}

function passOf(lastPass: Quantity | undefined): Quantity {
  const last = lastPass?.constant;
  if (last !== undefined && last <= 0) return Quantity.ZERO;
  return Quantity.unknown({
    isInteger: true,
    variation: 'loop',
    lastPass,
    bounds: [0, lastPass ? Math.max(0, boundsOf(lastPass)[1]) : Infinity],
    reached: last === undefined ? undefined : [0, last],
  });
}
