/** Questions that the syntax alone answers. Each index is built when first needed. */
import type {
  Call,
  Expression,
  FunctionExpression,
  MethodCall,
  Node,
  Return,
  Span,
  Target,
} from '../../engine/syntax/ast';
import { trimmed } from '../../engine/syntax/lists';
import { addTo } from './cache';
import { byChunk, type FileAnalysis } from './file-analysis';

const NONE: readonly never[] = [];

/** Without its parentheses and casts. */
export function unwrapped(node: Expression): Expression {
  return node.kind === 'Group' || node.kind === 'Cast' ? unwrapped(node.inner) : node;
}

/** With the parentheses and casts around it. */
export function wrapped(file: FileAnalysis, node: Expression): Expression {
  const parent = file.parentOf(node);
  return parent?.kind === 'Group' || parent?.kind === 'Cast' ? wrapped(file, parent) : node;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** How many of the items, which are in source order, start before the offset. */
export function countBefore<Item>(
  items: readonly Item[],
  offset: number,
  spanOf: (item: Item) => Span,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spanOf(items[middle]).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `countBefore` for items that are spans themselves, as most are. It spares a call each step. */
export function countStartingBefore(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of the nodes, which are in source order, that start inside the span. */
export function within<Item extends Span>(nodes: readonly Item[], { start, end }: Span): Item[] {
  return nodes.slice(countStartingBefore(nodes, start), countStartingBefore(nodes, end));
}

export function isLoop({ kind }: Node): boolean {
  return kind === 'While' || kind === 'Repeat' || kind === 'NumericFor' || kind === 'GenericFor';
}

/** The nodes around this one, innermost first, up to but without its function. */
export function* ancestorsOf(file: FileAnalysis, node: Node): Generator<Node> {
  let parent = file.parentOf(node);
  for (; parent && parent.kind !== 'Function'; parent = file.parentOf(parent)) yield parent;
}

/** The last name in `a`, `a.b` or `a["b"]`. */
export function lastNameOf(node: Expression): string | undefined {
  const bare = unwrapped(node);
  if (bare.kind === 'LocalName') return bare.variable.name;
  if (bare.kind === 'GlobalName') return bare.name;
  if (bare.kind === 'Member') return bare.name.name;
  return bare.kind === 'Index' && bare.key.kind === 'String' ? bare.key.value : undefined;
}

/** Whether the expression is assigned to. */
export function isTarget(file: FileAnalysis, node: Expression): boolean {
  const parent = file.parentOf(node);
  if (parent?.kind === 'Assignment') return parent.targets.some((target) => target === node);
  const assigns = parent?.kind === 'CompoundAssignment' || parent?.kind === 'FunctionDeclaration';
  return assigns && parent.target === node;
}

export const callsOf = byChunk((file): readonly (Call | MethodCall)[] =>
  inSourceOrder([...file.nodes('Call'), ...file.nodes('MethodCall')]),
);

/** Everything that the file assigns to. */
export const targetsOf = byChunk((file): readonly Target[] =>
  inSourceOrder([
    ...file.nodes('Assignment').flatMap((node) => node.targets),
    ...file.nodes('CompoundAssignment').map((node) => node.target),
    ...file.nodes('FunctionDeclaration').map((node) => node.target),
  ]),
);

/** The calls written with that name last in the callee. */
export const callsNamed = grouped(callsOf, (_, call) =>
  call.kind === 'MethodCall' ? call.name.name : lastNameOf(call.callee),
);

/** The assignments to a field of that name, on any table. */
export const fieldTargetsNamed = grouped(
  (file) => targetsOf(file).filter((node) => node.kind === 'Member' || node.kind === 'Index'),
  (_, target) => lastNameOf(target),
);

export const membersNamed = grouped(
  (file) => file.nodes('Member'),
  (_, member) => member.name.name,
);

export const callsIn = grouped(callsOf, ownerOf);
export const functionsIn = grouped(
  (file) => file.nodes('Function'),
  (_, fn) => fn.parent,
);
export const returnsIn = grouped<Return, FunctionExpression>(
  (file) => file.nodes('Return'),
  ownerOf,
);

export function inSourceOrder<Item extends Span>(nodes: Item[]): Item[] {
  return nodes.sort((a, b) => a.start - b.start);
}

/** An index of some of a file's nodes by a key. */
export function grouped<Item, Key>(
  itemsOf: (file: FileAnalysis) => readonly Item[],
  keyOf: (file: FileAnalysis, item: Item) => Key | undefined,
): (file: FileAnalysis, key: Key) => readonly Item[] {
  const groupsOf = byChunk((file) => {
    const groups = new Map<Key | undefined, Item[]>();
    for (const item of itemsOf(file)) addTo(groups, keyOf(file, item), item);
    groups.forEach((group, key) => group.length > 1 && groups.set(key, trimmed(group)));
    return groups;
  });
  return (file, key) => groupsOf(file).get(key) ?? NONE;
}

function ownerOf(file: FileAnalysis, node: Node): FunctionExpression {
  return file.functionOf(node);
}
