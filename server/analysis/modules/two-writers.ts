import type { Expression } from '../../../engine/syntax/ast';
import { walk } from '../../../engine/syntax/walk';
import { addTo } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { isAccess, keyOf } from './access';
import { resolved } from './bindings';
import { runsAtLoad } from './load-order';
import { linksOf } from './module-links';
import { isModuleScript, outlineOf } from './outline';
import { functionUsed, valueKeyOf, writesByFunction, type OutsideUse } from './outside-uses';
import { provenancesOf } from './provenance';
import { purposeOf } from './purposes';
import { isInActor, knownSide, type Side } from './sides';
import type { Slot } from './slots';

/** A script that replaces what a slot holds with a value of its own. */
export interface Overwrite {
  readonly use: OutsideUse;
  readonly value: Expression;
  readonly side: Side;
}

/** The slots that two scripts on one side overwrite. The first two overwrites of each differ. */
export function contestedSlots(module: FileAnalysis): Map<Slot, Overwrite[]> {
  const links = linksOf(module.project);
  const overwrites = new Map<Slot, Overwrite[]>();
  // Most modules of a library have no side, and their requirers are then not worth a look.
  const sides = links.sidesOf(module, module);
  if (!sides.has('server') && !sides.has('client')) return overwrites;
  for (const use of links.changesTo(module, module)) {
    for (const [slot, value] of valuesPutBy(module, use)) {
      const side = knownSide(links.sidesAt(use.file, use.node, module));
      if (side && isOwnValue(use, value)) addTo(overwrites, slot, { use, value, side });
    }
  }
  const contested = new Map<Slot, Overwrite[]>();
  for (const [slot, all] of overwrites) {
    const rivals = rivalsAmong(all, 'server') ?? rivalsAmong(all, 'client');
    if (rivals) contested.set(slot, rivals);
  }
  return contested;
}

function valuesPutBy(module: FileAnalysis, use: OutsideUse): [Slot, Expression][] {
  if (use.kind === 'assign') {
    const slot = outlineOf(module).slots.exportedSlot(use.keys);
    return slot?.owner?.literal ? use.values.map((value) => [slot, value]) : [];
  }
  const setter = use.kind === 'call' ? functionUsed(module, use) : undefined;
  if (!setter) return [];
  return [...(writesByFunction(module).get(setter) ?? [])].flatMap((write) => {
    if (purposeOf(module, write) !== 'overwrite') return [];
    const sources = provenancesOf(module, write).filter(({ isCumulative }) => !isCumulative);
    const index = setter.parameters.findLastIndex(
      (parameter) =>
        parameter.name !== 'self' && sources.some(({ inputs }) => inputs.has(parameter)),
    );
    return index >= 0 && index < use.values.length ? [[write.slot, use.values[index]]] : [];
  });
}

function isOwnValue({ file, node, keys }: OutsideUse, value: Expression): boolean {
  const { kind } = resolved(file, value);
  if (kind === 'Nil' || isInActor(file) || mentionsKey(value, keys.at(-1))) return false;
  // Later on, a module's functions and a script's flags report events, which is sharing on purpose.
  return runsAtLoad(file, node) || (!isModuleScript(file) && kind !== 'Boolean');
}

/** `Score.total = Score.total + 1` builds on the value of the other script. */
function mentionsKey(value: Expression, key: string | undefined): boolean {
  let isMentioned = false;
  if (value.kind === 'Binary' || value.kind === 'Unary' || value.kind === 'Call') {
    walk(value, (node) => void (isMentioned ||= isAccess(node) && keyOf(node) === key));
  }
  return isMentioned;
}

function rivalsAmong(overwrites: readonly Overwrite[], side: Side): Overwrite[] | undefined {
  const onSide = overwrites.filter((overwrite) => overwrite.side === side);
  const [first] = onSide;
  const keyFor = ({ use, value }: Overwrite): string => valueKeyOf(use.file, value);
  const rival = onSide.find(
    (other) => other.use.file.path !== first.use.file.path && keyFor(other) !== keyFor(first),
  );
  return rival && [first, rival, ...onSide.filter((other) => other !== first && other !== rival)];
}
