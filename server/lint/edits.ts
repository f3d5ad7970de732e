import type { Span } from '../../engine/syntax/ast';
import type { Fix } from '../rules/rule';

/** Replaces a span of one text. Lists of them are in source order, and do not overlap. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** A fix's edits for each file that it changes, with the line ends of the place that they go to. */
export function editsByFile(
  fix: Fix,
  ownFile: string,
  textOf: (file: string) => string,
): Map<string, TextEdit[]> {
  const byFile = new Map<string, TextEdit[]>();
  for (const { file = ownFile, start, end, text } of fix.edits) {
    const edits = byFile.get(file) ?? [];
    const fitted = text.includes('\n')
      ? text.replace(/(?<!\r)\n/g, lineBreakNear(textOf(file), start))
      : text;
    edits.push({ start, end, text: fitted });
    byFile.set(file, edits);
  }
  for (const edits of byFile.values()) edits.sort(inSourceOrder);
  return byFile;
}

export function inSourceOrder(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** The one that ends this line or, on the last line, the file's first. */
function lineBreakNear(text: string, offset: number): string {
  const lineBreak = /\r\n?|\n/;
  return (lineBreak.exec(text.slice(offset)) ?? lineBreak.exec(text))?.[0] ?? '\n';
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/**
 * The edits of the original text that do `first` and then `second`.
 * `between` is the text after `first`, which the offsets of `second` count in.
 */
export function composeEdits(
  first: readonly TextEdit[],
  between: string,
  second: readonly TextEdit[],
): TextEdit[] {
  let growth = 0;
  const written = first.map(({ start, end, text }) => {
    const span = { start: start + growth, end: start + growth + text.length };
    const ownGrowth = text.length - (end - start);
    growth += ownGrowth;
    return { ...span, growth: ownGrowth };
  });

  growth = 0;
  return touchingRuns([...written, ...second].sort(inSourceOrder)).map((run) => {
    const runStart = run[0].start;
    const runEnd = run.reduce((end, span) => Math.max(end, span.end), runStart);
    const start = runStart - growth;
    const later = [];
    for (const span of run) {
      if ('growth' in span) growth += span.growth;
      else later.push({ ...span, start: span.start - runStart, end: span.end - runStart });
    }
    const text = applyEdits(between.slice(runStart, runEnd), later);
    return { start, end: runEnd - growth, text };
  });
}

/** Groups sorted spans that overlap or touch. */
function touchingRuns<T extends Span>(spans: readonly T[]): T[][] {
  const runs: T[][] = [];
  let end = -1;
  for (const span of spans) {
    if (span.start > end) runs.push([]);
    runs[runs.length - 1].push(span);
    end = Math.max(end, span.end);
  }
  return runs;
}
