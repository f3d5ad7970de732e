/** The options that shape a run, which `voxlens run` and `voxlens preview` share. */
import { absolutePath, disk } from '../disk/disk';
import { isPlaceFile } from '../engine/project/file-names';
import { DEFAULT_BUDGETS, type Budgets, type RunRequest } from '../engine/roblox/run-types';
import { parse } from '../engine/syntax/parser';
import { UsageError } from './command';
import { printable } from './terminal';

/** For `parseArgs`. */
export const RUN_OPTIONS = {
  call: { type: 'string', multiple: true },
  seed: { type: 'string' },
  place: { type: 'string' },
  player: { type: 'boolean' },
  baseplate: { type: 'boolean' },
  'datastore-failure-rate': { type: 'string' },
  timeout: { type: 'string' },
  'virtual-time': { type: 'string' },
  memory: { type: 'string' },
  'max-threads': { type: 'string' },
  'max-instances': { type: 'string' },
  'max-output': { type: 'string' },
} as const;

export const BUDGET_FLAGS = {
  realSeconds: 'timeout',
  virtualSeconds: 'virtual-time',
  memoryMegabytes: 'memory',
  threads: 'max-threads',
  instances: 'max-instances',
  outputLines: 'max-output',
} as const satisfies Record<keyof Budgets, keyof typeof RUN_OPTIONS>;

export const RUN_OPTIONS_HELP = `Ways in:
  --call LUAU              Run this after the file, with \`module\` bound to what it returned, in
                           place of its voxlens-preview comments. May be repeated.
  --seed N                 Seed the clock and all randomness that the script does not (default 0)
  --place FILE             Start from the terrain and instances of a .rbxl, .rbxlx, .rbxm or .rbxmx
  --player                 Add a stand-in player, with a character and a camera, at the origin
  --baseplate              Add Studio's baseplate to the workspace
  --datastore-failure-rate SHARE
                           Make this share of DataStore calls fail, from 0 to 1 (default 0)

Budgets, past which the script is stopped and its terrain is kept:
  --timeout SECONDS        Real time (default ${DEFAULT_BUDGETS.realSeconds})
  --virtual-time SECONDS   Time spent waiting, which costs nothing (default ${DEFAULT_BUDGETS.virtualSeconds})
  --memory MIB             Luau's values and the voxels (default ${DEFAULT_BUDGETS.memoryMegabytes})
  --max-threads N          Threads that wait at one time (default ${DEFAULT_BUDGETS.threads})
  --max-instances N        Instances in the game (default ${DEFAULT_BUDGETS.instances})
  --max-output N           Lines of output (default ${DEFAULT_BUDGETS.outputLines})`;

type Option<T> = T extends { multiple: true }
  ? string[]
  : T extends { type: 'boolean' }
    ? boolean
    : string;
type OptionValues = { [Name in keyof typeof RUN_OPTIONS]?: Option<(typeof RUN_OPTIONS)[Name]> };

export type RunOptions = Pick<RunRequest, 'calls' | 'seed' | 'player' | 'baseplate'> & {
  readonly dataStoreFailureRate: number;
  readonly budgets: Budgets;
};

/** Reads all but `--place`, which is for `readPlaceFile`. Throws a UsageError for a bad value. */
export function readRunOptions(values: OptionValues): RunOptions {
  const number = (
    flag: 'seed' | 'datastore-failure-rate' | (typeof BUDGET_FLAGS)[keyof Budgets],
    wanted: string,
    isValid: (number: number) => boolean,
  ): number | undefined => {
    const text = values[flag];
    if (text === undefined) return undefined;
    if (text.trim() !== '' && Number.isFinite(+text) && isValid(+text)) return +text;
    throw new UsageError(`--${flag} takes ${wanted}, not "${printable(text)}".`);
  };
  const budget = (name: keyof Budgets): number =>
    number(BUDGET_FLAGS[name], 'a number above 0', (limit) => limit > 0) ?? DEFAULT_BUDGETS[name];

  values.call?.forEach(checkCall);
  return {
    calls: values.call,
    seed: number('seed', 'a whole number', Number.isSafeInteger),
    player: values.player,
    baseplate: values.baseplate,
    dataStoreFailureRate:
      number('datastore-failure-rate', 'a number from 0 to 1', (n) => n >= 0 && n <= 1) ?? 0,
    budgets: {
      realSeconds: budget('realSeconds'),
      virtualSeconds: budget('virtualSeconds'),
      memoryMegabytes: budget('memoryMegabytes'),
      threads: budget('threads'),
      instances: budget('instances'),
      outputLines: budget('outputLines'),
    },
  };
}

function checkCall(code: string): void {
  const error = parse(code).errors.at(0);
  if (error) throw new UsageError(printable(`--call "${code}" is not Luau: ${error.message}`));
}

/** The absolute path of the script that the user named, once it is known to be readable. */
export function findScript(typed: string): string {
  const file = absolutePath(typed);
  const refuse = (cause: string): UsageError =>
    new UsageError(printable(`cannot run ${typed}: ${cause}.`));
  if (disk.kindOf(file) === 'folder') throw refuse('it is a folder; name a script in it');
  if (isPlaceFile(file)) throw refuse('it is no script; see --place, or voxlens inspect');
  let text: string | undefined;
  try {
    text = disk.readText(file);
  } catch (error) {
    throw error instanceof Error ? refuse(error.message) : error;
  }
  if (text === undefined) throw refuse('there is no such file');
  return file;
}
