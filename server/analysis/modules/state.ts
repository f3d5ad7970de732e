import type { Expression, FunctionExpression, Node } from '../../../engine/syntax/ast';
import { addTo } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { unwrapped } from '../syntax-queries';
import { isAccess, keyOf, referencesTo, valueAt, variableOf, writeTo } from './access';
import { builtinCalled, callsOfBuiltin } from './bindings';
import { MUTATORS } from './changes';
import type { Constructor } from './classes';
import { groupedBy } from './grouping';
import { outlineOf } from './outline';
import type { Slot, TopTable } from './slots';

/** A change to a slot from inside a function, and so after the module has loaded. */
export interface SlotWrite {
  readonly slot: Slot;
  readonly node: Expression;
  readonly statement: Node;
  readonly fn: FunctionExpression;
  /** `update` is `+=` and the like. An `entry` alters the table that the slot holds. */
  readonly kind: 'assign' | 'update' | 'entry';
  readonly value: Expression | undefined;
}

const MUTATOR_NAMES = [...MUTATORS.keys()].filter((name) => name !== undefined);

/** The slots that the file's functions change, with their writes in source order. */
export const writesBySlot = byChunk((file): ReadonlyMap<Slot, readonly SlotWrite[]> => {
  const writes: SlotWrite[] = [];
  const add = (write: Omit<SlotWrite, 'slot' | 'fn'>, changed: Changed | undefined): void => {
    const fn = changed && file.functionOf(write.node);
    if (!changed || !fn?.parent) return;
    const { node, statement, value, kind } = write;
    const { slot, isEntry } = changed;
    writes.push({ node, statement, value, fn, slot, kind: isEntry ? 'entry' : kind });
  };
  for (const statement of file.nodes('Assignment')) {
    statement.targets.forEach((node, index) => {
      const value = valueAt(statement.values, index);
      add({ node, statement, value, kind: 'assign' }, slotAssigned(file, node));
    });
  }
  for (const statement of file.nodes('CompoundAssignment')) {
    const { target: node, value } = statement;
    add({ node, statement, value, kind: 'update' }, slotAssigned(file, node));
  }
  for (const node of callsOfBuiltin(file, ...MUTATOR_NAMES)) {
    const table = node.args.at(MUTATORS.get(builtinCalled(file, node)) ?? 0) ?? node.args.at(0);
    const value = node.args.at(-1);
    add({ node, statement: node, value, kind: 'entry' }, table && slotHolding(file, table));
  }
  writes.sort((a, b) => a.node.start - b.node.start);
  return groupedBy(writes, ({ slot }) => slot);
});

interface Changed {
  readonly slot: Slot;
  readonly isEntry: boolean;
}

function slotAssigned(file: FileAnalysis, target: Expression): Changed | undefined {
  const slot = outlineOf(file).slots.slotOf(target);
  if (!slot) return isAccess(target) ? slotHolding(file, target.object) : undefined;
  const { owner } = slot;
  const isState = !owner || (owner.literal && !owner.isFrozen && !/\.__/.test(slot.label));
  return isState ? { slot, isEntry: false } : undefined;
}

/** The slot of the nearest top-level table that the expression is, or lies in. */
function slotHolding(file: FileAnalysis, node: Expression): Changed | undefined {
  const { slots } = outlineOf(file);
  const table = slots.tableOf(node);
  if (table)
    return table.literal && !table.isFrozen ? { slot: table.home, isEntry: true } : undefined;
  const inner = unwrapped(node);
  // A named field that is no table of ours may hold an instance, which is no state of the module.
  const isElement = inner.kind === 'Index' || (isAccess(inner) && !slots.slotOf(inner));
  return isElement ? slotHolding(file, inner.object) : undefined;
}

const accessesByKey = byChunk((file) => {
  const accesses = new Map<string, Expression[]>();
  for (const node of [...file.nodes('Member'), ...file.nodes('Index')]) {
    addTo(accesses, keyOf(node), node);
  }
  return accesses;
});

/** Every `x.key` and `x["key"]` in the file. */
export function accessesOf(file: FileAnalysis, key: string): readonly Expression[] {
  return accessesByKey(file).get(key) ?? [];
}

/** Every expression that names the slot, to read or to write it. */
export function mentionsOf(file: FileAnalysis, slot: Slot): readonly Expression[] {
  if (!slot.owner || typeof slot.name !== 'string') return referencesTo(file, slot.name);
  const { slots } = outlineOf(file);
  return accessesOf(file, slot.name).filter((node) => slots.slotOf(node) === slot);
}

/** Includes each `self.x` that falls through to a field of the class. */
export function readsOf(file: FileAnalysis, slot: Slot): Expression[] {
  const inherited = inheritedUsesOf(file, slot);
  const uses = [...mentionsOf(file, slot), ...(isOwnField(file, slot) ? [] : inherited)];
  return uses.filter((node) => !writeTo(file, node));
}

/** Each `self.x` on the objects of a class that has the slot as its field `x`. */
export function inheritedUsesOf(file: FileAnalysis, { owner, name }: Slot): Expression[] {
  if (!owner || typeof name !== 'string') return [];
  const { classes } = outlineOf(file);
  return accessesOf(file, name).filter((node) => {
    const self = isAccess(node) ? variableOf(node.object) : undefined;
    return self && classes.byObject.get(self)?.tables.includes(owner);
  });
}

/** The constructors of every class whose objects inherit from the table. */
export function constructorsUsing(file: FileAnalysis, table: TopTable | undefined): Constructor[] {
  const classes = [...outlineOf(file).classes.byTable.values()];
  return classes.flatMap(({ tables, constructors }) =>
    table && tables.includes(table) ? constructors : [],
  );
}

/** Whether a constructor gives each object a field of its own that hides the class's. */
export function isOwnField(file: FileAnalysis, slot: Slot): boolean {
  const { classes } = outlineOf(file);
  return (
    constructorsUsing(file, slot.owner).some(({ literal }) =>
      literal?.fields.some((f) => keyOf(f) === slot.name),
    ) ||
    inheritedUsesOf(file, slot).some(
      (node) => writeTo(file, node) && classes.byConstructor.has(file.functionOf(node)),
    )
  );
}
