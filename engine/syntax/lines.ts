import type { Span } from './ast';

/** Both count from 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and lines. LF, CRLF and a lone CR each end a line, as in LSP. */
export class LineMap {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);)
      this.starts.push(lineBreak.lastIndex);
  }

  lineOf(offset: number): number {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }

  /** A position past the end of its line means that end. */
  offsetOf({ line, column }: Position): number {
    const { start, end } = this.spanOf(line);
    return Math.min(start + Math.max(column - 1, 0), end);
  }

  /** The line without its line break. One past the last is empty, at the end of the text. */
  spanOf(line: number): Span {
    const { text, starts } = this;
    const index = Math.max(line - 1, 0);
    const start = starts[index] ?? text.length;
    if (index + 1 >= starts.length) return { start, end: text.length };
    const next = starts[index + 1];
    return { start, end: next - (text[next - 1] === '\n' && text[next - 2] === '\r' ? 2 : 1) };
  }
}
