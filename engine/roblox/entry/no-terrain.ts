/** Explains a run that made no terrain, and offers what might. */
import { isFunction } from '../../runtime';
import { bytesToText } from '../../syntax/bytes';
import type { NoTerrain, RunRequest, RunResult, WayIn } from '../run-types';
import type { World } from '../world';
import { callsOfModule, callsOfScript, functionNamesOf } from './calls';
import type { Entry } from './entry';

const MAX_NAMES = 6;

const PLAYER: WayIn = { kind: 'player', label: 'Preview with a player' };
const BASEPLATE: WayIn = { kind: 'baseplate', label: 'Preview with a baseplate' };
const PLACE: WayIn = { kind: 'place', label: 'Start from a place file' };

/** The likeliest cause gives the reason, and every cause adds its ways in. */
export function explainNoTerrain(
  world: World,
  entry: Entry,
  request: RunRequest,
  status: RunResult['status'],
): NoTerrain {
  if (world.scripts.sources.syntaxError && status === 'error') {
    return { reason: 'A script does not parse.', waysIn: [] };
  }
  const ending = {
    error: 'The script failed before it made any terrain.',
    stopped: 'The script was stopped before it made any terrain.',
    finished: undefined,
  }[status];
  const plain = [uncalledModule(world, entry), missingPlayer(world, request)];
  const isIdle = ending === undefined && !plain.some(Boolean);
  const causes = [
    ...plain,
    missingParts(world, request),
    isIdle ? idleScript(world, entry) : undefined,
    ending === undefined ? undefined : { reason: ending, waysIn: [] },
  ].filter((cause) => cause !== undefined);
  const waysIn = [...new Set(causes.flatMap((cause) => cause.waysIn))];
  return { reason: bytesToText(causes[0].reason), waysIn };
}

function uncalledModule(
  { scripts }: World,
  { module, chunk, hasCalls }: Entry,
): NoTerrain | undefined {
  const names = functionNamesOf(module);
  if (hasCalls || !chunk || (names.length === 0 && !isFunction(module))) return undefined;
  return {
    reason: `This module returns ${names.length > 0 ? listed(names) : 'a function'}.`,
    waysIn: callsOfModule(module, scripts.sources.chunks.values(), chunk),
  };
}

function listed(names: readonly string[]): string {
  const shown =
    names.length > MAX_NAMES
      ? [...names.slice(0, MAX_NAMES - 1), `${names.length - MAX_NAMES + 1} more functions`]
      : names;
  return shown.length === 1 ? shown[0] : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

function missingPlayer({ clues, setup }: World, request: RunRequest): NoTerrain | undefined {
  if (!clues.wantsPlayer || request.player || setup.isClient) return undefined;
  return { reason: 'This script follows a player, and there is none.', waysIn: [PLAYER] };
}

function missingParts({ clues, report }: World, request: RunRequest): NoTerrain | undefined {
  const place = request.place ? [] : [PLACE];
  const baseplate = request.baseplate ? [] : [BASEPLATE];
  if (clues.wantsBaseplate) {
    return { reason: 'This script looks for the baseplate.', waysIn: [...baseplate, ...place] };
  }
  if (clues.endlessWait !== undefined) {
    return { reason: `This script never gets past ${clues.endlessWait}.`, waysIn: place };
  }
  const { lastMiss } = clues;
  const isMissing = lastMiss && !lastMiss.parent.childNamed(lastMiss.name);
  if (isMissing && (!report.hasFailed || report.hasErrorAbout(lastMiss.name))) {
    const name = `${lastMiss.parentName}.${lastMiss.name}`;
    return { reason: `This script looks for ${name}, which is not there.`, waysIn: place };
  }
  if (report.hasFailed) return undefined;
  if (clues.hasMissedRay) {
    return { reason: "This script's rays hit nothing.", waysIn: [...baseplate, ...place] };
  }
  if (!clues.readsPlace || request.place) return undefined;
  return { reason: 'This script reads the parts of a place.', waysIn: [...place, ...baseplate] };
}

function idleScript({ clues, grid, parts, report }: World, { chunk, hasCalls }: Entry): NoTerrain {
  const waysIn = chunk && !hasCalls ? callsOfScript(chunk) : [];
  if (report.findings.some(({ kind }) => kind === 'swallowed-error')) {
    return { reason: 'A Terrain call failed inside pcall.', waysIn: [] };
  }
  if (report.findings.some(({ kind }) => kind === 'unaligned')) {
    return {
      reason: 'A region is off the 4-stud grid, and may have been cut to nothing.',
      waysIn: [],
    };
  }
  if (clues.silentEvent !== undefined) {
    return {
      reason: `This script waits for ${clues.silentEvent}, which never fires here.`,
      waysIn,
    };
  }
  if (clues.hasReadEmptyStore) {
    return { reason: 'This script reads a data store, and they all start empty.', waysIn };
  }
  if (grid.revision > 0) {
    return { reason: "This script's Terrain calls leave only air.", waysIn };
  }
  const made = [...parts].some(({ madeAt }) => madeAt) ? 'makes parts, but ' : '';
  return { reason: `This script ${made}writes no voxels.`, waysIn };
}
