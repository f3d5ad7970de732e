import type { SourceLine } from '../protocol';
import type { CallsOfLine, Recording } from './recording';

/** More stretches than this would be thinner than a pixel. */
const MAX_STRETCHES = 400;

/** A run's Terrain calls, by line. Its size follows the number of lines, not of calls. */
export interface CallOverview {
  readonly callCount: number;
  readonly unrecordedCalls: number;
  /** The number of equal stretches that the run's calls are divided into. */
  readonly stretchCount: number;
  readonly lines: readonly LineOverview[];
}

export interface LineOverview extends SourceLine {
  readonly methods: string;
  readonly callCount: number;
  /** The step at which its last call is done. */
  readonly lastStep: number;
  /** The stretches in which it made a call, in order. */
  readonly stretches: readonly number[];
}

export function overviewOf({ journal, lines }: Recording): CallOverview {
  const callCount = journal.length;
  const stretchCount = Math.min(callCount, MAX_STRETCHES);
  const overviewOfLine = ({ file, line, methods, indices }: CallsOfLine): LineOverview => ({
    file,
    line,
    methods: [...methods].join(', '),
    callCount: indices.length,
    lastStep: indices[indices.length - 1] + 1,
    stretches: [...new Set(indices.map((at) => Math.floor((at * stretchCount) / callCount)))],
  });
  const { unrecordedCalls } = journal;
  return { callCount, unrecordedCalls, stretchCount, lines: lines.map(overviewOfLine) };
}
