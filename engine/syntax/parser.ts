import type { Chunk } from './ast';
import { Cursor } from './cursor';
import { lex, type Lexed } from './lexer';
import { TooDeep } from './nesting';
import { startFunction } from './scopes';
import { parseFileBody } from './statements';

export interface ParseOptions {
  /** The text is a Luau string, as `loadstring` gets: bytes, to be judged just as Luau does. */
  readonly isBytes?: boolean;
}

/** Parses Luau. Never throws: what does not parse is in the chunk's `errors`, in source order. */
export function parse(text: string, { isBytes = false }: ParseOptions = {}): Chunk {
  const lexed = lex(text, isBytes);
  const byGrammar = parsePass(text, lexed, false);
  if (isBytes || byGrammar.errors.length === 0) return byGrammar;
  // By the grammar alone, a missing `end` or `)` swallows the lines below it. Indentation shows
  // what was meant, unless the file's layout is too free to trust.
  const byLayout = parsePass(text, lexed, true);
  return byLayout.errors.length <= byGrammar.errors.length ? byLayout : byGrammar;
}

function parsePass(text: string, lexed: Lexed, followsLayout: boolean): Chunk {
  const { comments } = lexed;
  const cursor = new Cursor(lexed, followsLayout);
  const { main, globals } = cursor.scopes;
  try {
    main.body = {
      kind: 'Block',
      holder: undefined,
      start: 0,
      end: text.length,
      statements: parseFileBody(cursor),
    };
    main.end = text.length;
    cursor.scopes.close(0);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const errors = [{ start: error.span.start, end: error.span.end, message: error.message }];
    return { text, main: startFunction(0), comments, errors, globals: new Map(), variableCount: 0 };
  }
  const errors = [...lexed.errors, ...cursor.errors].sort((a, b) => a.start - b.start);
  return { text, main, comments, errors, globals, variableCount: cursor.scopes.variableCount };
}
