import type { Comment, ParseError } from './ast';
import { textToBytes } from './bytes';
import { longStringValue, unescape } from './literals';
import { codeOf, curlyClosedLength, pastedTextAt, straighten } from './pasted';
import { SYMBOLS, type Punctuation, type Token, type TokenKind } from './token';
import { isDigit, isLetter, wordAt } from './words';

export interface Lexed {
  /** Ends with one `eof`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  readonly errors: readonly ParseError[];
  /** The lines of tokens that are already explained, and so need no second error. */
  readonly brokenLines: ReadonlySet<number>;
}

/** Splits the text into tokens. With `isBytes`, its characters are bytes already. */
export function lex(text: string, isBytes: boolean): Lexed {
  return new Lexer(text, isBytes).run();
}

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const TAB_WIDTH = 4;

const isLineBreak = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;
const isSpace = (code: number): boolean =>
  code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN);

const SYMBOLS_BY_FIRST_CODE: readonly Punctuation[][] = Array.from({ length: 128 }, (_, code) =>
  SYMBOLS.filter((symbol) => symbol.charCodeAt(0) === code),
);
/** The symbols that start no other token. A third of all tokens are these. */
const LONE_SYMBOLS = SYMBOLS_BY_FIRST_CODE.map(([symbol]) =>
  '(),];#?'.includes(symbol) ? symbol : undefined,
);

const NUMBER = /[\d._]+(?:[eE][+-]?)?\w*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const LONG_BRACKET = /\[=*\[/y;

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly comments: Comment[] = [];
  private readonly errors: ParseError[] = [];
  private readonly brokenLines = new Set<number>();
  /** For each open brace, whether it belongs to an interpolated string. */
  private readonly braces: boolean[] = [];
  private at = 0;
  private line = 1;
  private indent = 0;
  private startsLine = true;

  constructor(
    private readonly text: string,
    private readonly isBytes: boolean,
  ) {}

  run(): Lexed {
    if (this.text.startsWith('\ufeff')) this.at = 1;
    if (this.text.startsWith('#!', this.at)) this.at = this.lineEnd(this.at);
    for (this.skipSpace(); this.at < this.text.length; this.skipSpace()) this.readToken();
    this.push('eof', this.at, '');
    const { tokens, comments, errors, brokenLines } = this;
    return { tokens, comments, errors, brokenLines };
  }

  private skipSpace(): void {
    const { text } = this;
    let { at } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > SPACE || (code !== SPACE && (code < TAB || code > CARRIAGE_RETURN))) break;
      if (code === LINE_FEED || code === CARRIAGE_RETURN) {
        if (code === LINE_FEED || text.charCodeAt(at + 1) !== LINE_FEED) this.line++;
        this.indent = 0;
        this.startsLine = true;
      } else if (this.startsLine) {
        this.indent += code === TAB ? TAB_WIDTH : 1;
      }
    }
    this.at = at;
  }

  private readToken(): void {
    const { text, at } = this;
    const code = text.charCodeAt(at);
    if (isLetter(code)) return this.readWord();
    const lone = LONE_SYMBOLS[code & 127];
    if (lone !== undefined && code < 128) return this.push(lone, at + 1, lone);
    if (isDigit(code)) return this.readNumber();
    switch (text[at]) {
      case '"':
      case "'":
        return this.readQuoted();
      case '`':
        return this.readTemplate('templateStart', 'template');
      case '{':
        this.braces.push(false);
        break;
      case '}':
        if (this.braces.pop()) return this.readTemplate('templateMiddle', 'templateEnd');
        break;
      case '-':
        if (text[at + 1] === '-') return this.readComment();
        break;
      case '.':
        if (isDigit(text.charCodeAt(at + 1))) return this.readNumber();
        break;
      case '[':
        if (this.longBracketLength(at) > 0) return this.readLongString();
        break;
      case '@':
        if (text[at + 1] !== '[')
          return this.push('attribute', at + 1 + wordAt(text, at + 1).text.length);
        break;
    }
    for (const symbol of SYMBOLS_BY_FIRST_CODE[code] ?? []) {
      const isHere =
        symbol.length === 1 || (symbol[1] === text[at + 1] && text.startsWith(symbol, at));
      if (isHere) return this.push(symbol, at + symbol.length, symbol);
    }
    this.readForeign();
  }

  private readWord(): void {
    const { kind, text } = wordAt(this.text, this.at);
    this.push(kind, this.at + text.length, text);
  }

  private readNumber(): void {
    NUMBER.lastIndex = this.at;
    NUMBER.test(this.text);
    this.push('number', NUMBER.lastIndex);
  }

  private readQuoted(): void {
    const quote = this.text[this.at];
    const stop = this.stringEnd(quote, quote);
    if (this.text[stop] === quote) return this.pushString('string', stop, stop + 1);
    const length = curlyClosedLength(this.text.slice(this.at, stop));
    if (length === undefined) {
      this.fail(stop, 'Malformed string; did you forget to finish it?');
      return this.pushLines('string', stop, '');
    }
    const end = this.at + length;
    this.errors.push({ start: this.at, end, ...straighten(this.text.slice(this.at, end)) });
    this.pushLines('string', end, '');
  }

  private readTemplate(beforeBrace: TokenKind, beforeBacktick: TokenKind): void {
    const stop = this.stringEnd('`', '{');
    if (this.text[stop] === '`') return this.pushString(beforeBacktick, stop, stop + 1);
    if (this.text[stop] !== '{') {
      this.fail(stop, "Malformed interpolated string; did you forget to add a '`'?");
      return this.pushLines(beforeBacktick, stop, '');
    }
    if (this.text[stop + 1] === '{') {
      const message =
        "Double braces are not permitted within interpolated strings; did you mean '\\{'?";
      this.fail(stop + 2, message);
    }
    this.braces.push(true);
    this.pushString(beforeBrace, stop, stop + 1);
  }

  /** Finds the first unescaped closer, or else the end of the line. */
  private stringEnd(closer: string, otherCloser: string): number {
    const { text } = this;
    let at = this.at + 1;
    while (at < text.length && !isLineBreak(text.charCodeAt(at))) {
      if (text[at] === closer || text[at] === otherCloser) break;
      if (text[at++] !== '\\') continue;
      const escaped = text[at++];
      if (escaped === 'z') while (isSpace(text.charCodeAt(at))) at++;
      // The brace of `\u{…}` starts no expression, and an escaped CRLF is one line break.
      else if ((escaped === 'u' && text[at] === '{') || (escaped === '\r' && text[at] === '\n'))
        at++;
    }
    return Math.min(at, text.length);
  }

  private pushString(kind: TokenKind, contentEnd: number, end: number): void {
    const content = this.text.slice(this.at + 1, contentEnd);
    const value = unescape(this.toBytes(content));
    if (value === undefined) this.fail(end, 'String literal contains malformed escape sequence');
    if (content.includes('\\')) this.pushLines(kind, end, value ?? '');
    else this.push(kind, end, value);
  }

  private readLongString(): void {
    const { content, end } = this.longBracket(
      this.at,
      'Malformed string; did you forget to finish it?',
    );
    this.pushLines('string', end, longStringValue(this.toBytes(content)));
  }

  private readComment(): void {
    const start = this.at;
    if (this.longBracketLength(start + 2) > 0) {
      const { content, end } = this.longBracket(
        start + 2,
        "Unfinished comment; did you forget its ']]'?",
      );
      this.comments.push({ start, end, text: content, isBlock: true });
      this.countLines(start, end);
      this.at = end;
    } else {
      const end = (this.at = this.lineEnd(start));
      this.comments.push({ start, end, text: this.text.slice(start + 2, end), isBlock: false });
    }
  }

  private longBracketLength(at: number): number {
    const second = this.text[at + 1];
    if (second !== '[' && second !== '=') return 0;
    LONG_BRACKET.lastIndex = at;
    return LONG_BRACKET.test(this.text) ? LONG_BRACKET.lastIndex - at : 0;
  }

  private longBracket(at: number, ifUnfinished: string): { content: string; end: number } {
    const length = this.longBracketLength(at);
    const close = this.text.indexOf(`]${'='.repeat(length - 2)}]`, at + length);
    if (close >= 0) return { content: this.text.slice(at + length, close), end: close + length };
    this.fail(at + length, ifUnfinished);
    return { content: this.text.slice(at + length), end: this.text.length };
  }

  private readForeign(): void {
    const pasted = this.isBytes ? undefined : pastedTextAt(this.text, this.at);
    if (pasted) {
      const { length, message, replacement, meant } = pasted;
      this.errors.push({ start: this.at, end: this.at + length, message, replacement });
      if (meant) this.push(meant, this.at + length, '');
      else this.at += length;
      return;
    }
    const character = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    const end = this.at + character.length;
    if (!/[!-~]/.test(character)) {
      this.fail(
        end,
        `Unexpected character ${codeOf(character)}; Luau takes it only in strings and comments`,
      );
    }
    this.push('unknown', end);
  }

  private lineEnd(from: number): number {
    REST_OF_LINE.lastIndex = from;
    REST_OF_LINE.test(this.text);
    return REST_OF_LINE.lastIndex;
  }

  private toBytes(content: string): string {
    return this.isBytes ? content : textToBytes(content);
  }

  private push(kind: TokenKind, end: number, value = this.text.slice(this.at, end)): void {
    const { at: start, line, indent, startsLine } = this;
    this.tokens.push({ kind, value, start, end, line, indent, startsLine });
    this.at = end;
    this.startsLine = false;
  }

  /** Pushes a token that may span lines. */
  private pushLines(kind: TokenKind, end: number, value: string): void {
    const start = this.at;
    this.push(kind, end, value);
    this.countLines(start, end);
  }

  private countLines(start: number, end: number): void {
    this.line += this.text.slice(start, end).match(/\r\n?|\n/g)?.length ?? 0;
  }

  private fail(end: number, message: string): void {
    if (!this.brokenLines.has(this.line)) this.errors.push({ start: this.at, end, message });
    this.brokenLines.add(this.line);
  }
}
