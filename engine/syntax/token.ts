import type { Span } from './ast';

// prettier-ignore
const KEYWORD_LIST = [
  'and', 'break', 'do', 'else', 'elseif', 'end', 'false', 'for', 'function', 'if', 'in',
  'local', 'nil', 'not', 'or', 'repeat', 'return', 'then', 'true', 'until', 'while',
] as const;

/** Longest first. `!=`, `&&`, `||` and `!` are not Luau, and are known so as to be explained. */
// prettier-ignore
export const SYMBOLS = [
  '...', '..=', '//=', '..', '//', '==', '~=', '<=', '>=', '+=', '-=', '*=', '/=', '%=', '^=',
  '::', '->', '@[', '!=', '&&', '||', '(', ')', '{', '}', '[', ']', ',', ';', ':', '.', '=', '<',
  '>', '+', '-', '*', '/', '%', '^', '#', '?', '|', '&', '!',
] as const;

export type Keyword = (typeof KEYWORD_LIST)[number];
export type Punctuation = (typeof SYMBOLS)[number];

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  KEYWORD_LIST.map((keyword) => [keyword, keyword]),
);

export type TokenKind =
  | Keyword
  | Punctuation
  | 'name'
  | 'number'
  | 'string'
  | 'attribute'
  /** The pieces of an interpolated string: `…`, or `…{ then any }…{ and lastly }…`. */
  | 'template'
  | 'templateStart'
  | 'templateMiddle'
  | 'templateEnd'
  | 'unknown'
  | 'eof'
  /** Never lexed: stands in for a token that layout puts outside the statement being parsed. */
  | 'fence';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** A string's bytes; for any other token, its text. */
  readonly value: string;
  /** The line on which it starts, from 1. */
  readonly line: number;
  /** The width of that line's indentation. */
  readonly indent: number;
  readonly startsLine: boolean;
}

/** Names a token as Luau's own messages do. */
export function describeToken(token: Token): string {
  switch (token.kind) {
    case 'eof':
      return '<eof>';
    case 'fence':
      return 'the end of the line';
    case 'string':
    case 'template':
    case 'templateStart':
      return 'a string';
    case 'templateMiddle':
    case 'templateEnd':
      return "'}'";
    default:
      return `'${token.value}'`;
  }
}

/** Whether the text can be written as a variable's name. */
export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !KEYWORDS.has(text);
}
