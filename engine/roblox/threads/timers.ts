/** Things that are due on some frame. Those of one frame keep the order they were added in. */
export class Timers<T> {
  private readonly byFrame = new Map<number, Set<T>>();
  /** The keys of `byFrame`, latest first. */
  private readonly frames: number[] = [];

  get nextFrame(): number | undefined {
    return this.frames.at(-1);
  }

  add(frame: number, item: T): void {
    const due = this.byFrame.get(frame);
    if (due) {
      due.add(item);
    } else {
      this.byFrame.set(frame, new Set([item]));
      this.frames.splice(this.placeOf(frame), 0, frame);
    }
  }

  remove(frame: number, item: T): void {
    const due = this.byFrame.get(frame);
    if (!due?.delete(item) || due.size > 0) return;
    this.byFrame.delete(frame);
    this.frames.splice(this.placeOf(frame), 1);
  }

  /** A live view: an item that is removed before its turn is skipped. */
  dueOn(frame: number): Iterable<T> {
    return this.byFrame.get(frame) ?? [];
  }

  private placeOf(frame: number): number {
    let low = 0;
    let high = this.frames.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.frames[middle] > frame) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
