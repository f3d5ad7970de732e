import type { Expression, Node, Span } from '../../../engine/syntax/ast';
import { blurred } from '../blur';
import { remembered } from '../cache';
import { evaluate, valueAt } from '../evaluate';
import type { FileAnalysis } from '../file-analysis';
import type { Frame } from '../frame';
import { Quantity } from '../numbers/quantity';
import { arithmetic, negation } from '../operators';
import { contains, unwrapped } from '../syntax-queries';
import { join, lost, numberValue, present, type Origin, type Value } from '../values';
import type { Slot } from './slot';

/** A slot with more assignments than this, in one loop or in all functions, is lost. */
export const MAX_ASSIGNMENTS = 64;

/** What the assignment stores in its target. */
export function assignedValue(target: Expression, frame: Frame): Value {
  const statement = frame.file.parentOf(target);
  switch (statement?.kind) {
    case 'Assignment':
      return valueAt(
        statement.values,
        statement.targets.findIndex((each) => each === target),
        frame,
      );
    case 'FunctionDeclaration':
      return evaluate(statement.value, frame);
    case 'CompoundAssignment':
      if (statement.operator === '..') return { kind: 'string', constant: undefined };
      return arithmetic(
        statement.operator,
        evaluate(target, frame),
        evaluate(statement.value, frame),
      );
    default:
      return lost();
  }
}

/**
 * The slot's value once these assignments have run any number of times, in any order, after it
 * held `before`. Repeated additions keep their step, so `x += 16` stays on the grid.
 */
export function afterAnyOf(
  slot: Slot,
  before: readonly Value[],
  targets: readonly Origin[],
): Value {
  if (targets.length > MAX_ASSIGNMENTS) return join([...before, lost()]);
  const values = [...before];
  const stepsByBlock = new Map<Node | undefined, Value[]>();
  let followsPlainAssignment = false;
  for (const [index, { node, frame }] of targets.entries()) {
    const step: Value | undefined = followsPlainAssignment ? undefined : stepOf(node, frame);
    const next = targets.at(index + 1);
    const isOverwritten = next?.frame === frame && overwrites(frame.file, next.node, node);
    followsPlainAssignment = isOverwritten && !step;
    if (step) remembered(stepsByBlock, blockOf(frame.file, node), () => []).push(step);
    else if (!isOverwritten) values.push(slot.stored(blurred(assignedValue(node, frame))));
  }
  return [...stepsByBlock.values()].reduce((value, steps) => {
    const passes = Quantity.unknown({ isInteger: true, variation: 'loop', bounds: [0, Infinity] });
    const step = steps.reduce((sum, each) => arithmetic('+', sum, each));
    return arithmetic('+', present(value), arithmetic('*', blurred(step), numberValue(passes)));
  }, join(values));
}

/** Whether the assignment to `target` always follows the earlier node, and so undoes it. */
export function overwrites(file: FileAnalysis, target: Expression, earlier: Span): boolean {
  const block = blockOf(file, target);
  return block !== undefined && earlier.start <= target.start && contains(block, earlier);
}

function blockOf(file: FileAnalysis, target: Expression): Node | undefined {
  const statement = file.parentOf(target);
  return statement && file.parentOf(statement);
}

/** The `step` of `x += step`, `x = x + step` and their forms with a minus. */
function stepOf(target: Expression, frame: Frame): Value | undefined {
  const statement = frame.file.parentOf(target);
  if (statement?.kind === 'CompoundAssignment')
    return signed(statement.operator, statement.value, frame);
  if (statement?.kind !== 'Assignment' || statement.values.length !== 1) return undefined;
  const sum = unwrapped(statement.values[0]);
  if (sum.kind !== 'Binary' || !isSamePath(sum.left, target)) return undefined;
  return signed(sum.operator, sum.right, frame);
}

function signed(operator: string, step: Expression, frame: Frame): Value | undefined {
  if (operator === '+') return evaluate(step, frame);
  return operator === '-' ? negation(evaluate(step, frame)) : undefined;
}

export function isSamePath(a: Expression, b: Expression): boolean {
  if (a.kind === 'LocalName') return b.kind === 'LocalName' && a.variable === b.variable;
  if (a.kind === 'GlobalName') return b.kind === 'GlobalName' && a.name === b.name;
  if (a.kind !== 'Member' || b.kind !== 'Member') return false;
  return a.name.name === b.name.name && isSamePath(a.object, b.object);
}
