/** Which branches a particular call takes. */
import type {
  Block,
  Expression,
  If,
  IfExpression,
  Node,
  Statement,
} from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { evaluate } from '../evaluate';
import { perFrame, type Frame } from '../frame';
import { countBefore } from '../syntax-queries';
import { truthOf } from '../values';

const liveBranches = perFrame(() => new Map<Node, readonly boolean[]>());
const leavingStatements = perFrame(() => new Map<Block, number>());

/** Whether each clause may run, and last the `else`, written or not. */
export function liveBranchesOf(node: If | IfExpression, frame: Frame): readonly boolean[] {
  return remembered(liveBranches(frame), node, () => {
    let isTaken = false;
    const clauses = node.clauses.map(({ condition }) => {
      if (isTaken) return false;
      const truth = decidedByCall(condition, frame);
      isTaken = truth === true;
      return truth !== false;
    });
    return [...clauses, !isTaken];
  });
}

/** The clause that holds the child, or the count of clauses for the `else`. */
export function branchHolding(node: If | IfExpression, child: Node): number {
  if (child === node.otherwise) return node.clauses.length;
  const clauses: readonly { readonly condition: Expression }[] = node.clauses;
  return countBefore(clauses, child.start + 1, ({ condition }) => condition) - 1;
}

/** False when the arguments of the frame's call rule the node out. */
export function isReachable(node: Node, frame: Frame): boolean {
  if (frame.isGeneral) return true;
  const parent = frame.file.parentOf(node);
  if (!parent || parent.kind === 'Function') return true;
  return isReachedFrom(parent, node, frame) && isReachable(parent, frame);
}

/** Whether the block always returns, breaks, continues or raises an error. */
export function alwaysLeaves(block: Block, frame: Frame): boolean {
  return endOfLiveCode(block, frame) !== Infinity;
}

/**
 * A condition that is the same for every call, such as a debugging flag, decides nothing:
 * the code behind it is meant to run some day.
 */
function decidedByCall(condition: Expression, frame: Frame): boolean | undefined {
  if (frame.isGeneral) return undefined;
  const truth = truthOf(evaluate(condition, frame));
  return truth === undefined || truthOf(frame.file.valueOf(condition)) !== undefined
    ? undefined
    : truth;
}

function isReachedFrom(parent: Node, child: Node, frame: Frame): boolean {
  switch (parent.kind) {
    case 'Block':
      return child.start < endOfLiveCode(parent, frame);
    case 'If':
    case 'IfExpression': {
      const branch = branchHolding(parent, child);
      return (
        parent.clauses.at(branch)?.condition === child || liveBranchesOf(parent, frame)[branch]
      );
    }
    case 'Binary': {
      const { operator, left } = parent;
      if (child === left || (operator !== 'and' && operator !== 'or')) return true;
      return decidedByCall(left, frame) !== (operator === 'or');
    }
    default:
      return true;
  }
}

function endOfLiveCode(block: Block, frame: Frame): number {
  return remembered(leavingStatements(frame), block, () => {
    return block.statements.find((statement) => leaves(statement, frame))?.end ?? Infinity;
  });
}

function leaves(statement: Statement, frame: Frame): boolean {
  switch (statement.kind) {
    case 'Return':
    case 'Break':
    case 'Continue':
      return true;
    case 'Do':
      return alwaysLeaves(statement.body, frame);
    case 'CallStatement': {
      const { call } = statement;
      return (
        call.kind === 'Call' && call.callee.kind === 'GlobalName' && call.callee.name === 'error'
      );
    }
    case 'If': {
      const bodies = [...statement.clauses.map(({ body }) => body), statement.otherwise];
      const leaving = bodies.map((body) => body !== undefined && alwaysLeaves(body, frame));
      if (!leaving.includes(true)) return false;
      return liveBranchesOf(statement, frame).every((isLive, index) => !isLive || leaving[index]);
    }
    default:
      return false;
  }
}
