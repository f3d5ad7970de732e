import type { TokenKind } from './token';

/** What forums and word processors put in place of Luau's punctuation. */
export interface PastedText {
  readonly length: number;
  readonly message: string;
  readonly replacement: string;
  /** The token that was meant, or undefined for white space. */
  readonly meant: TokenKind | undefined;
}

const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]+/y;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]+/y;
const CURLY_STRING = /[“”„][^“”"\r\n]{0,2000}[“”"]|[‘’][^‘’'\r\n]{0,2000}[‘’']/y;

const LOOKALIKES = new Map<string, [name: string, meant: TokenKind]>([
  ['−', ['A typographic minus', '-']],
  ['–', ['An en dash', '-']],
  ['…', ['An ellipsis character', '...']],
  ['×', ['A multiplication sign', '*']],
]);

/** Recognises pasted punctuation at the offset. */
export function pastedTextAt(text: string, offset: number): PastedText | undefined {
  const spaces = matchAt(ODD_SPACES, text, offset);
  if (spaces) {
    const name = spaces[0] === '\u00a0' ? 'A no-break space' : 'A typographic space';
    const message = `${name} (${codeOf(spaces)}) is not white space in Luau. Use a plain space.`;
    return {
      length: spaces.length,
      message,
      replacement: ' '.repeat(spaces.length),
      meant: undefined,
    };
  }
  const invisible = matchAt(INVISIBLE, text, offset);
  if (invisible) {
    const message = `An invisible character (${codeOf(invisible)}) is not Luau. Remove it.`;
    return { length: invisible.length, message, replacement: '', meant: undefined };
  }
  const curly = matchAt(CURLY_STRING, text, offset);
  if (curly) return { length: curly.length, ...straighten(curly), meant: 'string' };
  const [name, meant] = LOOKALIKES.get(text[offset]) ?? [];
  if (!meant) return undefined;
  const message = `${name} (${codeOf(text[offset])}) is not Luau. Write ${meant} instead.`;
  return { length: 1, message, replacement: meant, meant };
}

/** For a string that opens with a straight quote, the length up to a curly one that closes it. */
export function curlyClosedLength(unfinished: string): number | undefined {
  const at = unfinished.search(unfinished[0] === '"' ? /[“”]/ : /[‘’]/);
  return at < 0 ? undefined : at + 1;
}

export function straighten(literal: string): { message: string; replacement: string } {
  const quote = "‘’'".includes(literal[0]) ? "'" : '"';
  return {
    message: `Curly quotes do not make a string in Luau. Use straight ones: ${quote}…${quote}.`,
    replacement: quote + literal.slice(1, -1) + quote,
  };
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export function codeOf(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
