import type { RunnerReply } from '../workers/runner-messages';
import { RunnerThread, type RunOrder } from './runner-thread';

/**
 * A run this young is left to finish before a newer one starts. Its worker is then used again with
 * its code already optimised, and a slider's drag shows whole pictures.
 */
const GRACE_MILLISECONDS = 300;
/** A run stops itself at its time budget. This long after that, it is stuck where it cannot. */
const WATCHDOG_SECONDS = 5;
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

export type Interruption =
  { readonly kind: 'stopped' | 'stuck' } | { readonly kind: 'died'; readonly reason: string };

/** One run, from the side of whoever asked for it. A run that a newer one cancels just falls silent. */
export interface RunJob {
  readonly order: RunOrder;
  readonly realSeconds: number;
  /** Returns the port on which the keeper listens to the run. */
  onStart(): MessagePort;
  onReply(reply: RunnerReply): void;
  onInterruption(interruption: Interruption): void;
}

interface ActiveRun {
  readonly job: RunJob;
  readonly timers: readonly ReturnType<typeof setTimeout>[];
  /** It is the second try, after a worker died. */
  readonly isRetry: boolean;
  isPastGrace: boolean;
}

/** Runs the newest job. A busy worker can only be ended, so a spare is kept warm to take over. */
export class Runners {
  private current: RunnerThread | undefined = this.spawn();
  private spare: RunnerThread | undefined;
  private active: ActiveRun | undefined;
  private waiting: RunJob | undefined;

  submit(job: RunJob): void {
    this.waiting = job;
    this.startWaiting();
  }

  /** Ends the newest job, which hears of it. */
  stop(): void {
    if (this.active) this.interrupt({ kind: 'stopped' });
  }

  /** Ends every job in silence. */
  cancel(): void {
    this.waiting = undefined;
    if (this.active) this.endWorker();
  }

  private startWaiting(): void {
    const job = this.waiting;
    if (!job || (this.active && !this.active.isPastGrace)) return;
    this.cancel();
    this.start(job, false);
  }

  private start(job: RunJob, isRetry: boolean): void {
    const patience = Math.min((job.realSeconds + WATCHDOG_SECONDS) * 1000, MAX_TIMER_MILLISECONDS);
    const timers = [
      setTimeout(() => this.endGrace(), GRACE_MILLISECONDS),
      setTimeout(() => this.interrupt({ kind: 'stuck' }), patience),
    ];
    this.active = { job, timers, isRetry, isPastGrace: false };
    this.current ??= this.spawn();
    this.current.run(job.order, job.onStart());
    this.spare ??= this.spawn();
  }

  private endGrace(): void {
    if (this.active) this.active.isPastGrace = true;
    this.startWaiting();
  }

  private interrupt(interruption: Interruption): void {
    const job = this.waiting ?? this.active?.job;
    this.cancel();
    job?.onInterruption(interruption);
  }

  private release(): void {
    for (const timer of this.active?.timers ?? []) clearTimeout(timer);
    this.active = undefined;
  }

  private endWorker(): void {
    this.release();
    this.current?.end();
    this.current = this.spare;
    this.spare = undefined;
  }

  private spawn(): RunnerThread {
    const thread: RunnerThread = new RunnerThread({
      onReply: (reply) => this.onReply(reply),
      onDeath: (reason) => this.onDeath(thread, reason),
    });
    return thread;
  }

  private onReply(reply: RunnerReply): void {
    const job = this.active?.job;
    if (reply.type === 'done' || reply.type === 'refused') this.release();
    job?.onReply(reply);
    this.startWaiting();
  }

  /** A dead worker is replaced only when one is needed, so one that cannot start makes no loop. */
  private onDeath(thread: RunnerThread, reason: string): void {
    if (thread === this.spare) {
      this.spare = undefined;
      return;
    }
    const { active } = this;
    this.endWorker();
    if (this.waiting) this.startWaiting();
    else if (active?.isRetry) active.job.onInterruption({ kind: 'died', reason });
    else if (active) this.start(active.job, true);
  }
}
