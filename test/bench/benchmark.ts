/** One row of `npm run bench`: our work beside a baseline that does the same. */
export interface Benchmark {
  readonly title: string;
  /** The most that ours may take, as a multiple of the baseline's time. */
  readonly reach?: number;
  readonly aim?: number;
  /** Runs only at its usual size. */
  readonly isOneSize?: boolean;
  /** `scale` is 1 for the usual size and 10 for ten times the work. */
  prepare(scale: number): Promise<Comparison[]> | Comparison[];
  /** Releases what `prepare` opened. */
  dispose?(): Promise<void> | void;
}

/** A row with several comparisons is judged by the geometric mean of their ratios. */
export interface Comparison {
  readonly name: string;
  readonly baselineName: string;
  /** Overrides the row's reach, for a stand-in baseline. */
  readonly reach?: number;
  /** Each does the work once, throws if its result is wrong, and returns the milliseconds taken. */
  ours(): Promise<number> | number;
  baseline(): Promise<number> | number;
}

/** Times `work` alone, then hands its result to `check`. */
export function timed<T>(work: () => T, check: (result: T) => void) {
  const start = performance.now();
  const result = work();
  const milliseconds = performance.now() - start;
  check(result);
  return milliseconds;
}
