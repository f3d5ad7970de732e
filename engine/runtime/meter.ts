import type { CallStack } from './call-stack';
import { Stop } from './errors';
import type { Host } from './host';

/** What the memory count takes things to weigh, in bytes. They are near V8's own sizes. */
export const BYTES = {
  table: 160,
  item: 16,
  /** A key in a hash part that the table owns. */
  entry: 80,
  vector: 64,
  string: 24,
  closure: 160,
  userdata: 256,
  thread: 512,
  frame: 128,
} as const;

const TICK_MILLISECONDS = 20;
const MIN_FUEL = 8;
const MAX_FUEL = 4096;
const MEBIBYTE = 2 ** 20;

/**
 * Keeps a run inside its budgets of real time and memory.
 *
 * Compiled code burns one unit of fuel for each call and each turn of a loop, and adds what it
 * allocates to `freshBytes`. The budgets are only looked at when the fuel runs out.
 *
 * Allocation alone never stops a run. It makes a count of what is still reachable fall due.
 */
export class Meter {
  fuel = MIN_FUEL;
  freshBytes = 0;
  isCountDue = false;
  /** What was reachable at the last count. */
  private liveBytes = 0;
  private bytesSinceCount = 0;
  private externalBytesAtCount = 0;
  private filledWith = MIN_FUEL;
  private capacity = MIN_FUEL;
  private maxFuel = MAX_FUEL;
  private earlierSteps = 0;
  private readonly startMilliseconds = performance.now();
  private refuelMilliseconds = this.startMilliseconds;
  private tickMilliseconds = this.startMilliseconds;

  constructor(
    private readonly host: Host,
    private readonly stack: CallStack,
  ) {}

  /** All the fuel burnt so far. It is the same on every run. */
  get steps(): number {
    return this.earlierSteps + this.filledWith - this.fuel;
  }

  /** The most that can be in use. */
  get estimatedBytes(): number {
    return this.liveBytes + this.bytesSinceCount + this.freshBytes;
  }

  spend(steps: number): void {
    this.fuel -= Math.min(steps, 2 ** 29) | 0;
    if (this.fuel < 0) this.refuel();
  }

  /** Call it before allocating, so that what could never fit is not tried. */
  allocate(bytes: number): void {
    if (bytes < 1024) {
      this.freshBytes += bytes | 0;
      return;
    }
    if (bytes > this.host.memoryLimitBytes) throw this.outOfMemory();
    this.bytesSinceCount += bytes;
    this.checkMemory();
    this.spend(bytes / 64);
  }

  /** Notes a string that has been made, and hands it back. */
  string(text: string): string {
    this.allocateString(text.length);
    return text;
  }

  allocateString(length: number): void {
    // Comparing or hashing a long string burns no fuel, so the clock must be read more often.
    if (length > MEBIBYTE) this.maxFuel = Math.min(this.maxFuel, Math.ceil(2 ** 32 / length));
    this.allocate(BYTES.string + length);
  }

  refuel(): void {
    const now = performance.now();
    // Few steps can take long, when each is a large fill. The tank then stays small.
    const wasQuick = now - this.refuelMilliseconds < 2;
    this.capacity = wasQuick ? Math.min(this.capacity * 2, this.maxFuel) : MIN_FUEL;
    this.refuelMilliseconds = now;
    this.fillWith(this.capacity);

    this.bytesSinceCount += this.freshBytes;
    this.freshBytes = 0;
    if (now - this.tickMilliseconds >= TICK_MILLISECONDS) this.tick(now);
    this.checkMemory();
  }

  /** Makes compiled code report at its next chance. */
  interrupt(): void {
    this.fillWith(0);
  }

  /** Takes the result of a count, and stops the run if it is over budget. */
  recordCount(liveBytes: number): void {
    this.liveBytes = liveBytes;
    this.bytesSinceCount = this.freshBytes = 0;
    this.externalBytesAtCount = this.host.externalBytes?.() ?? 0;
    this.isCountDue = false;
    if (liveBytes + this.externalBytesAtCount > this.host.memoryLimitBytes) {
      throw this.outOfMemory();
    }
  }

  stop(budget: string, message: string): Stop {
    const locations = this.stack.locations();
    // Between threads no line is running, so the one that ran last is named.
    const last = locations.length === 0 ? this.stack.locationAt(this.stack.depth + 1) : undefined;
    return new Stop(budget, message, last ? [last] : locations);
  }

  outOfMemory(): Stop {
    const mebibytes = Math.round(this.host.memoryLimitBytes / MEBIBYTE);
    return this.stop('memory', `The script needs more than its memory budget of ${mebibytes} MiB.`);
  }

  private fillWith(fuel: number): void {
    this.earlierSteps = this.steps;
    this.fuel = this.filledWith = fuel;
  }

  private tick(now: number): void {
    const { timeoutSeconds } = this.host;
    if (now - this.startMilliseconds > timeoutSeconds * 1000) {
      throw this.stop('time', `The script ran past its time budget of ${timeoutSeconds} s.`);
    }
    this.tickMilliseconds = now;
    this.host.onTick?.();

    const externalBytes = this.host.externalBytes?.() ?? 0;
    this.bytesSinceCount += Math.max(0, externalBytes - this.externalBytesAtCount);
    this.externalBytesAtCount = externalBytes;
  }

  private checkMemory(): void {
    const limit = this.host.memoryLimitBytes;
    const mayBeOver = this.estimatedBytes + this.externalBytesAtCount > limit;
    // Counts stay an eighth of the budget apart, so a script near its limit does not crawl.
    if (mayBeOver && this.bytesSinceCount > limit / 8) this.isCountDue = true;
    if (this.isCountDue) this.interrupt();
  }
}
