import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Host } from '../hosts/host';
import type { HostMessage, RunOptions, SourceLine } from '../protocol';
import { Choices } from './choices';
import { Exports, type ExportKind } from './exports';
import { Highlights } from './highlights';
import { Pacer } from './pacer';
import { planRun } from './plan';
import { Pointer } from './pointer';
import { Run } from './run';
import { Sliders } from './sliders';
import { Stage } from './stage';
import { Subject } from './subject';
import { Terrain } from './terrain';
import { Timeline } from './timeline';

/** The page's state, in parts that each have one job. This joins them to each other and the host. */
export class Preview {
  readonly subject = new Subject();
  readonly choices: Choices;
  readonly terrain: Terrain;
  readonly run: Run;
  readonly stage: Stage;
  readonly sliders: Sliders;
  readonly pointer: Pointer;
  readonly timeline: Timeline;
  readonly highlights: Highlights;
  readonly exports: Exports;

  /** Something that went wrong outside the script. */
  readonly mishap = signal<string | undefined>(undefined);
  /** The line that the page itself shows, where there is no editor to go to. */
  readonly peekedLine = signal<SourceLine | undefined>(undefined);
  /** The run has ended, and the scene has its last mesh. */
  readonly isBuilt = computed(() => !this.run.isRunning.value && this.terrain.isIdle.value);
  /** Nothing on the page will change until the user or the host acts. */
  readonly isSettled = computed(() => {
    const tasks = [
      this.pointer.probes,
      this.timeline.seeks,
      this.highlights.queries,
      this.dragPacer,
    ];
    const isBusy = tasks.some((task) => task.isBusy.value) || this.stage.isDrawPending.value;
    return this.subject.shown.value.type !== 'waiting' && this.isBuilt.value && !isBusy;
  });

  private readonly dragPacer: Pacer;
  /** A second loss before any picture is built would only lead to a third. */
  private isRecovering = false;

  constructor(readonly host: Host) {
    const choices = (this.choices = new Choices(host, this.subject.id));
    const terrain = (this.terrain = this.makeTerrain());
    const run = (this.run = new Run(terrain, (revision, findings) =>
      host.post({ type: 'findings', revision, findings }),
    ));
    const isTimelineOpen = computed(() => choices.view.value.drawer === 'timeline');
    const { step, isRewound } = (this.timeline = new Timeline(terrain, isTimelineOpen));
    const stage = (this.stage = new Stage(choices, isRewound));
    this.dragPacer = new Pacer(this.isBuilt, () => this.rerun());
    effect(() => this.stage.scene?.setBuilding(!this.isBuilt.value));
    this.sliders = this.makeSliders();
    this.pointer = new Pointer(stage, terrain, choices);
    this.highlights = new Highlights({ terrain, stage, choices, summary: run.summary, step });
    this.exports = new Exports(terrain, stage);
    this.followChanges();
    host.connect({
      onMessage: (message) => batch(() => this.receive(message)),
      onProblem: (text) => batch(() => this.onHostProblem(text)),
    });
  }

  rerun(): void {
    const plan = planRun(this.subject, this.choices.subject.value, this.sliders.heldValues);
    batch(() => {
      this.dragPacer.cancel();
      this.timeline.forgetStep();
      if (plan) this.run.start(plan);
    });
  }

  stop(): void {
    this.dragPacer.cancel();
    this.run.stop();
  }

  setRunOptions(options: Partial<RunOptions>): void {
    this.choices.setForSubject(options);
    this.rerun();
  }

  clearPlace(): void {
    this.subject.startPlace.value = undefined;
    this.host.post({ type: 'clearPlace' });
    this.rerun();
  }

  reveal({ file, line }: SourceLine): void {
    if (this.host.hasEditor) this.host.post({ type: 'reveal', file, line });
    else this.peek({ file, line });
  }

  peek(at: SourceLine | undefined): void {
    this.peekedLine.value = at;
    this.highlights.moveCursor(at);
  }

  async save(kind: ExportKind): Promise<void> {
    try {
      this.host.post({ type: 'save', ...(await this.exports.make(kind, this.subject.name.value)) });
    } catch (error) {
      this.mishap.value = `The export failed: ${error instanceof Error ? error.message : error}`;
    }
  }

  private receive(message: HostMessage): void {
    const { subject } = this;
    const idBefore = subject.id.value;
    switch (message.type) {
      case 'cursor':
        return this.highlights.moveCursor(message.at ?? undefined);
      case 'locked':
        subject.isLocked.value = message.isLocked;
        return;
      case 'script':
        subject.showScript(message);
        if (message.options) this.choices.setForSubject(message.options);
        break;
      case 'place':
        if (message.purpose === 'start') subject.startPlace.value = message;
        else subject.shown.value = { type: 'place', place: message };
        break;
      case 'empty':
        subject.shown.value = message;
        break;
      default:
        return;
    }
    if (subject.id.value !== idBefore) this.startAfresh();
    this.rerun();
  }

  private startAfresh(): void {
    this.run.clear();
    this.terrain.clear();
    this.stage.recallCamera();
    this.peekedLine.value = undefined;
  }

  private onHostProblem(text: string): void {
    this.mishap.value = text;
    this.sliders.revert();
  }

  private makeTerrain(): Terrain {
    return new Terrain({
      onPicture: (change) => {
        if (change.meshes.length + change.removed.length === 0) return;
        this.stage.dress(this.run.dressing.value);
        this.stage.show(change);
        this.pointer.lookAgain();
      },
      onBlank: () => this.stage.clear(),
      onLoss: (reason) => {
        if (this.isRecovering) this.mishap.value = `The terrain cannot be shown: ${reason}`;
        else this.rerun();
        this.isRecovering = true;
      },
    });
  }

  private makeSliders(): Sliders {
    const comments = computed(() => {
      const files = new Set([this.subject.id.value ?? '', ...this.run.filesRead.value]);
      return [...files].flatMap((file) => this.run.comments.value.get(file) ?? []);
    });
    return new Sliders(comments, {
      rerun: () => this.dragPacer.request(),
      edit: (message) => this.host.post(message),
    });
  }

  private followChanges(): void {
    const style = computed(() => this.choices.view.value.style);
    effect(() => this.terrain.setView({ style: style.value, cut: this.choices.cut.value }));
    effect(() => {
      if (!this.isBuilt.value) return;
      this.stage.dress(this.run.dressing.value);
      untracked(() => this.stage.finishFraming());
      if (this.terrain.isAlive) this.isRecovering = false;
    });
  }
}
