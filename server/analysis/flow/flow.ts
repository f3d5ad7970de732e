import type {
  Block,
  Expression,
  If,
  IfExpression,
  Node,
  NumericFor,
  Span,
  Statement,
  While,
} from '../../../engine/syntax/ast';
import { blurred } from '../blur';
import { once } from '../evaluate';
import type { FileAnalysis } from '../file-analysis';
import type { Frame } from '../frame';
import { invocationOf, isProtecting } from '../invocation';
import { contains, countStartingBefore, isLoop, returnsIn, within } from '../syntax-queries';
import { join, lost, type Value } from '../values';
import { afterAnyOf, assignedValue } from './assignments';
import { alwaysLeaves, branchHolding, isReachable, liveBranchesOf } from './branches';
import type { History } from './history';
import { lastPassOf } from './loops';
import { narrowed } from './narrowing';
import type { Slot } from './slot';

/** In a long `elseif` chain, only the nearest conditions are applied. */
const MAX_CONDITIONS = 8;

/**
 * One slot's value at each point of one frame. It is found by going back from the point to the
 * last statement that marks the slot, so a variable costs only its own assignments and tests.
 */
export class Flow {
  private readonly slot: Slot;
  private readonly file: FileAnalysis;
  private readonly marks: readonly Node[];
  private readonly afterStatement = new Map<Node, Value>();
  private readonly onEntering = new Map<Node, Value>();

  constructor(
    private readonly history: History,
    private readonly frame: Frame,
  ) {
    this.slot = history.slot;
    this.file = frame.file;
    this.marks = history.marksIn(frame.file);
  }

  before(node: Node): Value {
    for (let child = node; ;) {
      const parent = this.file.parentOf(child);
      if (!parent || parent.kind === 'Function') return this.atEntry();
      const value = this.cameTo(child, parent);
      if (value) return value;
      child = parent;
    }
  }

  /** The value when the function returns. */
  atExit(): Value {
    const { frame } = this;
    const returns = returnsIn(this.file, frame.fn).filter((node) => isReachable(node, frame));
    const values = returns.map((node) => this.before(node));
    return join(
      alwaysLeaves(frame.fn.body, frame) ? values : [...values, this.atEnd(frame.fn.body)],
    );
  }

  private atEntry(): Value {
    const { frame, history, slot } = this;
    if (frame === slot.home && !slot.creation) return slot.initialValue();
    if (frame.call) return history.at(frame.call);
    const isConstant = slot.targetsIn(slot.home.file).length === 0;
    if (frame.closure && (isConstant || this.runsAtOnce(frame.closure))) {
      return history.at({ node: frame.fn, frame: frame.closure });
    }
    return history.atAnyTime();
  }

  /** Whether the function is written as the argument of a `pcall`. */
  private runsAtOnce(closure: Frame): boolean {
    const call = this.file.parentOf(this.frame.fn);
    return call?.kind === 'Call' && isProtecting(invocationOf(call, closure).through);
  }

  /** The value as control passes from the parent to the child, if the parent bears on it. */
  private cameTo(child: Node, parent: Node): Value | undefined {
    if (parent.kind === 'Block') return this.inBlock(parent, child.start);
    if (!this.hasMark(parent)) return undefined;
    if (parent.kind === 'If' || parent.kind === 'IfExpression') {
      if (child === parent.clauses[0].condition) return undefined;
      const branch = branchHolding(parent, child);
      const isInside = child !== parent.clauses.at(branch)?.condition;
      return once(this.onEntering, child, () => this.inBranch(parent, branch, isInside));
    }
    if (parent.kind === 'Binary' && child === parent.right) {
      if (parent.operator !== 'and' && parent.operator !== 'or') return undefined;
      return once(this.onEntering, child, () =>
        this.narrow(this.before(parent), parent.left, parent.operator === 'and'),
      );
    }
    if (parent.kind === 'Repeat' && child === parent.condition) return this.atEnd(parent.body);
    if (parent.kind === 'While' && child === parent.body) {
      return once(this.onEntering, child, () =>
        this.narrow(this.inLoop(parent), parent.condition, true, this.runsToItsEnd(parent)),
      );
    }
    const repeats = parent.kind === 'While' || (isLoop(parent) && child.kind === 'Block');
    return repeats ? this.inLoop(parent) : undefined;
  }

  /** Works forward from what is known, so that a long run of statements needs no deep stack. */
  private inBlock(block: Block, offset: number): Value | undefined {
    const pending: Statement[] = [];
    let statement = this.lastMarked(block, offset);
    const nearest = statement;
    while (statement && !this.afterStatement.has(statement)) {
      pending.push(statement);
      statement = this.lastMarked(block, statement.start);
    }
    for (const each of pending.reverse()) this.after(each);
    return nearest && this.after(nearest);
  }

  atEnd(block: Block): Value {
    return this.inBlock(block, block.end) ?? this.before(block);
  }

  private inBranch(node: If | IfExpression, branch: number, isInside: boolean): Value {
    const failed = node.clauses.slice(Math.max(0, branch - MAX_CONDITIONS), branch);
    let value = this.before(node);
    for (const { condition } of failed) value = this.narrow(value, condition, false);
    const own = node.clauses.at(branch);
    return own && isInside ? this.narrow(value, own.condition, true) : value;
  }

  /** The value at the start of any pass. */
  private inLoop(loop: Node): Value {
    return once(this.onEntering, loop, () => {
      const { creation } = this.slot;
      // A loop's own variable starts afresh on each pass.
      if (creation === loop) return this.slot.initialValue();
      const isMadeInside = creation && this.frame === this.slot.home && contains(loop, creation);
      return isMadeInside ? lost() : this.afterAnyIn(loop, this.before(loop));
    });
  }

  private after(statement: Statement): Value {
    return once(this.afterStatement, statement, () => {
      switch (statement.kind) {
        case 'If':
          return this.afterIf(statement);
        case 'Do':
          return this.atEnd(statement.body);
        case 'While':
        case 'Repeat':
        case 'NumericFor':
        case 'GenericFor':
          return this.afterLoop(statement);
        default:
          return this.afterSimple(statement);
      }
    });
  }

  private afterIf(statement: If): Value {
    const isLive = liveBranchesOf(statement, this.frame);
    const bodies = [...statement.clauses.map(({ body }) => body), statement.otherwise];
    const staying = bodies.flatMap((body, branch) =>
      isLive[branch] && !(body && alwaysLeaves(body, this.frame)) ? [{ body, branch }] : [],
    );
    // When no branch assigns or leaves, the tests together have told nothing.
    const assigns = bodies.some((body) => body && this.hasWrite(body));
    if (!assigns && staying.length === bodies.length) return this.before(statement);
    return join(
      staying.map(({ body, branch }) =>
        body ? this.atEnd(body) : this.inBranch(statement, branch, false),
      ),
    );
  }

  private afterLoop(loop: Statement): Value {
    if (loop.kind === 'NumericFor' && this.slot.creation !== loop && this.endsAfterAPass(loop)) {
      return blurred(this.atEnd(loop.body));
    }
    const value = this.afterAnyIn(loop, this.before(loop));
    if (loop.kind !== 'While' && loop.kind !== 'Repeat') return value;
    if (within(this.file.nodes('Break'), loop).length > 0) return value;
    const last = loop.kind === 'Repeat' ? this.atEnd(loop.body) : value;
    return this.narrow(last, loop.condition, loop.kind === 'Repeat');
  }

  private afterSimple(statement: Statement): Value {
    const { frame, file, slot } = this;
    const marks = within(this.marks, statement);
    const own = marks.filter((mark) => file.functionOf(mark) === frame.fn);
    const target = within(slot.targetsIn(file), statement).findLast(
      (each) => file.parentOf(each) === statement,
    );
    const isCertain = target && slot.isTarget(target, frame);
    if (target && isCertain !== false) {
      const value = slot.stored(assignedValue(target, frame));
      return isCertain ? value : join([this.before(statement), value]);
    }
    const isMade = frame === slot.home && own.some((mark) => mark === slot.creation);
    const call = own.findLast((mark) => mark.kind === 'Call' || mark.kind === 'MethodCall');
    const value = isMade
      ? slot.initialValue()
      : ((call && this.history.afterCall(call, frame)) ?? this.before(statement));
    const asserted = assertedBy(statement);
    // What is left are the assignments in functions that the statement makes.
    return asserted ? this.narrow(value, asserted, true) : this.afterAnyIn(statement, value);
  }

  private afterAnyIn(node: Node, before: Value): Value {
    const { history, frame, slot } = this;
    const inside = within(slot.targetsIn(this.file), node);
    const calls =
      isLoop(node) &&
      within(this.marks, node).some(({ kind }) => kind === 'Call' || kind === 'MethodCall');
    if (calls) return join([before, history.atAnyTime()]);
    const targets = history.originsOf(inside, frame);
    return targets.length === 0 ? before : afterAnyOf(slot, [before], targets);
  }

  /** Whether the loop assigns the slot, is sure to run, and leaves only from the end of its body. */
  private endsAfterAPass(loop: NumericFor): boolean {
    const { file } = this;
    const exits = countIn(file.nodes('Break'), loop) + countIn(file.nodes('Continue'), loop);
    return (
      exits === 0 && this.hasWrite(loop.body) && (lastPassOf(loop, this.frame)?.constant ?? -1) >= 0
    );
  }

  private runsToItsEnd(loop: While): boolean {
    const { file } = this;
    const isSimple = loop.condition.kind === 'Binary' && /^[<>]/.test(loop.condition.operator);
    return (
      isSimple && countIn(file.nodes('Break'), loop) + countIn(file.nodes('Return'), loop) === 0
    );
  }

  private narrow(value: Value, condition: Expression, truth: boolean, endsLoop = false): Value {
    const tests = this.file === this.slot.home.file ? within(this.slot.tests, condition) : [];
    return tests.length === 0
      ? value
      : narrowed(value, condition, truth, { tests, frame: this.frame, endsLoop });
  }

  /** The last statement of the block that starts before the offset and holds a mark. */
  private lastMarked(block: Block, offset: number): Statement | undefined {
    const count = countStartingBefore(this.marks, offset);
    if (count === 0 || this.marks[count - 1].start < block.start) return undefined;
    return block.statements[
      countStartingBefore(block.statements, this.marks[count - 1].start + 1) - 1
    ];
  }

  private hasMark(span: Span): boolean {
    return countIn(this.marks, span) > 0;
  }

  private hasWrite(span: Span): boolean {
    const tests = this.file === this.slot.home.file ? countIn(this.slot.tests, span) : 0;
    return countIn(this.marks, span) > tests;
  }
}

function assertedBy(statement: Statement): Expression | undefined {
  if (statement.kind !== 'CallStatement' || statement.call.kind !== 'Call') return undefined;
  const { callee, args } = statement.call;
  return callee.kind === 'GlobalName' && callee.name === 'assert' ? args.at(0) : undefined;
}

function countIn(nodes: readonly Node[], { start, end }: Span): number {
  return countStartingBefore(nodes, end) - countStartingBefore(nodes, start);
}
