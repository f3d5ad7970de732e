import { describe, expect, test } from 'vitest';
import { MAX_NESTING } from '../../engine/syntax/nesting';
import { parse } from '../../engine/syntax/parser';
import { childrenOf, walk } from '../../engine/syntax/walk';

const expressionOf = (text) => parse(`return ${text}`).main.body.statements[0].values[0];
const messagesOf = (text) => parse(text).errors.map(({ message }) => message);

function bracketed(text) {
  const show = (node) => {
    if (node.kind === 'Binary') return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    if (node.kind === 'Concat') return `(${node.operands.map(show).join(' .. ')})`;
    if (node.kind === 'Unary') return `(${node.operator} ${show(node.operand)})`;
    return `return ${text}`.slice(node.start, node.end);
  };
  return show(expressionOf(text));
}

describe('valid Luau', () => {
  test.each([
    'type Pair<A, B = A, C... = ...number> = { read first: A, write second: B, [string]: any }',
    'export type Visitor<T...> = <U>(name: string, T...) -> (U, ...any)',
    'type Either = | "a" | "b" | nil\ntype Both = & A & (B | C)',
    'type Maybe = ((number) -> ())?\ntype Empty = Signal<>\ntype Packs = Fn<(), (a, b)>',
    'type Fields = { read: number, ["two words"]: typeof(x.y); nested: { { read T } } }',
    'type function same(t) return t end\nexport type function other() end',
    'local function f<T>(a: T, ...: T): (T) -> T? return function(): () end end',
    '@native @checked\nlocal function f() end\n@[deprecated { use = "g" }, native] function g() end',
    'local f = @native function() end',
    'const A, B = f()\nconst function g() end',
    'local a = f<<number, string>>(1) + o:m<<T>>() + (g<<T>>)()',
    'local type, export, continue, const = 1\ntype = 2\nexport.x = 3\ncontinue()\nconst += 1',
    'while a do if b then continue end break end',
    'repeat local done = f() until done',
    'a.b["c"], d = f"text" {1} [[long]], if a then 1 elseif b then 2 else 3; a ..= b; a //= 2',
    'print(`{a} and { {1} } and {`{b}`} \\{ \\u{41}`)',
    '#!/usr/bin/env lune\nreturn',
    '--[==[ ]] ]==] return 1_000, 0xFF_FF, 0b1010, .5e-3, 1.',
  ])('%s', (text) => expect(messagesOf(text)).toEqual([]));

  test.each([
    ['a or b and c == d .. e + f * g', '(a or (b and (c == (d .. (e + (f * g))))))'],
    ['-a ^ -b ^ c', '(- (a ^ (- (b ^ c))))'],
    ['not a == b', '((not a) == b)'],
    ['a - b - c // d % e', '((a - b) - ((c // d) % e))'],
    ['a .. b + 1 .. c < d', '((a .. (b + 1) .. c) < d)'],
  ])('%s groups as %s', (text, grouped) => expect(bracketed(text)).toBe(grouped));

  test.each([
    ['"é"', '\xc3\xa9'],
    ['"\\u{20AC}\\x41\\66\\0\\q"', '\xe2\x82\xacAB\0q'],
    ['"a\\z  \r\n  b\\\r\nc"', 'ab\nc'],
    ['[=[\r\na\r\n]]]=]', 'a\n]]'],
    ['0b11', 3],
    ['1_0e1', 100],
  ])('%j has the value %j', (text, value) => expect(expressionOf(text).value).toBe(value));
});

describe('names', () => {
  const declarationsOf = (text) => {
    const found = [];
    walk(parse(text).main, (node) => {
      if (node.kind === 'LocalName') found.push(node.variable.start);
      if (node.kind === 'GlobalName') found.push('global');
    });
    return found;
  };

  test('a local starts after its statement and ends with its block', () => {
    expect(declarationsOf('local a = a do local a = a; a() end a()')).toEqual(['global', 6, 21, 6]);
  });

  test('a local function sees itself, and `until` sees the body', () => {
    expect(declarationsOf('local function f() f() end repeat local x until x')).toEqual([15, 40]);
  });

  test('stay apart from each other and from keywords, however many there are', () => {
    // More names than the lexer remembers, so that some share a place with others.
    const names = Array.from({ length: 20_000 }, (_, index) => `_${index.toString(36)}`);
    const { errors, globals } = parse(names.map((name) => `if ${name} then end`).join('\n'));
    expect(errors).toEqual([]);
    expect([...globals.keys()]).toEqual(names);
  });

  test('writes and captures are recorded, but uses inside types are not', () => {
    const { main, globals } = parse(
      'local a, b = 1 type T = typeof(b + c) function o:m() a = self end',
    );
    const [a, b] = main.body.statements[0].variables;
    expect([a.isReassigned, a.isCaptured, b.references]).toEqual([true, true, []]);
    expect([...globals.keys()]).toEqual(['o']);
  });
});

describe('invalid Luau', () => {
  test.each([
    ['local x = * 2', "Expected identifier when parsing expression, got '*'"],
    ['x', 'Incomplete statement: expected assignment or a function call'],
    ['f() = 1', 'Assigned expression must be a variable or a field'],
    ['const a = 1 a = 2', "Variable 'a' is constant and may not be reassigned"],
    ['const a', 'Missing initializer in const declaration'],
    ['while a do f(function() break end) end', 'break statement must be inside a loop'],
    ['function f() return ... end', "Cannot use '...' outside of a vararg function"],
    ['return 1x', 'Malformed number'],
    ['return "\\xZZ"', 'String literal contains malformed escape sequence'],
    ['return "open', 'Malformed string; did you forget to finish it?'],
    ['return 1 print(2)', "Expected <eof> after 'return', got 'print'"],
    ['f() end', "Expected <eof>, got 'end'"],
  ])('%s', (text, message) => expect(messagesOf(text)).toEqual([message]));

  test.each([
    ['print(“it’s”, ‘b’)', 'print("it’s", \'b\')', /Curly quotes/],
    ['print("half”)', 'print("half")', /Curly quotes/],
    ['local\u00a0a =\u00a0\u00a01', 'local a =  1', /no-break space \(U\+00A0\)/],
    ['local a\u200b = −1', 'local a = -1', /invisible/],
    ['return !a&&b || c != d', 'return not a and b or c ~= d', /did you mean 'not'/],
  ])('%s is explained and mended', (text, mended, message) => {
    const { errors } = parse(text);
    const apply = (result, { start, end, replacement }) =>
      result.slice(0, start) + replacement + result.slice(end);
    expect(errors[0].message).toMatch(message);
    expect(errors.reduceRight(apply, text)).toBe(mended);
  });
});

describe('size', () => {
  const heightOf = (node) =>
    1 + childrenOf(node).reduce((most, child) => Math.max(most, heightOf(child)), 0);

  test.each([
    ['parentheses', (n) => `return ${'('.repeat(n)}1${')'.repeat(n)}`],
    ['tables', (n) => `return ${'{'.repeat(n)}${'}'.repeat(n)}`],
    ['sums', (n) => `return 1${' + 1'.repeat(n)}`],
    ['fields', (n) => `a${'.b'.repeat(n)} = 1`],
    ['calls', (n) => `${'f('.repeat(n / 2)}${')'.repeat(n / 2)}`],
    ['blocks', (n) => `${'do '.repeat(n)}${'end '.repeat(n)}`],
    ['functions', (n) => `${'return function() '.repeat(n / 2)}${'end '.repeat(n / 2)}`],
    ['types', (n) => `type T = ${'{'.repeat(n)}a${'}'.repeat(n)}`],
  ])('%s nest up to the limit, and are refused past it', (_name, nested) => {
    expect(messagesOf(nested(MAX_NESTING - 10))).toEqual([]);
    expect(messagesOf(nested(100_000))).toEqual([expect.stringContaining('1000 levels')]);
  });

  test('chains of `..` and `elseif` cost no depth', () => {
    const chunk = parse(
      `if a then ${'elseif a then '.repeat(20_000)} return a${' .. a'.repeat(20_000)} end`,
    );
    expect(chunk.errors).toEqual([]);
    expect(heightOf(chunk.main)).toBeLessThan(10);
  });
});
