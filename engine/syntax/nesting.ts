import type { Span } from './ast';

/** Luau's own limit. It lets everything that reads the tree recurse without a check. */
export const MAX_NESTING = 1000;

export class TooDeep extends Error {
  constructor(readonly span: Span) {
    super(
      `The code here is nested more than ${MAX_NESTING} levels deep. Split it into smaller parts.`,
    );
  }
}

/** Bounds the height of the tree, including chains like `a + b + c` that are parsed in a loop. */
export class Nesting {
  private depth = 0;
  /** The greatest depth reached within the node being parsed. */
  private deepest = 0;

  constructor(private readonly here: () => Span) {}

  /** Hand the result to `leave`. */
  enter(): number {
    const outer = this.deepest;
    this.deepest = this.depth++;
    this.wrap();
    return outer;
  }

  leave(outer: number): void {
    this.depth--;
    this.deepest = Math.max(outer, this.deepest);
  }

  /** What was parsed since `enter` becomes the child of a new node. */
  wrap(): void {
    if (++this.deepest > MAX_NESTING) throw new TooDeep(this.here());
  }
}
