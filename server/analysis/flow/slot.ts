import type { Expression, Node } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import type { Frame } from '../frame';
import type { Value } from '../values';

/** A variable or a table's field: a place whose value changes as the script runs. */
export interface Slot {
  /** The frame in which it is made. */
  readonly home: Frame;
  /** The statement or table that makes it. Without one, it is there when `home` starts. */
  readonly creation: Node | undefined;
  /** The files whose assignments may reach it. */
  readonly files: readonly FileAnalysis[];
  /** Its reads that stand in a condition, in source order. They are in the file of `home`. */
  readonly tests: readonly Expression[];
  initialValue(): Value;
  /** The assignment targets of a file that may be this slot, in source order. */
  targetsIn(file: FileAnalysis): readonly Expression[];
  /** Whether one of those targets is this slot in that frame, or undefined if it only may be. */
  isTarget(target: Expression, frame: Frame): boolean | undefined;
  /** What it holds once the value is assigned: its annotation may tell more. */
  stored(value: Value): Value;
}
