import type { Identifier, ParseError, Span } from './ast';
import type { Lexed } from './lexer';
import { Nesting } from './nesting';
import { Scopes } from './scopes';
import { describeToken, KEYWORDS, type Token, type TokenKind } from './token';

// prettier-ignore
const STATEMENT_STARTS = new Set<TokenKind>([
  'name', 'local', 'function', 'if', 'for', 'while', 'repeat', 'return', 'break', 'attribute', '(',
]);
const OPENERS = new Set<TokenKind>(['(', '[', '{', 'templateStart']);
const CLOSERS = new Set<TokenKind>([')', ']', '}', 'templateEnd']);

/** How far to look for an expected token. The bound keeps recovery linear on one long line. */
const SKIP_LIMIT_TOKENS = 100;

/** One pass over the tokens: the position, the errors so far, and the names in scope. */
export class Cursor {
  readonly errors: ParseError[] = [];
  readonly scopes = new Scopes();
  readonly nesting = new Nesting(() => this.token);
  /** The next token, or a fence in its place. */
  token: Token;
  /** The end of what has been taken. */
  end = 0;
  private readonly tokens: readonly Token[];
  private readonly brokenLines: Set<number>;
  private index = 0;
  private statement: Token | undefined;

  /** With `followsLayout`, a statement ends where its indentation says, finished or not. */
  constructor(
    lexed: Lexed,
    private readonly followsLayout: boolean,
  ) {
    this.tokens = lexed.tokens;
    this.brokenLines = new Set(lexed.brokenLines);
    this.token = this.tokens[0];
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Whether the next token is this word, which is a keyword only in some places. */
  atWord(word: string): boolean {
    return this.token.kind === 'name' && this.token.value === word;
  }

  peek(): Token {
    return this.tokens[Math.min(this.index + 1, this.tokens.length - 1)];
  }

  take(): Token {
    const { token } = this;
    if (token.kind === 'eof' || token.kind === 'fence') return token;
    // Every token passes here, and only a pass by layout needs the rest of `moveTo`.
    this.end = token.end;
    this.token = this.tokens[++this.index];
    if (this.followsLayout) this.moveTo(this.index);
    return token;
  }

  /** Takes the white space and comments before the next token. */
  takeSpace(): void {
    if (!this.at('fence') && !this.at('eof')) this.end = this.token.start;
  }

  accept(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.take();
    return true;
  }

  expect(kind: TokenKind, context: string): boolean {
    if (this.accept(kind)) return true;
    this.unexpected(`'${kind}' when parsing ${context}`);
    return this.skipPast(kind);
  }

  expectClosing(kind: TokenKind, opener: Token): boolean {
    if (this.accept(kind)) return true;
    const expected = `'${kind}' (to close '${opener.value}' at line ${opener.line})`;
    if (this.at('fence')) this.fail(opener, `Expected ${expected}`);
    else this.unexpected(expected);
    return this.skipPast(kind);
  }

  /** Gives an empty name when there is none. */
  expectName(context: string): Identifier {
    if (this.at('name')) {
      const { value, start, end } = this.take();
      return { name: value, start, end };
    }
    this.unexpected(`identifier when parsing ${context}`);
    return { name: '', start: this.end, end: this.end };
  }

  unexpected(expected: string): void {
    const culprit = this.at('fence') ? this.tokens[this.index - 1] : this.token;
    this.fail(culprit, `Expected ${expected}, got ${describeToken(this.token)}`);
  }

  /** Reports one error a line, since the rest mostly follow from the first. */
  fail(token: Token, message: string, span: Span = token): void {
    if (this.brokenLines.has(token.line)) return;
    this.brokenLines.add(token.line);
    this.errors.push({ start: span.start, end: span.end, message });
  }

  /** Takes a token of another language, and reports what Luau writes for it. */
  takeMisspelt(meant: TokenKind): void {
    const before = this.end;
    const { value, start, end } = this.take();
    const message = `Unexpected '${value}'; did you mean '${meant}'?`;
    // A word needs spaces where a symbol did not: `a&&b`.
    const space = (touches: boolean): string => (touches && KEYWORDS.has(meant) ? ' ' : '');
    const replacement =
      space(before === start && meant !== 'not') + meant + space(this.token.start === end);
    this.errors.push({ start, end, message, replacement });
  }

  /** Marks the next token as a statement's first. Hand the result to `leaveStatement`. */
  enterStatement(): Token | undefined {
    const outer = this.statement;
    this.statement = this.token;
    return outer;
  }

  leaveStatement(outer: Token | undefined): void {
    this.statement = outer;
    this.moveTo(this.index);
  }

  /** Skips to just after the token if it stands later on this line, outside any brackets. */
  private skipPast(kind: TokenKind): boolean {
    let depth = 0;
    for (let index = this.index; index < this.index + SKIP_LIMIT_TOKENS; index++) {
      const token = this.tokens[index];
      if (token.startsLine || token.kind === 'eof' || token.kind === 'function') break;
      if (depth === 0 && token.kind === kind) {
        this.moveTo(index + 1);
        return true;
      }
      if (OPENERS.has(token.kind)) depth++;
      else if (CLOSERS.has(token.kind) && --depth < 0) break;
    }
    return false;
  }

  private moveTo(index: number): void {
    const token = this.tokens[index];
    if (index > this.index) this.end = this.tokens[index - 1].end;
    this.index = index;
    this.token = this.followsLayout && this.isOutside(token) ? { ...token, kind: 'fence' } : token;
  }

  private isOutside(token: Token): boolean {
    const { statement } = this;
    if (!statement) return false;
    if (token.kind === 'eof') return true;
    if (!token.startsLine || token.indent > statement.indent) return false;
    return token.indent < statement.indent || STATEMENT_STARTS.has(token.kind);
  }
}
