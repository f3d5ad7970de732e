import { batch, computed, signal } from '@preact/signals';
import { describeStop } from '../../engine/roblox/budgets';
import type { Budgets } from '../../engine/roblox/run-types';
import type { SourceLine } from '../protocol';
import type { RunOrder } from '../threads/runner-thread';
import { Runners, type Interruption } from '../threads/runners';
import type { RunnerReply, RunSummary } from '../workers/runner-messages';
import type { SourceComments } from '../workers/source-notes';
import { UNDRESSED } from './dressing';
import { Output } from './output';

/** `stale` means that the text does not parse, and the picture is of an earlier one. */
export type RunStatus = 'empty' | 'running' | 'finished' | 'error' | 'stopped' | 'stale';

/** Why a run did not simply finish. */
export interface RunProblem {
  readonly status: 'error' | 'stopped' | 'stale';
  readonly message: string;
  readonly at: SourceLine | undefined;
}

export interface RunPlan {
  readonly order: RunOrder;
  readonly budgets: Budgets;
  /** The host's number for the text. A place has none. */
  readonly revision: number | undefined;
}

/** Where the terrain of each run goes. */
export interface TerrainSink {
  /** Returns the port for the runner to write to. */
  beginRun(): MessagePort;
  /** The runner was ended before its last news. */
  cutRunShort(): void;
}

/** The newest run: how far it is, what it printed, and how it ended. */
export class Run {
  readonly status = signal<RunStatus>('empty');
  readonly problem = signal<RunProblem | undefined>(undefined);
  readonly output = new Output();
  readonly progress = signal<{ at: SourceLine | undefined; milliseconds: number }>({
    at: undefined,
    milliseconds: 0,
  });
  /** Of the run in the picture. One that was cut short has none. */
  readonly summary = signal<RunSummary | undefined>(undefined);
  readonly dressing = signal(UNDRESSED);
  readonly milliseconds = signal<number | undefined>(undefined);
  /** The scripts that the last whole run read. */
  readonly filesRead = signal<readonly string[]>([]);
  readonly comments = signal<ReadonlyMap<string, SourceComments>>(new Map());
  /** Of the last run that ended. */
  readonly revision = signal<number | undefined>(undefined);
  readonly isRunning = computed(() => this.status.value === 'running');

  private readonly runners = new Runners();
  private newest: RunPlan | undefined;
  private startTime = 0;

  constructor(
    private readonly sink: TerrainSink,
    private readonly onFindings: (revision: number, findings: RunSummary['findings']) => void,
  ) {}

  start(plan: RunPlan): void {
    this.newest = plan;
    this.status.value = 'running';
    this.runners.submit({
      order: plan.order,
      realSeconds: plan.budgets.realSeconds,
      onStart: () => {
        this.startTime = performance.now();
        this.progress.value = { at: undefined, milliseconds: 0 };
        this.output.replaceOnNextAdd();
        return this.sink.beginRun();
      },
      onReply: (reply) => batch(() => this.onReply(plan, reply)),
      onInterruption: (interruption) => batch(() => this.onInterruption(plan, interruption)),
    });
  }

  stop(): void {
    this.runners.stop();
  }

  /** Forgets all about the last subject. */
  clear(): void {
    this.runners.cancel();
    this.output.clear();
    this.status.value = 'empty';
    this.problem.value = undefined;
    this.summary.value = undefined;
    this.dressing.value = UNDRESSED;
    this.milliseconds.value = undefined;
    this.filesRead.value = [];
  }

  private onReply(plan: RunPlan, reply: RunnerReply): void {
    switch (reply.type) {
      case 'comments':
        this.comments.value = reply.byFile;
        return;
      case 'progress':
        this.output.add(reply.output);
        this.progress.value = { at: reply.at, milliseconds: performance.now() - this.startTime };
        return;
      case 'refused':
        return this.cutShort(plan, { status: 'error', message: reply.reason, at: undefined });
      case 'done':
        return this.onDone(plan, reply.summary);
    }
  }

  private onDone(plan: RunPlan, summary: RunSummary): void {
    const { status, syntaxError, stop, milliseconds, materialColors, water, parts } = summary;
    if (syntaxError) {
      this.end(plan, { status: 'stale', message: syntaxError.message, at: syntaxError });
      // The language server has already marked it.
      return this.report(plan, []);
    }
    this.summary.value = summary;
    this.dressing.value = { look: { materialColors, water }, parts };
    this.filesRead.value = summary.files;
    this.milliseconds.value = milliseconds.compile + milliseconds.run;
    const cause = stop ?? summary.findings.find(({ kind }) => kind === 'error');
    const message = cause?.message ?? 'The script ended with an error. See its output.';
    this.end(plan, status === 'finished' ? undefined : { status, message, at: cause });
    this.report(plan, summary.findings);
  }

  private onInterruption(plan: RunPlan, interruption: Interruption): void {
    const { at } = this.progress.value;
    if (interruption.kind === 'died') {
      const message = `The run crashed twice: ${interruption.reason}`;
      return this.cutShort(plan, { status: 'error', message, at });
    }
    const message =
      interruption.kind === 'stuck'
        ? describeStop('realSeconds', plan.budgets)
        : 'You stopped the script. This is the terrain it had made.';
    this.cutShort(plan, { status: 'stopped', message, at });
  }

  private cutShort(plan: RunPlan, problem: RunProblem): void {
    this.sink.cutRunShort();
    this.output.add([]);
    this.summary.value = undefined;
    this.dressing.value = { ...this.dressing.value, parts: [] };
    this.milliseconds.value = performance.now() - this.startTime;
    this.end(plan, problem);
    this.report(plan, []);
  }

  /** An older run may end while a newer one waits for its worker. */
  private end(plan: RunPlan, problem: RunProblem | undefined): void {
    this.problem.value = problem;
    if (plan !== this.newest) return;
    this.status.value = problem?.status ?? 'finished';
    this.revision.value = plan.revision;
  }

  private report(plan: RunPlan, findings: RunSummary['findings']): void {
    if (plan.revision !== undefined) this.onFindings(plan.revision, findings);
  }
}
