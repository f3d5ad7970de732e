import type { Chunk, Expression, FunctionExpression } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { wrapped } from '../syntax-queries';
import { ANY_KEY, literalText, writeTo } from './access';
import { pathOf, resolved } from './bindings';
import { changeTo } from './changes';
import { callGraphOf, outlineOf } from './outline';
import { provenancesOf } from './provenance';
import { writesBySlot, type SlotWrite } from './state';
import { flowOf, type Sighting } from './table-flow';

/** What a script does with a module that it requires, or with a part of it. */
export interface OutsideUse {
  readonly file: FileAnalysis;
  readonly node: Expression;
  /** From what the module returns to the part that is used. */
  readonly keys: readonly string[];
  /** An `entry` alters that part in place. An `escape` hands it to code that is out of sight. */
  readonly kind: 'read' | 'assign' | 'update' | 'entry' | 'call' | 'escape';
  /** The assigned value, or a call's arguments with the receiver first. */
  readonly values: readonly Expression[];
}

const usesByModule = byChunk(() => new WeakMap<Chunk, OutsideUse[]>());

export function usesOf(file: FileAnalysis, module: FileAnalysis): readonly OutsideUse[] {
  return remembered(usesByModule(file), module.chunk, () => findUses(file, module));
}

function findUses(file: FileAnalysis, module: FileAnalysis): OutsideUse[] {
  const requires = [...file.requires]
    .filter(([, path]) => path === module.path)
    .map(([call]) => call);
  const { sightings, escapes, exports } = flowOf(file, requires, {
    enters: () => true,
    pursues: (keys) => isWorthFollowing(module, keys),
  });
  const uses: OutsideUse[] = [];
  for (const sighting of sightings) {
    const { node, below, isVague, copyDepth } = sighting;
    const isCopy = below.length <= copyDepth + 1 && copyDepth >= 0;
    const use = isVague || isCopy ? undefined : useAt(file, sighting);
    if (use) uses.push({ file, node, keys: below, values: [], ...use });
  }
  for (const { node, below } of [...escapes, ...exports]) {
    uses.push({ file, node, keys: below, kind: 'escape', values: [] });
  }
  return uses;
}

/** Only the module's own tables and functions can lead to its state. */
function isWorthFollowing(module: FileAnalysis, keys: readonly string[]): boolean {
  const { slots } = outlineOf(module);
  const computedAt = keys.indexOf(ANY_KEY);
  const slot = slots.exportedSlot(computedAt < 0 ? keys : keys.slice(0, computedAt));
  if (slot?.table) return slot.table.literal !== undefined || keys.length === 0;
  return slot?.initial !== undefined && slots.functionNamed(slot.initial) !== undefined;
}

function useAt(
  file: FileAnalysis,
  { node, below: keys, isField }: Sighting,
): (Partial<OutsideUse> & Pick<OutsideUse, 'kind'>) | undefined {
  const write = writeTo(file, node);
  if (write) {
    const kind = write.statement.kind === 'CompoundAssignment' ? 'update' : 'assign';
    return isField ? { kind, values: write.value ? [write.value] : [] } : undefined;
  }
  const outer = wrapped(file, node);
  const parent = file.parentOf(outer);
  if (outer !== node) return undefined;
  if (parent?.kind === 'Call' && parent.callee === node) {
    return { kind: 'call', node: parent, values: parent.args };
  }
  if (parent?.kind === 'MethodCall' && parent.object === node) {
    const values = [node, ...parent.args];
    return { kind: 'call', node: parent, keys: [...keys, parent.name.name], values };
  }
  if (parent?.kind === 'Call' && changeTo(file, node)) return { kind: 'entry', node: parent };
  return isField ? { kind: 'read' } : undefined;
}

/** The function of the module that the use calls, or hands on to be called. */
export function functionUsed(
  module: FileAnalysis,
  { keys, kind }: OutsideUse,
): FunctionExpression | undefined {
  if (kind !== 'call' && kind !== 'escape') return undefined;
  const { slots } = outlineOf(module);
  const initial = slots.exportedSlot(keys)?.initial;
  return initial && slots.functionNamed(initial);
}

/** For each function, the writes that a call of it leads to. */
export const writesByFunction = byChunk((file) => {
  const writes = new Map<FunctionExpression, Set<SlotWrite>>();
  for (const write of [...writesBySlot(file).values()].flat()) {
    for (const fn of provenancesOf(file, write).flatMap(({ functions }) => functions)) {
      remembered(writes, fn, () => new Set()).add(write);
    }
  }
  return writes;
});

/** Whether the use can change the module's state. */
export function mayChange(module: FileAnalysis, use: OutsideUse): boolean {
  if (use.kind === 'read') return false;
  if (use.kind !== 'call' && use.kind !== 'escape') return true;
  const fn = functionUsed(module, use);
  if (fn) return writesByFunction(module).has(fn);
  if (use.kind === 'call' || use.keys.includes(ANY_KEY)) return false;
  const table = outlineOf(module).slots.exportedSlot(use.keys)?.table;
  return table?.literal !== undefined && !table.isFrozen;
}

/** For each function that a script can run through `require`, the exported one that leads to it. */
export const exportedReach = byChunk((file) => {
  const graph = callGraphOf(file);
  const methods = outlineOf(file).classes.byMethod.keys();
  return graph.reachedFrom([...graph.exportedFunctions(), ...methods]);
});

/** Two scripts hand over the same value if they get the same key. */
export function valueKeyOf(file: FileAnalysis, value: Expression): string {
  const inner = resolved(file, value);
  const { root, keys } = pathOf(file, inner);
  const source = resolved(file, root);
  const module = source.kind === 'Call' ? file.requires.get(source) : undefined;
  if (module !== undefined) return [module, ...keys].join('.');
  const isGlobal = root.kind === 'GlobalName' && root.name !== 'script';
  if (isGlobal) return [root.name, ...keys].join('.');
  return literalText(inner) ?? `${file.path}: ${file.chunk.text.slice(inner.start, inner.end)}`;
}
