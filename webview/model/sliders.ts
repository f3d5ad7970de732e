import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { PageMessage } from '../protocol';
import type { SliderValue, SourceComments, SourceSlider } from '../workers/source-notes';

type EditMessage = Extract<PageMessage, { type: 'edit' }>;

/** An edit that has not come back by now was refused, as in a file that is read-only. */
const EDIT_PATIENCE_MILLISECONDS = 10_000;

/** A value that the source does not have yet. */
interface HeldValue extends SliderValue {
  readonly isReleased: boolean;
}

/** An edit that was sent. The next one waits for its text, in which the offsets are others. */
interface PendingEdit {
  readonly id: string;
  readonly oldText: string;
  readonly timer: ReturnType<typeof setTimeout>;
}

/** The sliders of the scripts on show. Dragging one holds a value, and letting go writes it. */
export class Sliders {
  readonly all = computed(() => this.comments.value.flatMap(({ sliders }) => sliders));
  readonly broken = computed(() => this.comments.value.flatMap((file) => file.brokenSliders));
  readonly exist = computed(() => this.all.value.length + this.broken.value.length > 0);

  private readonly held = signal<readonly HeldValue[]>([]);
  private pendingEdit: PendingEdit | undefined;

  constructor(
    private readonly comments: ReadonlySignal<readonly SourceComments[]>,
    private readonly actions: { rerun(): void; edit(message: EditMessage): void },
  ) {
    effect(() => {
      const sliders = this.all.value;
      untracked(() => this.catchUp(sliders));
    });
  }

  get heldValues(): readonly SliderValue[] {
    return this.held.value;
  }

  valueOf(slider: SourceSlider): number {
    return this.held.value.find(({ id }) => id === slider.id)?.value ?? slider.value;
  }

  drag(slider: SourceSlider, value: number): void {
    if (value === this.valueOf(slider)) return;
    const others = this.held.value.filter(({ id }) => id !== slider.id);
    this.held.value = [...others, { id: slider.id, value, isReleased: false }];
    this.actions.rerun();
  }

  release(slider: SourceSlider): void {
    this.held.value = this.held.value.map((held) =>
      held.id === slider.id ? { ...held, isReleased: true } : held,
    );
    this.catchUp(this.all.value);
  }

  /** Goes back to the values in the source. */
  revert(): void {
    this.forgetPendingEdit();
    if (this.held.value.length === 0) return;
    this.held.value = [];
    this.actions.rerun();
  }

  /** Lets go of the values that the source now has, and sends the next one that it lacks. */
  private catchUp(sliders: readonly SourceSlider[]): void {
    const sliderOf = (id: string): SourceSlider | undefined => sliders.find((s) => s.id === id);
    if (this.pendingEdit && sliderOf(this.pendingEdit.id)?.text === this.pendingEdit.oldText)
      return;
    this.forgetPendingEdit();
    this.held.value = this.held.value.filter(({ id, value, isReleased }) => {
      const slider = sliderOf(id);
      return slider && !(isReleased && slider.value === value);
    });
    const next = this.held.value.find(({ isReleased }) => isReleased);
    const slider = next && sliderOf(next.id);
    if (slider) this.write(slider, next.value);
  }

  private write({ id, file, start, end, text }: SourceSlider, value: number): void {
    const timer = setTimeout(() => this.revert(), EDIT_PATIENCE_MILLISECONDS);
    this.pendingEdit = { id, oldText: text, timer };
    this.actions.edit({ type: 'edit', file, start, end, expected: text, text: String(value) });
  }

  private forgetPendingEdit(): void {
    clearTimeout(this.pendingEdit?.timer);
    this.pendingEdit = undefined;
  }
}

/** Without a step of its own, a slider between whole numbers takes whole numbers, if enough fit. */
export function stepOf({ step, min, max, value }: SourceSlider): number {
  if (step !== undefined) return step;
  const isWhole = [min, max, value].every(Number.isInteger) && max - min > 2;
  return isWhole ? 1 : Number(`1e${Math.floor(Math.log10((max - min) / 100))}`);
}
