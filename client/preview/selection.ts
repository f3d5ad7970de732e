import type { Span } from '../../engine/syntax/ast';

export interface TextChange {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** Where a selection lies after an edit. Typing at either edge extends it. */
export function spanAfter(
  { start, end }: Span,
  { rangeOffset, rangeLength, text }: TextChange,
): Span {
  const rangeEnd = rangeOffset + rangeLength;
  const growth = text.length - rangeLength;
  if (rangeOffset > end) return { start, end };
  if (rangeEnd <= start && rangeOffset < start) return { start: start + growth, end: end + growth };
  return { start: Math.min(start, rangeOffset), end: Math.max(end, rangeEnd) + growth };
}
