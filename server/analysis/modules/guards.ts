import type { Block, Expression, Node, Statement } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { unwrapped } from '../syntax-queries';
import { builtinCalled } from './bindings';

/** A condition that is known to have passed, or to have failed. */
interface Guard {
  readonly test: Expression;
  readonly holds: boolean;
}

/** Only so many of the nearest tests count, so that long chains of them take linear time. */
const MAX_GUARDS = 32;

const exitsByBlock = byChunk(() => new Map<Block, (Guard & { readonly end: number })[]>());

/**
 * What must be so for the node to run: the conditions of the branches around it, and of the early
 * exits and assertions before it. `not`, `and` and `or` are taken apart where that tells more.
 */
export function guardsOf(file: FileAnalysis, node: Node): Guard[] {
  const guards: Guard[] = [];
  let inner = node;
  for (let outer = file.parentOf(inner); outer; inner = outer, outer = file.parentOf(outer)) {
    for (const guard of guardsIn(file, outer, inner).slice(-MAX_GUARDS))
      guards.push(...takenApart(guard));
  }
  return guards;
}

function guardsIn(file: FileAnalysis, outer: Node, inner: Node): Guard[] {
  switch (outer.kind) {
    case 'If':
    case 'IfExpression':
      return outer.clauses.slice(0, MAX_GUARDS).flatMap((clause) => {
        if (clause.condition.end > inner.start) return [];
        const branch = 'body' in clause ? clause.body : clause.value;
        return { test: clause.condition, holds: branch === inner };
      });
    case 'Binary':
      if (outer.right !== inner || (outer.operator !== 'and' && outer.operator !== 'or')) return [];
      return [{ test: outer.left, holds: outer.operator === 'and' }];
    case 'Block': {
      const exits = remembered(exitsByBlock(file), outer, () =>
        outer.statements.flatMap((statement) => exitGuardOf(file, statement)).slice(0, MAX_GUARDS),
      );
      return exits.filter(({ end }) => end <= inner.start);
    }
    default:
      return [];
  }
}

function exitGuardOf(file: FileAnalysis, statement: Statement): (Guard & { end: number })[] {
  const { end } = statement;
  if (statement.kind === 'If' && !statement.otherwise) {
    const [{ condition, body }] = statement.clauses;
    return leaves(file, body) ? [{ test: condition, holds: false, end }] : [];
  }
  if (statement.kind !== 'CallStatement' || statement.call.args.length === 0) return [];
  const isAssertion = builtinCalled(file, statement.call) === 'assert';
  return isAssertion ? [{ test: statement.call.args[0], holds: true, end }] : [];
}

function leaves(file: FileAnalysis, { statements }: Block): boolean {
  const last = statements.at(-1);
  if (last?.kind === 'CallStatement') return builtinCalled(file, last.call) === 'error';
  return last?.kind === 'Return' || last?.kind === 'Continue' || last?.kind === 'Break';
}

function takenApart({ test, holds }: Guard): Guard[] {
  const inner = unwrapped(test);
  if (inner.kind === 'Unary' && inner.operator === 'not') {
    return takenApart({ test: inner.operand, holds: !holds });
  }
  if (inner.kind !== 'Binary') return [{ test: inner, holds }];
  const { operator, left, right } = inner;
  if (operator === (holds ? 'and' : 'or')) {
    return [left, right].flatMap((operand) => takenApart({ test: operand, holds }));
  }
  if ((operator === '==' || operator === '~=') && ['Nil', 'Boolean'].includes(right.kind)) {
    const isTrue = right.kind === 'Boolean' && right.value;
    return takenApart({ test: left, holds: holds === ((operator === '==') === isTrue) });
  }
  return [{ test: inner, holds }];
}
