import { KEYWORDS, type Keyword } from './token';

export interface Word {
  readonly kind: Keyword | 'name';
  readonly text: string;
}

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
export const isLetter = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;

/** By character code. Most of a script is words, and a look-up is quick before any optimising. */
const IS_IN_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(isLetter(code) || isDigit(code)),
);

/**
 * The last word with each hash. A name that is met again is so the same string, which costs no
 * memory, and which maps and comparisons know at a glance.
 */
const recent: Word[] = Array.from({ length: 1 << 13 }, () => ({ kind: 'name', text: '' }));

/** The letters, digits and underscores from there on. */
export function wordAt(source: string, start: number): Word {
  let hash = 0;
  let end = start;
  for (; end < source.length; end++) {
    const code = source.charCodeAt(end);
    if (code > 127 || IS_IN_WORD[code] === 0) break;
    hash = ((hash << 5) - hash + code) & 0x1fff;
  }
  const known = recent[hash];
  if (known.text.length === end - start && isAt(known.text, source, start)) return known;
  // V8 would keep the whole source alive for a long slice of it, but not for a slice of a copy.
  const text = ` ${source.slice(start, end)}`.slice(1);
  const keyword = KEYWORDS.get(text);
  return (recent[hash] = { kind: keyword ?? 'name', text: keyword ?? text });
}

function isAt(word: string, source: string, start: number): boolean {
  for (let at = 0; at < word.length; at++) {
    if (word.charCodeAt(at) !== source.charCodeAt(start + at)) return false;
  }
  return true;
}
