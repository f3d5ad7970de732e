import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { CallOverview } from '../workers/overview';
import { NewestOnly } from './newest-only';
import type { Terrain } from './terrain';

/** A whole run plays in this long, unless it has so few calls that they would crawl. */
const PLAY_SECONDS = 8;
const LEAST_CALLS_PER_SECOND = 2;
const PLAY_TICK_MILLISECONDS = 40;

/** Scrubs through the Terrain calls of the last run. Step n is the terrain after n calls. */
export class Timeline {
  readonly overview = signal<CallOverview | undefined>(undefined);
  /** Undefined until the user scrubs, and again after the next run. */
  readonly step = signal<number | undefined>(undefined);
  readonly isPlaying = signal(false);
  readonly callCount = computed(() => this.overview.value?.callCount ?? 0);
  readonly isRewound = computed(() => (this.step.value ?? Infinity) < this.callCount.value);
  readonly seeks = new NewestOnly();

  private player: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly terrain: Terrain,
    isOpen: ReadonlySignal<boolean>,
  ) {
    effect(() => {
      const wanted = { isOpen: isOpen.value, edition: terrain.edition.value };
      untracked(() => (wanted.isOpen ? void this.load() : this.close()));
    });
  }

  scrubTo(step: number): void {
    this.pause();
    this.seek(step);
  }

  scrubBy(calls: number): void {
    this.scrubTo((this.step.value ?? this.callCount.value) + calls);
  }

  togglePlaying(): void {
    if (this.isPlaying.value) return this.pause();
    const firstStep = this.isRewound.value ? (this.step.value ?? 0) : 0;
    const callsPerSecond = Math.max(this.callCount.value / PLAY_SECONDS, LEAST_CALLS_PER_SECOND);
    const startTime = performance.now();
    this.isPlaying.value = true;
    this.seek(firstStep);
    this.player = setInterval(() => {
      this.seek(firstStep + Math.floor(((performance.now() - startTime) / 1000) * callsPerSecond));
      if (!this.isRewound.value) this.pause();
    }, PLAY_TICK_MILLISECONDS);
  }

  /** A new run shows its end. */
  forgetStep(): void {
    this.pause();
    this.step.value = undefined;
  }

  private pause(): void {
    clearInterval(this.player);
    this.isPlaying.value = false;
  }

  private seek(wanted: number): void {
    const step = Math.max(0, Math.min(wanted, this.callCount.value));
    if (step === this.step.value) return;
    this.step.value = step;
    this.tellKeeper();
  }

  private tellKeeper(): void {
    this.seeks.run(() =>
      this.terrain.ask('seek', this.isRewound.value ? this.step.value : undefined),
    );
  }

  private async load(): Promise<void> {
    this.overview.value = await this.terrain.ask('overview', undefined);
  }

  private close(): void {
    const wasRewound = this.isRewound.value;
    this.forgetStep();
    if (wasRewound) this.tellKeeper();
  }
}
