/** Puts Roblox into a runtime: its types, and the globals that every script sees. */
import { NONE, type Value } from '../runtime';
import { installDatatypes } from './datatypes';
import { ATTRIBUTES } from './instances/attributes';
import { BASICS } from './instances/basics';
import type { Behaviour } from './instances/behaviour';
import { defineInstanceType } from './instances/instance-type';
import { MODEL } from './instances/model';
import { PARTS } from './instances/part-members';
import { SEARCHES } from './instances/searches';
import { SCRIPTS } from './scripts/script';
import { DATA_STORES } from './services/data-store';
import { GAME } from './services/game';
import { HTTP_SERVICE } from './services/http';
import { MESSAGES } from './services/messages';
import { PAGES } from './services/pages';
import { PLAYBACK } from './services/playback';
import { PLAYER_BEHAVIOURS } from './services/players';
import { SHARED_TABLE_REGISTRY, sharedTableLibrary } from './services/shared-table';
import { TERRAIN_BEHAVIOURS } from './terrain';
import { defineSignalTypes } from './threads/signal';
import { threadGlobals } from './threads/task';
import type { World } from './world';

/** Every class that does more than hold its properties. */
export const BEHAVIOURS: readonly Behaviour[] = [
  ...BASICS,
  ATTRIBUTES,
  SEARCHES,
  ...PARTS,
  MODEL,
  ...TERRAIN_BEHAVIOURS,
  ...SCRIPTS,
  ...GAME,
  ...DATA_STORES,
  HTTP_SERVICE,
  ...MESSAGES,
  PAGES,
  ...PLAYBACK,
  ...PLAYER_BEHAVIOURS,
  SHARED_TABLE_REGISTRY,
];

export function installGlobals(world: World): void {
  const { runtime, report, setup, game, workspace } = world;
  const now = (): number => setup.epochSeconds + runtime.clockSeconds();
  const single = (className: string): Value => {
    let instance: Value;
    return () => (instance ??= world.create(className));
  };

  defineSignalTypes(runtime);
  installDatatypes(runtime, {
    seed: setup.seed,
    nowMilliseconds: () => now() * 1000,
    reportFinding: (kind, message) => report.find(kind, () => message),
    noteNotSimulated: (what) => report.notSimulated(what),
  });
  const globals: Record<string, Value> = {
    game,
    Game: game,
    workspace,
    Workspace: workspace,
    Instance: defineInstanceType(world),
    SharedTable: sharedTableLibrary(world),
    ...threadGlobals(world),
    warn(...args: Value[]) {
      report.warn(args.map((value) => runtime.toText(value)).join(' '));
      return NONE;
    },
    tick: now,
    time: () => world.scheduler.seconds,
    elapsedTime: () => runtime.clockSeconds(),
    settings: single('GlobalSettings'),
    UserSettings: single('UserSettings'),
    stats: () => world.service('Stats'),
    version: () => '0.0.0.0',
  };
  for (const [name, value] of Object.entries(globals)) runtime.globals.set(name, value);
}
