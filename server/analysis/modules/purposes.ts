import type { Expression, FunctionExpression, Node } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { contains, unwrapped } from '../syntax-queries';
import { literalText } from './access';
import { builtinCalled, callsOfBuiltin, resolved } from './bindings';
import { groupedBy } from './grouping';
import { guardsOf } from './guards';
import { callGraphOf, outlineOf } from './outline';
import type { Slot } from './slots';
import { writesBySlot, type SlotWrite } from './state';

/**
 * What a write is for. A `lazy` one fills an empty slot, a `restored` one is undone before its
 * function returns, and a `reset` empties the slot.
 */
type Purpose = 'entry' | 'lazy' | 'restored' | 'reset' | 'overwrite';

const purposesOf = byChunk(() => new Map<SlotWrite, Purpose>());

export function purposeOf(file: FileAnalysis, write: SlotWrite): Purpose {
  return remembered(purposesOf(file), write, () => {
    if (write.kind === 'entry') return 'entry';
    if (isRestored(file, write)) return 'restored';
    if (write.kind === 'update') return 'overwrite';
    if (isLazy(file, write)) return 'lazy';
    return isEmpty(write.value) ? 'reset' : 'overwrite';
  });
}

/** Whether the read can see what an earlier call, or another thread, left in the slot. */
export function isLaterRead(file: FileAnalysis, slot: Slot, read: Expression): boolean {
  const fn = file.functionOf(read);
  if (!fn.parent) return false;
  const write = writeSeenBy(file, slot, read);
  return !write || yieldsBetween(file, fn, write.statement, read);
}

/** The last assignment in the read's own function that always runs before it. */
export function writeSeenBy(
  file: FileAnalysis,
  slot: Slot,
  read: Expression,
): SlotWrite | undefined {
  return writesIn(file, slot, file.functionOf(read)).findLast(
    ({ kind, statement }) =>
      kind === 'assign' && statement.end <= read.start && alwaysRunsBefore(file, statement, read),
  );
}

const writesByFunction = byChunk(() => new Map<Slot, Map<FunctionExpression, SlotWrite[]>>());

function writesIn(file: FileAnalysis, slot: Slot, fn: FunctionExpression): SlotWrite[] {
  const groups = remembered(writesByFunction(file), slot, () => {
    const writes = (writesBySlot(file).get(slot) ?? []).filter(({ kind }) => kind !== 'entry');
    return groupedBy(writes, (write) => write.fn);
  });
  return groups.get(fn) ?? [];
}

function alwaysRunsBefore(file: FileAnalysis, statement: Node, later: Node): boolean {
  const block = file.parentOf(statement);
  return block !== undefined && contains(block, later);
}

function isEmpty(value: Expression | undefined): boolean {
  const inner = value && unwrapped(value);
  return inner?.kind === 'Table' ? inner.fields.length === 0 : literalText(inner) === 'nil';
}

function isRestored(file: FileAnalysis, { slot, fn }: SlotWrite): boolean {
  const writes = writesIn(file, slot, fn);
  const [first] = writes;
  const last = writes[writes.length - 1];
  if (first === last) return false;
  if (first.statement.kind === 'CompoundAssignment') return undoes(last, first);
  const saved = last.value && resolved(file, last.value);
  if (saved && outlineOf(file).slots.slotOf(saved) === slot) return true;
  const constant = literalText(last.value);
  if (constant === undefined || constant !== literalText(slot.initial)) return false;
  const isInStep =
    alwaysRunsBefore(file, first.statement, last.statement) ||
    alwaysRunsBefore(file, last.statement, first.statement);
  // While the function waits, another caller can replace its data. A flag has none to lose.
  const isFlag = literalText(first.value) !== undefined;
  return isInStep && (isFlag || !yieldsBetween(file, fn, first.statement, last.statement));
}

function undoes({ statement: undo }: SlotWrite, { statement: done }: SlotWrite): boolean {
  if (undo.kind !== 'CompoundAssignment' || done.kind !== 'CompoundAssignment') return false;
  const amount = literalText(done.value);
  const isOpposite = done.operator === '+' && undo.operator === '-';
  return isOpposite && amount !== undefined && amount === literalText(undo.value);
}

function isLazy(file: FileAnalysis, write: SlotWrite): boolean {
  const { slot, value } = write;
  const inner = value && unwrapped(value);
  if (!inner || inner.kind === 'Boolean' || inner.kind === 'Nil') return false;
  const { slots } = outlineOf(file);
  if (inner.kind === 'Binary' && inner.operator === 'or' && slots.slotOf(inner.left) === slot) {
    return true;
  }
  // A thread that parks itself for reuse is a pool of one.
  if (builtinCalled(file, inner) === 'coroutine.running') return true;
  const isFilledHere = (empty: Slot): boolean => empty === slot || isSetOnce(file, empty, write);
  if (emptySlotsAt(file, write.statement).some(isFilledHere)) return true;
  // The test may be at the calls of a helper: `if not cache then load() end`.
  const isHelper = file.parentOf(write.fn)?.kind === 'LocalFunction';
  const sites = isHelper ? callGraphOf(file).sitesOf(write.fn) : [];
  return sites.length > 0 && sites.every(({ call }) => emptySlotsAt(file, call).some(isFilledHere));
}

/** The slots that are known to hold nil or false when the node runs. */
function emptySlotsAt(file: FileAnalysis, node: Node): Slot[] {
  const { slots } = outlineOf(file);
  return guardsOf(file, node)
    .filter(({ holds }) => !holds)
    .flatMap(({ test }) => slots.slotOf(test) ?? slots.slotOf(resolved(file, test)) ?? []);
}

/** Whether the slot is a flag such as `isLoaded`, which the same function sets for good. */
function isSetOnce(file: FileAnalysis, flag: Slot, { fn }: SlotWrite): boolean {
  const writes = writesBySlot(file).get(flag) ?? [];
  return writes.length === 1 && writes[0].fn === fn;
}

const YIELDING_METHOD = /^(Wait|wait|await|expect|WaitForChild|Invoke(Server|Client)?|\w+Async)$/;

const yieldsByFunction = byChunk((file) => {
  const calls = [
    ...callsOfBuiltin(file, 'task.wait', 'wait', 'coroutine.yield'),
    ...file.nodes('MethodCall').filter(({ name }) => YIELDING_METHOD.test(name.name)),
  ];
  return groupedBy(calls, (call) => file.functionOf(call));
});

function yieldsBetween(file: FileAnalysis, fn: FunctionExpression, from: Node, to: Node): boolean {
  const calls = yieldsByFunction(file).get(fn) ?? [];
  return calls.some((call) => call.start >= from.end && call.end <= to.start);
}
