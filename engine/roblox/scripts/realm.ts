import { LuauError, NONE, Table, type Results, type Thread, type Value } from '../../runtime';
import { Instance } from '../instances/instance';
import type { Job } from '../threads/scheduler';
import type { World } from '../world';
import { Script } from './script';

const LOAD_FAILED = 'Requested module experienced an error while loading';
const NOT_ONE_VALUE = 'Module code did not return exactly one value';

type Module =
  | { readonly state: 'loading'; readonly thread: Thread; readonly waiters: Job[] }
  | { readonly state: 'loaded'; readonly value: Value }
  | { readonly state: 'failed'; readonly message: string };

/** The scripts that share modules, `_G` and `shared`: those of one Actor, or all the others. */
export class Realm {
  private readonly sharedGlobals = { _G: new Table(), shared: new Table() };
  private readonly modules = new Map<Script, Module>();
  /** The module that each thread waits for another thread to load. */
  private readonly awaited = new Map<Thread, Script>();

  constructor(private readonly world: World) {}

  /** The globals that are a script's own. */
  globalsFor(script: Script): Record<string, Value> {
    const require = (target: Value): Results => this.require(this.moduleFor(script, target));
    return { ...this.sharedGlobals, script, require };
  }

  /** Runs a script in the running thread. A ModuleScript's result is kept for `require`. */
  run(
    script: Script,
    globals: Record<string, Value>,
    then: (results: readonly Value[]) => Results,
    recover: (error: LuauError) => Results,
  ): Results {
    const { runtime, scheduler, scripts } = this.world;
    const waiters: Job[] = [];
    const settle = (module: Module): void => {
      this.modules.set(script, module);
      for (const job of waiters) {
        if (scheduler.release(job) && job.thread) scheduler.soon(job.thread);
      }
    };
    const fail = (error: LuauError): Results => {
      settle({ state: 'failed', message: LOAD_FAILED });
      return recover(error);
    };

    this.modules.set(script, { state: 'loading', thread: runtime.currentThread(), waiters });
    let body: Value;
    try {
      body = scripts.sources.compile(script, globals);
    } catch (error) {
      if (error instanceof LuauError) return fail(error);
      throw error;
    }
    const finish = (results: readonly Value[]): Results => {
      const [value] = results;
      settle(
        results.length === 1
          ? { state: 'loaded', value }
          : { state: 'failed', message: NOT_ONE_VALUE },
      );
      return then(results);
    };
    return runtime.callThen(body, NONE, finish, fail);
  }

  /** For the memory count. */
  roots(): Value[] {
    const loaded = Array.from(this.modules, ([script, module]) => [
      script,
      module.state === 'loaded' && module.value,
    ]);
    return [...Object.values(this.sharedGlobals), ...loaded.flat()];
  }

  private require(script: Script): Results {
    const module = this.modules.get(script);
    if (module?.state === 'loaded') return module.value;
    if (module?.state === 'failed') throw new LuauError(module.message);
    if (module) return this.waitFor(script, module.waiters);
    const again = (): Results => this.require(script);
    return this.run(script, this.globalsFor(script), again, (error) => {
      // Roblox shows the module's own error, even when the `require` is in a `pcall`.
      this.world.report.error(error);
      return again();
    });
  }

  private waitFor(script: Script, waiters: Job[]): Results {
    const { runtime, scheduler } = this.world;
    const current = runtime.currentThread();
    for (let next: Script | undefined = script; next;) {
      const module = this.modules.get(next);
      if (module?.state !== 'loading') break;
      if (module.thread === current)
        throw new LuauError('Requested module was required recursively');
      next = this.awaited.get(module.thread);
    }
    return scheduler.suspend(
      (job) => {
        waiters.push(job);
        this.awaited.set(current, script);
      },
      () => {
        this.awaited.delete(current);
        return this.require(script);
      },
    );
  }

  private moduleFor(from: Script, target: Value): Script {
    const { scripts, report } = this.world;
    if (typeof target === 'number') {
      report.notSimulated('require of an asset id');
      throw new LuauError(
        `Unable to find module for asset id ${target}: the preview never uses the network.`,
      );
    }
    const found = typeof target === 'string' ? scripts.resolve(from, target) : target;
    if (found instanceof Script && found.className === 'ModuleScript') return found;
    if (typeof target === 'string' && found instanceof Instance) {
      throw new LuauError(`"${target}" leads to a ${found.className}, not to a ModuleScript`);
    }
    throw new LuauError('Attempted to call require with invalid argument(s).');
  }
}
