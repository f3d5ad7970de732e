import { signal } from '@preact/signals';

/** Does one task at a time. Of those that come meanwhile only the last is kept, as for a pointer. */
export class NewestOnly {
  readonly isBusy = signal(false);
  private next: (() => Promise<void>) | undefined;

  run(task: () => Promise<void>): void {
    this.next = task;
    if (!this.isBusy.peek()) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isBusy.value = true;
    for (let task = this.next; task; task = this.next) {
      this.next = undefined;
      await task().catch(reportError);
    }
    this.isBusy.value = false;
  }
}
