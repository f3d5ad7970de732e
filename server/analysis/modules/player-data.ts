import type { Expression, FunctionExpression, Variable } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { contains } from '../syntax-queries';
import { comparedWith, functionsAround, variableOf } from './access';
import { guardsOf } from './guards';
import { linksOf } from './module-links';
import { mayHoldData } from './object-data';
import { outlineOf } from './outline';
import { usesOf } from './outside-uses';
import { playerOf } from './players';
import { provenancesOf, type Provenance } from './provenance';
import { isLaterRead, purposeOf } from './purposes';
import { guardedSide, knownSide } from './sides';
import type { Slot } from './slots';
import { accessesOf, readsOf, writesBySlot, type SlotWrite } from './state';

/** One player's data in a slot that the whole server shares. */
export interface PlayerData {
  readonly writer: FunctionExpression;
  readonly player: Variable;
  /** Undefined when only other scripts read the slot. */
  readonly read: Expression | undefined;
}

export function playerDataIn(file: FileAnalysis, slot: Slot): PlayerData | undefined {
  const writes = (writesBySlot(file).get(slot) ?? []).filter((write) => mayHoldData(file, write));
  let reads: Expression[] | undefined;
  for (const write of writes) {
    for (const provenance of provenancesOf(file, write)) {
      if (provenance.isCumulative || provenance.inputs.size === 0) continue;
      for (const writer of provenance.functions) {
        const player = playerOf(file, writer);
        if (!player) continue;
        reads ??= readsOf(file, slot).filter((read) => isLaterRead(file, slot, read));
        if (!isPlayersData(file, provenance, player, reads)) continue;
        if (tracksWhoseTurn(file, write, reads) || isClientCode(file, provenance)) continue;
        const read = reads.find((candidate) => !contains(write.statement, candidate));
        if (read || isReadOutside(file, slot)) return { writer, player, read };
      }
    }
  }
  return undefined;
}

function isPlayersData(
  file: FileAnalysis,
  { inputs, site }: Provenance,
  player: Variable,
  reads: readonly Expression[],
): boolean {
  if (inputs.has(player)) return true;
  // `setCoins(player, coins)` is about that player, if `getCoins(player)` reads it back.
  // A setter that first checks the player may be a command that is meant for everyone.
  const isArgument = player.owner.parameters.some((one) => one.name !== 'self' && inputs.has(one));
  const isChecked = guardsOf(file, site).some(({ test }) =>
    player.references.some((reference) => contains(test, reference)),
  );
  const isReadForAPlayer = (read: Expression): boolean =>
    functionsAround(file.functionOf(read)).some((fn) => playerOf(file, fn));
  return isArgument && !isChecked && reads.some(isReadForAPlayer);
}

/** A slot that holds the player as a lock, or is compared with one, is meant to hold just one. */
function tracksWhoseTurn(
  file: FileAnalysis,
  write: SlotWrite,
  reads: readonly Expression[],
): boolean {
  const isPlayer = (node: Expression | undefined): boolean => {
    const variable = variableOf(node);
    return variable !== undefined && playerOf(file, variable.owner) === variable;
  };
  if (purposeOf(file, write) === 'lazy') {
    const writes = writesBySlot(file).get(write.slot) ?? [];
    return isPlayer(write.value) || writes.some((other) => purposeOf(file, other) === 'reset');
  }
  return reads.some((read) => isPlayer(comparedWith(file, read)));
}

function isClientCode(file: FileAnalysis, { site }: Provenance): boolean {
  if (guardedSide(file, site) === 'server') return false;
  const sides = linksOf(file.project).sidesAt(file, site, file);
  if (sides.has('server') || sides.has('client')) return knownSide(sides) === 'client';
  const clientOnly = ['LocalPlayer', 'OnClientEvent', 'RenderStepped', 'CurrentCamera'];
  return clientOnly.some((name) => accessesOf(file, name).length > 0);
}

function isReadOutside(file: FileAnalysis, slot: Slot): boolean {
  const { slots } = outlineOf(file);
  const links = linksOf(file.project);
  return (slot.owner ? links.requirersOf(file, file) : []).some((requirer) => {
    links.notePointer(requirer, undefined, file);
    return usesOf(requirer, file).some(
      ({ kind, keys }) => kind === 'read' && slots.exportedSlot(keys) === slot,
    );
  });
}
