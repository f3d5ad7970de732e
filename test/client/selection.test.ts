import { expect, test } from 'vitest';
import { spanAfter } from '../../client/preview/selection';

test.each([
  ['before it', 0, 1, 'XYZ', 'cde'],
  ['just before it, deleting', 1, 1, '', 'cde'],
  ['at its start', 2, 0, 'X', 'Xcde'],
  ['inside it', 3, 1, 'XY', 'cXYe'],
  ['at its end', 5, 0, 'X', 'cdeX'],
  ['after it', 6, 1, '', 'cde'],
  ['across its start', 1, 2, 'X', 'Xde'],
  ['across all of it', 0, 7, '', ''],
])(
  'a previewed selection follows an edit %s',
  (_name, rangeOffset, rangeLength, text, selected) => {
    const edited =
      'abcdefg'.slice(0, rangeOffset) + text + 'abcdefg'.slice(rangeOffset + rangeLength);
    const { start, end } = spanAfter({ start: 2, end: 5 }, { rangeOffset, rangeLength, text });
    expect(edited.slice(start, end)).toBe(selected);
  },
);
