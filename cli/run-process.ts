/**
 * Runs a script in a child process. The engine keeps the budgets itself; behind them stand hard caps
 * on the process, for what the engine cannot count or interrupt.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import v8 from 'node:v8';
import { defaultMaterialColors } from '../engine/datatypes/materials';
import { DEFAULT_WATER } from '../engine/datatypes/water';
import { describeStop } from '../engine/roblox/budgets';
import type { Budgets, BudgetStop, OutputLine, RunRequest } from '../engine/roblox/run-types';
import { VoxelGrid } from '../engine/voxels/grid';
import type { ChildRequest } from './run-child';
import { CHILD_FLAG, decodeMessages, MESSAGE_DESCRIPTOR, type Ending } from './run-messages';

/** Starting, and handing over a large terrain, are not the script's time. */
const GRACE_SECONDS = 5;
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;
/** The engine's own code and tables, and the garbage that is not collected yet. */
const SPARE_MEGABYTES = 512;

export type RunOutcome = Ending & { readonly grid: VoxelGrid };

export async function runInChild(
  request: RunRequest & { readonly budgets: Budgets },
  onOutput: (lines: readonly OutputLine[]) => void,
): Promise<RunOutcome> {
  const { budgets } = request;
  const start = performance.now();
  const heapMegabytes = Math.ceil(budgets.memoryMegabytes * 2 + SPARE_MEGABYTES);
  const child = spawn(
    process.execPath,
    [...heapFlags(heapMegabytes), process.argv[1], 'run', CHILD_FLAG],
    { stdio: ['pipe', 'ignore', 'pipe', 'pipe'] },
  );
  const messages = child.stdio[MESSAGE_DESCRIPTOR];
  if (!(messages instanceof Readable)) throw new Error('The child process has no pipe.');
  const closed = once(child, 'close');
  let complaint = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (complaint += text));
  const childRequest: ChildRequest = { request, maxResidentBytes: heapMegabytes * 2 ** 20 };
  // A child that has died cannot be written to, which `closed` goes on to explain.
  child.stdin?.on('error', () => undefined).end(v8.serialize(childRequest));

  const capMilliseconds = (budgets.realSeconds + GRACE_SECONDS) * 1000;
  const timer = setTimeout(
    () => child.kill('SIGKILL'),
    Math.min(capMilliseconds, MAX_TIMER_MILLISECONDS),
  );
  const grid = new VoxelGrid();
  let at = { file: request.entry, line: 1 };
  let ending: Ending | undefined;
  for await (const message of decodeMessages(messages)) {
    for (const chunk of message.chunks) grid.setChunk(chunk);
    onOutput(message.output);
    at = message.at ?? at;
    ending = message.ending;
  }
  clearTimeout(timer);
  await closed;
  if (ending) return { ...ending, grid };

  const isOutOfMemory =
    child.signalCode !== null || complaint === '' || /FATAL|Fatal/.test(complaint);
  if (!isOutOfMemory)
    throw new Error(`The engine failed, which is a bug in voxlens:\n${complaint}`);
  const budget = child.killed ? 'realSeconds' : 'memoryMegabytes';
  const stop = { budget, message: describeStop(budget, budgets), ...at } satisfies BudgetStop;
  onOutput([{ level: 'error', text: stop.message, ...at }]);
  return { ...endingOfKilled(stop, performance.now() - start), grid };
}

/** Scripts make garbage fast, and a large young generation collects it far more cheaply. */
function heapFlags(heapMegabytes: number): string[] {
  return [`--max-old-space-size=${heapMegabytes}`, '--max-semi-space-size=64'];
}

function endingOfKilled(stop: BudgetStop, milliseconds: number): Ending {
  return {
    status: 'stopped',
    stop,
    syntaxError: undefined,
    materialColors: defaultMaterialColors(),
    water: DEFAULT_WATER,
    partCount: 0,
    findings: [],
    notSimulated: [],
    files: [],
    milliseconds: { compile: 0, run: milliseconds },
    virtualSeconds: 0,
    noTerrain: undefined,
  };
}
