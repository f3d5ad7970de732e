import type { FunctionExpression } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { objectDataIn, type ObjectData } from './object-data';
import { returnsSomething } from './outline';
import { exportedReach } from './outside-uses';
import { playerDataIn, type PlayerData } from './player-data';
import { purposeOf } from './purposes';
import { sharedDefaultsIn, type SharedDefault } from './shared-defaults';
import type { Slot } from './slots';
import { writesBySlot } from './state';
import { contestedSlots, type Overwrite } from './two-writers';

/** How a slot is shared. The first four kinds are mistakes. */
export type Sharing = { readonly slot: Slot } & (
  | ({ readonly kind: 'per object' } & ObjectData)
  | ({ readonly kind: 'per player' } & PlayerData)
  | { readonly kind: 'shared default'; readonly defaults: readonly SharedDefault[] }
  | { readonly kind: 'two writers'; readonly overwrites: readonly Overwrite[] }
  | { readonly kind: 'reassigned'; readonly writer: FunctionExpression }
  | { readonly kind: 'deliberate'; readonly use: 'entry' | 'lazy' | 'restored' }
);

/** One entry for each slot of the module that changes after it has loaded. */
export function sharingsIn(file: FileAnalysis): Sharing[] {
  if (!returnsSomething(file)) return [];
  const defaults = sharedDefaultsIn(file);
  const contested = contestedSlots(file);
  // A change through a default is that default's mistake, not a second one.
  const explained = new Set([...defaults.values()].flat().map(({ change }) => change.node));
  const written = [...writesBySlot(file)]
    .filter(([, writes]) => !writes.every(({ node }) => explained.has(node)))
    .map(([slot]) => slot);
  const slots = new Set([...written, ...defaults.keys(), ...contested.keys()]);
  return [...slots].flatMap((slot): Sharing | [] => {
    const objectData = objectDataIn(file, slot);
    if (objectData) return { slot, kind: 'per object', ...objectData };
    const playerData = playerDataIn(file, slot);
    if (playerData) return { slot, kind: 'per player', ...playerData };
    const shared = defaults.get(slot);
    if (shared) return { slot, kind: 'shared default', defaults: shared };
    const overwrites = contested.get(slot);
    return overwrites
      ? { slot, kind: 'two writers', overwrites }
      : (plainSharingOf(file, slot) ?? []);
  });
}

function plainSharingOf(file: FileAnalysis, slot: Slot): Sharing | undefined {
  const writes = writesBySlot(file).get(slot) ?? [];
  const purposes = new Set(writes.map((write) => purposeOf(file, write)));
  const use = (['lazy', 'restored', 'entry'] as const).find((purpose) => purposes.has(purpose));
  // Emptying a cache, or swapping a queue for the next one, is part of keeping it.
  const reassignments = writes.filter((write) => {
    const purpose = purposeOf(file, write);
    return purpose === 'overwrite' || (purpose === 'reset' && !use);
  });
  const writer = reassignments.map(({ fn }) => exportedReach(file).get(fn)).find(Boolean);
  if (writer) return { slot, kind: 'reassigned', writer };
  return use && { slot, kind: 'deliberate', use };
}
