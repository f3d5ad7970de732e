import type { FileSystem } from '../project/file-system';
import { findProjectRoot, loadProject } from '../project/load';
import type { Project } from '../project/tree';
import { Runtime, Stop, type Host, type Location } from '../runtime';
import { textToBytes } from '../syntax/bytes';
import { describeStop } from './budgets';
import { drawnParts } from './drawn-parts';
import { CALL_CHUNK, Entry } from './entry/entry';
import { explainNoTerrain } from './entry/no-terrain';
import { BEHAVIOURS, installGlobals } from './globals';
import { Report } from './report';
import {
  DEFAULT_BUDGETS,
  type Budgets,
  type BudgetStop,
  type RunObserver,
  type RunRequest,
  type RunResult,
  type SourceLine,
} from './run-types';
import { Scripts } from './scripts/scripts';
import { setStage } from './setting/stage';
import { budgetOf } from './stops';
import { World } from './world';

/** `os.time()` at the start of a run with seed 0: 1 January 2025. Each seed is a second later. */
const EPOCH_SECONDS = 1_735_689_600;

/** Runs a script and what it requires, to its end or that of a budget. Two runs share nothing. */
export function runScript(
  files: FileSystem,
  request: RunRequest,
  observer: RunObserver = {},
): RunResult {
  const project = loadProject(files, findProjectRoot(files, request.entry));
  return new Run(files, project, request, observer).toEnd();
}

class Run {
  private readonly budgets: Budgets;
  private readonly world: World;
  private readonly entry: Entry;

  constructor(
    files: FileSystem,
    private readonly project: Project,
    private readonly request: RunRequest,
    private readonly observer: RunObserver,
  ) {
    const { seed = 0, dataStoreFailureRate = 0, journal } = request;
    const budgets = (this.budgets = { ...DEFAULT_BUDGETS, ...request.budgets });
    const epochSeconds = EPOCH_SECONDS + (Math.trunc(seed) % 1e9);
    const runtime = new Runtime(this.createHost(seed, epochSeconds));
    const report = new Report({
      runtime,
      budgets,
      lineOf: (location) => this.lineOf(location),
      onOutput: (line) => observer.onOutput?.(line),
    });
    this.world = new World({
      runtime,
      report,
      budgets,
      behaviours: BEHAVIOURS,
      seed,
      epochSeconds,
      isClient: isClientScript(project, request.entry),
      dataStoreFailureRate,
      journal,
      createScripts: (world) => new Scripts(world, files, project),
    });
    this.entry = new Entry(this.world, project, request);
  }

  toEnd(): RunResult {
    const { world, project } = this;
    const start = performance.now();
    let stop: BudgetStop | undefined;
    try {
      installGlobals(world);
      for (const { message, file, line } of project.problems) {
        world.report.warn(textToBytes(message), { file, line });
      }
      setStage(world, project, this.request);
      this.reportProgress();
      this.entry.start();
      world.scheduler.run();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      stop = this.reportStop(error);
    }
    return this.result(stop, performance.now() - start);
  }

  private createHost(seed: number, epochSeconds: number): Host {
    return {
      seed,
      epochSeconds,
      timeoutSeconds: this.budgets.realSeconds,
      memoryLimitBytes: this.budgets.memoryMegabytes * 2 ** 20,
      virtualSeconds: () => this.world.scheduler.seconds,
      print: (text) => this.world.report.print(text),
      onTick: () => this.reportProgress(),
      onCaughtError: (error) => this.world.report.caught(error),
      roots: () => [
        this.world.game,
        ...this.world.scheduler.roots(),
        ...this.world.scripts.roots(),
      ],
      externalBytes: () => this.world.grid.byteSize,
    };
  }

  private reportProgress(): void {
    const { grid, materialColors, water, runtime, scheduler } = this.world;
    const location = runtime.location();
    const at = location && this.lineOf(location);
    this.observer.onProgress?.({
      grid,
      materialColors,
      water,
      at,
      virtualSeconds: scheduler.seconds,
    });
  }

  private reportStop(stop: Stop): BudgetStop {
    const { report, scheduler } = this.world;
    const budget = budgetOf(stop, this.budgets);
    const message = describeStop(budget, this.budgets);
    const at = this.lineOf(stop.locations.at(0) ?? scheduler.lastWaitAt);
    const stack = stop.locations.map((location) => report.stackEntry(location));
    this.observer.onOutput?.({ level: 'error', text: message, ...at, stack });
    return { budget, message, ...at };
  }

  private lineOf(location: Location | undefined): SourceLine {
    if (!location) return { file: this.request.entry, line: 1 };
    const { file, line, chunkName } = location;
    return { file, line: chunkName === CALL_CHUNK ? this.entry.callLine : line };
  }

  private result(stop: BudgetStop | undefined, milliseconds: number): RunResult {
    const { world, entry, request } = this;
    const { grid, report, materialColors, water } = world;
    const { syntaxError, filesRead, compileMilliseconds } = world.scripts.sources;
    const status = stop ? 'stopped' : report.hasFailed ? 'error' : 'finished';
    const parts = drawnParts(world);
    const isEmpty = grid.chunks().length === 0;
    return {
      status,
      stop,
      syntaxError,
      grid,
      materialColors,
      water,
      parts,
      findings: report.findings,
      notSimulated: report.unsimulated,
      files: [...filesRead],
      milliseconds: { compile: compileMilliseconds, run: milliseconds - compileMilliseconds },
      virtualSeconds: world.scheduler.seconds,
      noTerrain: isEmpty ? explainNoTerrain(world, entry, request, status) : undefined,
    };
  }
}

function isClientScript(project: Project, file: string): boolean {
  const { className, properties } = project.nodeOf(file);
  return className === 'LocalScript' || properties.RunContext === 'Client';
}
