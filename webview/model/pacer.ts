import { effect, signal, type ReadonlySignal } from '@preact/signals';

const LONGEST_WAIT_MILLISECONDS = 1500;

/**
 * Holds a rerun back until the picture before it is built. A drag asks for one with every move, and
 * if each cancelled the last, nothing would show until the drag ended.
 */
export class Pacer {
  readonly isBusy = signal(false);
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    isBuilt: ReadonlySignal<boolean>,
    private readonly rerun: () => void,
  ) {
    effect(() => {
      // In a later task, so that all who wait for a built picture see it first.
      if (this.isBusy.value && isBuilt.value) this.rerunIn(0);
    });
  }

  request(): void {
    if (this.isBusy.value) return;
    this.rerunIn(LONGEST_WAIT_MILLISECONDS);
    this.isBusy.value = true;
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.isBusy.value = false;
  }

  private rerunIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.rerun, milliseconds);
  }
}
