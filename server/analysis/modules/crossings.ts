import type { Expression, Node } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { ANY_KEY, functionsAround } from './access';
import { linksOf } from './module-links';
import { callGraphOf, outlineOf } from './outline';
import { functionUsed, usesOf, type OutsideUse } from './outside-uses';
import { guardedSide, knownSide, opposite, type Side, type Sides } from './sides';
import { outsideWritesTo } from './slot-users';
import type { Slot } from './slots';
import { writesBySlot, type SlotWrite } from './state';
import { flowOf } from './table-flow';

/** A read, on one side, of a module's slot that only the other side writes. */
interface Crossing {
  readonly read: Expression;
  readonly side: Side;
  readonly slot: Slot;
  readonly writers: readonly Writer[];
}

interface Writer {
  readonly file: FileAnalysis;
  readonly node: Node;
  readonly sides: Sides;
}

export function* crossingsIn(file: FileAnalysis): Iterable<Crossing> {
  const links = linksOf(file.project);
  if (file.requires.size === 0) return;
  const hasSideTests = /is_?(server|client)/i.test(file.chunk.text);
  if (!hasSideTests && !knownSide(links.sidesOf(file, file))) return;
  for (const path of new Set(file.requires.values())) {
    const module = file.project.readableFile(path);
    if (!module || !outlineOf(module).slots.exported?.literal) continue;
    const writersBySlot = new Map<Slot, readonly Writer[]>();
    for (const use of usesOf(file, module)) {
      const slot = slotRead(module, use);
      const writers = slot && remembered(writersBySlot, slot, () => writersOf(module, slot, file));
      if (!slot || !writers?.length) continue;
      const side = knownSide(links.sidesAt(file, use.node, file));
      if (!side || !writers.every(({ sides }) => isOnly(sides, opposite(side)))) continue;
      if (!mayBeSynced(module, use, opposite(side))) yield { read: use.node, side, slot, writers };
    }
  }
}

function isOnly(sides: Sides, side: Side): boolean {
  return sides.size === 1 && sides.has(side);
}

/** A field, or the slot that a getter does nothing but return. */
function slotRead(module: FileAnalysis, use: OutsideUse): Slot | undefined {
  const { slots } = outlineOf(module);
  if (use.kind === 'read') return slots.exportedSlot(use.keys);
  const [statement] = (use.kind === 'call' && functionUsed(module, use)?.body.statements) || [];
  const result = statement?.kind === 'Return' ? statement.values.at(0) : undefined;
  return result && slots.slotOf(result.kind === 'Index' ? result.object : result);
}

function writersOf(module: FileAnalysis, slot: Slot, asker: FileAnalysis): Writer[] {
  const links = linksOf(module.project);
  const direct = outsideWritesTo(module, slot, asker)
    .filter((use) => !functionUsed(module, use))
    .map(({ file, node }) => ({ file, node, sides: links.sidesAt(file, node, asker) }));
  const writes = writesBySlot(module).get(slot) ?? [];
  return [...direct, ...writes.flatMap((write) => callersOf(module, write, asker))];
}

/** Goes back from a write in the module to a test of the side, or to the scripts that call it. */
function callersOf(module: FileAnalysis, write: SlotWrite, asker: FileAnalysis): Writer[] {
  const links = linksOf(module.project);
  const changes = links.changesTo(module, asker);
  const writers: Writer[] = [];
  const nodes = new Set<Node>([write.node]);
  for (const node of nodes) {
    const guard = guardedSide(module, node);
    const around = functionsAround(module.functionOf(node));
    const sites = around.flatMap((fn) => callGraphOf(module).sitesOf(fn));
    const calls = changes.filter((use) => around.some((fn) => fn === functionUsed(module, use)));
    const outerSites = sites.filter(({ fn }) => fn === around.at(-1));
    if (guard || (calls.length === 0 && outerSites.length === 0)) {
      writers.push({ file: module, node, sides: new Set([guard ?? 'unknown']) });
      continue;
    }
    for (const { call } of sites) nodes.add(call);
    for (const { file, node: call } of calls) {
      writers.push({ file, node: call, sides: links.sidesAt(file, call, asker) });
    }
  }
  return writers;
}

/** Whether code on the reader's side may fill the slot in a way that does not name it. */
function mayBeSynced(module: FileAnalysis, read: OutsideUse, writing: Side): boolean {
  const { slots } = outlineOf(module);
  const slot = slotRead(module, read);
  const holders = [slot?.owner, slot?.table].flatMap((table) => table ?? []);
  const isFilledInside = holders.some(
    ({ home, literal }) =>
      (home !== slot && writesBySlot(module).has(home)) ||
      (literal && flowOf(module, [literal]).escapes.length > 0),
  );
  const links = linksOf(module.project);
  const isFilledOutside = links.changesTo(module, read.file).some((use) => {
    const isWhole = use.keys.every((key, at) => key === ANY_KEY || key === read.keys[at]);
    const isChange = use.kind !== 'call' && !functionUsed(module, use);
    return isWhole && isChange && !isOnly(links.sidesAt(use.file, use.node, read.file), writing);
  });
  return isFilledInside || isFilledOutside || slots.exported?.metatable !== undefined;
}
