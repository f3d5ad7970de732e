import {
  LuauError,
  NONE,
  type Location,
  type Results,
  type Thread,
  type Value,
} from '../../runtime';
import { stopFor } from '../stops';
import type { World } from '../world';
import { Timers } from './timers';

export const FRAMES_PER_SECOND = 60;

/** Roblox's limit on work that defers more work. */
const MAX_DEFER_DEPTH = 80;
/** Per-frame handlers alone keep a run going until the terrain has been still for this long. */
const QUIET_SECONDS = 30;

/** RunService's events, in a frame's order. Timers fire between these and Heartbeat. */
const EARLY_EVENTS = [
  'RenderStepped',
  'PreRender',
  'PreAnimation',
  'Stepped',
  'PreSimulation',
  'PostSimulation',
];
export const FRAME_EVENTS = [...EARLY_EVENTS, 'Heartbeat'];

/** Something that waits: a thread, or work of the engine's own such as a tween. */
export interface Job {
  readonly thread: Thread | undefined;
  /** The values that it keeps alive. */
  readonly values: readonly Value[];
  /** The line that began the wait. */
  readonly at: Location | undefined;
  timer?: { readonly frame: number; readonly action: () => void };
}

/** Runs threads on virtual time, which jumps over every frame in which nothing happens. */
export class Scheduler {
  frame = 0;
  /** Stands for the running line between two threads. */
  lastWaitAt: Location | undefined = undefined;
  private readonly jobs = new Set<Job>();
  private readonly lastJobs = new Map<Thread, Job>();
  private readonly timers = new Timers<Job>();
  private deferred: (() => void)[] = [];
  private deferDepth = 0;
  private lastEdit = { frame: 0, revision: 0 };

  constructor(private readonly world: World) {}

  get seconds(): number {
    return this.frame / FRAMES_PER_SECOND;
  }

  /** Runs until nothing is left but threads that wait for events. */
  run(): void {
    this.runDeferred();
    for (let frame = this.nextFrame(); frame !== undefined; frame = this.nextFrame()) {
      if (frame / FRAMES_PER_SECOND > this.world.setup.budgets.virtualSeconds) {
        return this.stopIfAnyThreadIsDue();
      }
      this.frame = frame;
      this.runFrame();
    }
  }

  /** Runs a thread until it yields. An error ends that thread alone. */
  resume(thread: Thread, args: readonly Value[]): void {
    const { runtime, report } = this.world;
    runtime.spend(20);
    // Resuming a dead thread shows an error, but no thread has died of it.
    const canRun = thread.status === 'suspended';
    const outcome = runtime.resume(thread, args);
    if (outcome.status !== 'failed') return;
    report.hasFailed ||= canRun;
    report.error(outcome.error);
  }

  spawn(body: Value, args: readonly Value[] = NONE): void {
    this.resume(this.world.runtime.createThread(body), args);
  }

  /** Resumes the thread as soon as the running one, and those deferred before it, have yielded. */
  defer(thread: Thread, args: readonly Value[] = NONE): void {
    if (this.deferDepth >= MAX_DEFER_DEPTH) {
      throw new LuauError(
        `Maximum re-entrancy depth (${MAX_DEFER_DEPTH}) exceeded calling task.defer`,
      );
    }
    const job = this.hold(thread, args);
    this.deferred.push(() => this.wake(job, args));
  }

  /** As `defer`, but a long chain of them goes on in the next frame, and never fails. */
  soon(thread: Thread, args: readonly Value[] = NONE): void {
    if (this.deferDepth < MAX_DEFER_DEPTH / 2) return this.defer(thread, args);
    const job = this.hold(thread, args);
    this.setTimer(job, 0, () => this.wake(job, args));
  }

  /** Notes that a thread waits. It counts toward the budget until `wake` or `release`. */
  hold(thread: Thread | undefined, values: readonly Value[] = NONE): Job {
    const { runtime, setup } = this.world;
    if (this.jobs.size >= setup.budgets.threads) throw stopFor(runtime, setup.budgets, 'threads');
    const job = { thread, values, at: runtime.location() };
    this.lastWaitAt = job.at ?? this.lastWaitAt;
    this.jobs.add(job);
    if (thread) this.lastJobs.set(thread, job);
    runtime.allocate(500);
    return job;
  }

  /** Suspends the running thread, once `register` has arranged for its job to be woken. */
  suspend(register: (job: Job) => void, then?: (values: readonly Value[]) => Results): Results {
    const { runtime } = this.world;
    // Where a thread cannot yield, `yield` raises Luau's error, and nothing must be left waiting.
    if (runtime.canYield()) register(this.hold(runtime.currentThread()));
    return runtime.yield(NONE, then);
  }

  /** Suspends the running thread. `then` gets the time that has passed. */
  sleep(seconds: number, then: (elapsed: number) => Results): Results {
    const start = this.frame;
    const elapsed = (): number => (this.frame - start) / FRAMES_PER_SECOND;
    return this.suspend(
      (job) => this.setTimer(job, seconds, () => this.wake(job, [elapsed()])),
      ([given]) => then(typeof given === 'number' ? given : elapsed()),
    );
  }

  /** Does work of the engine's own later. It never makes a run go past its budget. */
  later(seconds: number, values: readonly Value[], action: () => void): Job {
    const job = this.hold(undefined, values);
    this.setTimer(job, seconds, () => {
      this.release(job);
      // In a thread, so that an error in it is shown like any other.
      this.spawn(() => void action());
    });
    return job;
  }

  /** Acts on the first frame by which that time has passed, and never on this one. */
  setTimer(job: Job, seconds: number, action: () => void): void {
    let frames = seconds > 0 ? Math.ceil(seconds * FRAMES_PER_SECOND) : 1;
    if (frames > 1 && (frames - 1) / FRAMES_PER_SECOND >= seconds) frames--;
    job.timer = { frame: this.frame + frames, action };
    this.timers.add(job.timer.frame, job);
  }

  wake(job: Job, args: readonly Value[]): void {
    if (this.release(job) && job.thread?.status === 'suspended') this.resume(job.thread, args);
  }

  /** Returns whether the job was still waiting. */
  release(job: Job): boolean {
    this.clearTimer(job);
    if (job.thread && this.lastJobs.get(job.thread) === job) this.lastJobs.delete(job.thread);
    return this.jobs.delete(job);
  }

  cancel(thread: Thread): void {
    const job = this.lastJobs.get(thread);
    if (job) this.release(job);
    this.world.runtime.close(thread);
  }

  /** For the memory count. */
  roots(): Value[] {
    return [...this.jobs].flatMap(({ thread, values }) => [thread, ...values]);
  }

  private clearTimer(job: Job): void {
    if (job.timer) this.timers.remove(job.timer.frame, job);
    job.timer = undefined;
  }

  private nextFrame(): number | undefined {
    const timerFrame = this.timers.nextFrame;
    const signals = this.world.findService('RunService')?.signals;
    if (!FRAME_EVENTS.some((name) => signals?.get(name)?.hasListeners)) return timerFrame;
    const isBusy = timerFrame !== undefined || this.frameWaiter() !== undefined || !this.isQuiet();
    return isBusy ? this.frame + 1 : undefined;
  }

  /** A thread that waits for the next frame. */
  private frameWaiter(): Job | undefined {
    const signals = this.world.findService('RunService')?.signals;
    return FRAME_EVENTS.map((name) => signals?.get(name)?.firstWaiter).find(Boolean);
  }

  private isQuiet(): boolean {
    const { grid, setup } = this.world;
    if (grid.revision !== this.lastEdit.revision) {
      this.lastEdit = { frame: this.frame, revision: grid.revision };
    }
    const quietSeconds = (this.frame - this.lastEdit.frame) / FRAMES_PER_SECOND;
    return quietSeconds >= Math.min(QUIET_SECONDS, setup.budgets.virtualSeconds / 2);
  }

  private stopIfAnyThreadIsDue(): void {
    const { runtime, setup } = this.world;
    const due =
      this.frameWaiter() ??
      [...this.jobs].find(({ thread, timer }) => timer && thread?.status === 'suspended');
    const signals = this.world.findService('RunService')?.signals;
    const handler = FRAME_EVENTS.map((name) => signals?.get(name)?.connectedAt).find(Boolean);
    if (due || (handler && !this.isQuiet())) {
      throw stopFor(runtime, setup.budgets, 'virtualSeconds', due?.at ?? handler);
    }
  }

  private runFrame(): void {
    const runService = this.world.findService('RunService');
    const step = 1 / FRAMES_PER_SECOND;
    for (const name of runService?.signals ? EARLY_EVENTS : []) {
      runService?.fire(name, ...(name === 'Stepped' ? [this.seconds, step] : [step]));
      this.runDeferred();
    }
    for (const job of this.timers.dueOn(this.frame)) {
      const action = job.timer?.action;
      this.clearTimer(job);
      action?.();
      this.runDeferred();
    }
    this.world.findService('RunService')?.fire('Heartbeat', step);
    this.runDeferred();
  }

  private runDeferred(): void {
    while (this.deferred.length > 0) {
      const batch = this.deferred;
      this.deferred = [];
      this.deferDepth++;
      for (const action of batch) action();
    }
    this.deferDepth = 0;
  }
}
