import type { Expression, FunctionExpression, Span } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { ANY_KEY, functionsAround } from './access';
import { pathOf, resolved } from './bindings';
import { linksOf } from './module-links';
import { callGraphOf, outlineOf, returnsSomething } from './outline';
import { functionUsed, usesOf, writesByFunction, type OutsideUse } from './outside-uses';
import type { Sides } from './sides';
import type { Slot } from './slots';
import { readsOf, writesBySlot } from './state';

/** Who writes and who reads one slot of a module. */
export interface ModuleState {
  /** As the module writes it: `Weather.wind`. */
  readonly label: string;
  readonly module: string;
  readonly writers: readonly SlotUser[];
  readonly readers: readonly SlotUser[];
}

export interface SlotUser {
  readonly file: string;
  readonly span: Span;
  /** The module's function that the use is in, or that another script calls to make it. */
  readonly through: string | undefined;
  readonly sides: Sides;
}

/** The state that the expression names, in its own module or in one that the file requires. */
export function moduleStateAt(file: FileAnalysis, node: Expression): ModuleState | undefined {
  const own = outlineOf(file).slots.slotOf(node);
  const { root, keys } = pathOf(file, node);
  const source = resolved(file, root);
  const path = source.kind === 'Call' ? file.requires.get(source) : undefined;
  const module = path === undefined ? file : file.project.readableFile(path);
  const slot = module === file ? own : module && outlineOf(module).slots.exportedSlot(keys);
  return module && slot && stateOf(module, slot);
}

/** The same for the declaration of a top-level local, or of a field in a literal. */
export function moduleStateDeclaredAt(file: FileAnalysis, offset: number): ModuleState | undefined {
  const slot = outlineOf(file).slots.declaredAt(offset);
  return slot && stateOf(file, slot);
}

/** Undefined for a slot that nothing changes once the module has loaded. */
function stateOf(module: FileAnalysis, slot: Slot): ModuleState | undefined {
  if (!returnsSomething(module)) return undefined;
  const links = linksOf(module.project);
  const userAt = (file: FileAnalysis, node: Expression, fn?: FunctionExpression): SlotUser => ({
    file: file.path,
    span: node,
    through: fn && functionsAround(fn).find(({ debugName }) => debugName)?.debugName,
    sides: links.sidesAt(file, node, module),
  });
  const inside = (node: Expression): SlotUser => userAt(module, node, module.functionOf(node));
  const outside = (use: OutsideUse): SlotUser =>
    userAt(use.file, use.node, functionUsed(module, use));

  const writes = (writesBySlot(module).get(slot) ?? []).map(({ node }) => inside(node));
  const writers = [...writes, ...outsideWritesTo(module, slot, module).map(outside)];
  if (writers.length === 0) return undefined;
  const written = new Set((writesBySlot(module).get(slot) ?? []).map(({ node }) => node.start));
  const reads = readsOf(module, slot).filter(({ start }) => !written.has(start));
  const readers = [...reads.map(inside), ...outsideReadsOf(module, slot, reads).map(outside)];
  return { label: slot.label, module: module.path, writers, readers };
}

/** What other scripts do that changes the slot: directly, or through the module's functions. */
export function outsideWritesTo(
  module: FileAnalysis,
  slot: Slot,
  asker: FileAnalysis,
): OutsideUse[] {
  return linksOf(module.project)
    .changesTo(module, asker)
    .filter((use) => {
      const fn = functionUsed(module, use);
      if (!fn) return use.kind !== 'escape' && slotChangedBy(module, use) === slot;
      return [...(writesByFunction(module).get(fn) ?? [])].some((write) => write.slot === slot);
    });
}

/** The slot that is assigned, or the one whose table gets or loses an entry. */
function slotChangedBy(module: FileAnalysis, { keys, kind }: OutsideUse): Slot | undefined {
  const { slots } = outlineOf(module);
  const computedAt = keys.indexOf(ANY_KEY);
  if (computedAt < 0 && kind !== 'entry') return slots.exportedSlot(keys);
  const table = slots.exportedSlot(computedAt < 0 ? keys : keys.slice(0, computedAt))?.table;
  return table?.literal && table.home;
}

function outsideReadsOf(
  module: FileAnalysis,
  slot: Slot,
  reads: readonly Expression[],
): OutsideUse[] {
  const readers = new Set(reads.flatMap((read) => functionsAround(module.functionOf(read))));
  for (const fn of readers) {
    for (const { call } of callGraphOf(module).sitesOf(fn)) readers.add(module.functionOf(call));
  }
  const { slots } = outlineOf(module);
  const uses = module.project.requirersOf(module.path).flatMap((file) => usesOf(file, module));
  return uses.filter((use) => {
    const fn = functionUsed(module, use);
    return fn ? readers.has(fn) : use.kind === 'read' && slots.exportedSlot(use.keys) === slot;
  });
}
