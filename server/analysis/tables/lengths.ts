import type { Expression, Index, Node } from '../../../engine/syntax/ast';
import { evaluate, isMultiple } from '../evaluate';
import { isSamePath, MAX_ASSIGNMENTS } from '../flow/assignments';
import { lastPassOf } from '../flow/loops';
import { multiply } from '../numbers/arithmetic';
import { Quantity } from '../numbers/quantity';
import { extremesOf } from '../numbers/ranges';
import { ancestorsOf, contains, isLoop, unwrapped, within } from '../syntax-queries';
import type { Origin, TableValue } from '../values';
import { listItemsOf } from './elements';
import type { TableUses } from './uses';

export interface Length {
  readonly count: Quantity;
  /** False when the array may end up shorter, such as when a branch skips a store. */
  readonly isExact: boolean;
  /** Whether a loop stores at index 0, which is no part of an array. */
  readonly startsAtZero: boolean;
}

/** How long the array is once all that `uses` found has run. */
export function finalLengthOf(table: TableValue, uses: readonly TableUses[]): Length | undefined {
  const length = lengthAfter(table, uses);
  return length && uses.some(growsAfterUse) ? { ...length, isExact: false } : length;
}

/** An array that is written to Terrain, then added to, was shorter the first time. */
function growsAfterUse({ terrainCalls: [first], stores, inserts }: TableUses): boolean {
  const isLater = ({ node, frame }: Origin): boolean =>
    frame === first.frame && node.start > first.node.end;
  return first !== undefined && [...stores, ...inserts].some(isLater);
}

function lengthAfter(table: TableValue, uses: readonly TableUses[]): Length | undefined {
  const first = firstLengthOf(table);
  if (!first) return undefined;
  const start: Length = { count: first, isExact: true, startsAtZero: false };
  const { contents } = table;
  // An array that is made at its full size is then edited in place.
  const isFull =
    contents.kind === 'voxels' || (contents.kind === 'filled' && contents.element !== undefined);
  const stores = uses.flatMap((each) => each.stores);
  const appends = [
    ...uses.flatMap((each) => each.inserts),
    ...stores.filter(({ node }) => isAppend(node)),
  ];
  if (stores.length > MAX_ASSIGNMENTS) return undefined;
  if (isFull)
    return appends.length === 0
      ? longest([start, ...stores.flatMap((store) => reachOf(store, table, stores) ?? [])], start)
      : undefined;
  if (uses.some(({ escapes }) => escapes)) return undefined;
  if (appends.length > 0)
    return stores.every(({ node }) => isAppend(node)) ? appended(table, start, appends) : undefined;
  if (stores.length === 0)
    return first.constant === 0 && uses.some((each) => each.isKeptInField) ? undefined : start;
  const reaches = stores.map((store) => reachOf(store, table, stores));
  if (!reaches.every((reach) => reach !== undefined)) return undefined;
  return longest(first.constant === 0 ? reaches : [start, ...reaches], undefined);
}

function firstLengthOf({ contents }: TableValue): Quantity | undefined {
  switch (contents.kind) {
    case 'literal': {
      const items = listItemsOf(contents.node);
      const last = items.at(-1);
      const isOpen = last !== undefined && isMultiple(last) && !isOneValue(last);
      const hasKeys = contents.node.fields.some(({ key }) => key && key.kind !== 'String');
      return isOpen || hasKeys ? undefined : Quantity.of(items.length);
    }
    case 'filled':
      return contents.element ? contents.count : Quantity.ZERO;
    case 'voxels':
      return contents.cells[0];
    default:
      return undefined;
  }
}

/** `table.create(…)`, the usual call at the end of a list of rows. */
function isOneValue(node: Expression): boolean {
  return (
    node.kind === 'Call' && node.callee.kind === 'Member' && node.callee.name.name === 'create'
  );
}

/** `fallback` stands when the lengths cannot be compared. */
function longest(lengths: readonly Length[], fallback: Length | undefined): Length | undefined {
  const gaps = lengths.map(({ count }) => count.minus(lengths[0].count).constant);
  if (!gaps.every((gap) => gap !== undefined)) return fallback;
  const widest = Math.max(...gaps);
  const tied = lengths.filter((_, index) => gaps[index] === widest);
  return tied.find(({ isExact }) => isExact) ?? tied[0];
}

/** The greatest index that a store reaches. */
function reachOf(
  store: Origin<Index>,
  table: TableValue,
  stores: readonly Origin<Index>[],
): Length | undefined {
  const key = evaluate(store.node.key, store.frame);
  if (key.kind !== 'number') return undefined;
  const [least, count] = extremesOf(key.quantity);
  if (!Number.isInteger(count.offset)) return undefined;
  const twins = stores.filter(({ node }) => isSamePath(node.key, store.node.key));
  return { count, isExact: alwaysRuns(store, table, twins), startsAtZero: least.constant === 0 };
}

/** `list[#list + 1] = value` */
function isAppend({ object, key }: Index): boolean {
  const sum = unwrapped(key);
  if (
    sum.kind !== 'Binary' ||
    sum.operator !== '+' ||
    sum.right.kind !== 'Number' ||
    sum.right.value !== 1
  )
    return false;
  return (
    sum.left.kind === 'Unary' && sum.left.operator === '#' && isSamePath(sum.left.operand, object)
  );
}

function appended(
  table: TableValue,
  start: Length,
  appends: readonly Origin[],
): Length | undefined {
  let { count } = start;
  for (const append of appends) {
    const { node, frame } = append;
    const home = [...ancestorsOf(table.file, table.node)].find(isLoop);
    if (frame !== table.frame || (home && !contains(home, node)) || !alwaysRuns(append, table))
      return undefined;
    let passes = Quantity.of(1);
    for (const loop of stepsBetween(append, table).filter(isLoop)) {
      const last = loop.kind === 'NumericFor' ? lastPassOf(loop, frame) : undefined;
      if (!last) return undefined;
      passes = multiply(passes, last.shifted(1));
    }
    count = count.plus(passes);
  }
  return { ...start, count };
}

/** Whether on each pass of its loops the node runs, or else one of its `twins` in another branch. */
function alwaysRuns(origin: Origin, table: TableValue, twins: readonly Origin[] = []): boolean {
  const { file } = origin.frame;
  return stepsBetween(origin, table).every((node) => {
    if (node.kind === 'If') {
      const bodies = [...node.clauses.map(({ body }) => body), node.otherwise];
      return bodies.every((body) => body && twins.some((twin) => contains(body, twin.node)));
    }
    const exits = [file.nodes('Break'), file.nodes('Continue'), file.nodes('Return')];
    return !isLoop(node) || exits.every((nodes) => within<Node>(nodes, node).length === 0);
  });
}

/** The nodes around a use of the table that are not also around its creation. */
function stepsBetween({ node, frame }: Origin, table: TableValue): Node[] {
  const isAroundBoth = (outer: Node): boolean =>
    frame.file === table.file && contains(outer, table.node);
  return [...ancestorsOf(frame.file, node)].filter((outer) => !isAroundBoth(outer));
}
