import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runBoth } from './oracle';
import { code, listOf, program, words } from './programs';

async function expectSameAsLuau(pieces: fc.Arbitrary<string>, count: number) {
  const samples = fc.sample(pieces, count);
  for (let start = 0; start < count; start += 100) {
    const { ours, theirs } = await runBoth(samples.slice(start, start + 100));
    const differences = ours.flatMap(({ code, log }, at) =>
      log === theirs[at].log ? [] : [{ code, ours: log, luau: theirs[at].log }],
    );
    expect(differences.slice(0, 3)).toEqual([]);
  }
}

const quoted = (text: string) => `"${[...text].map((c) => `\\${c.charCodeAt(0)}`).join('')}"`;
const textOf = (pieces: string, maxLength: number) =>
  listOf(fc.constantFrom(...pieces.split(' '), ' '), maxLength, '').map(quoted);

const integer = fc.integer({ min: -6, max: 12 }).map(String);
const double = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map(String);
const fraction = fc.integer({ min: -99_999, max: 99_999 }).map((whole) => `${whole / 1024}`);
const number = fc.oneof(integer, fraction, double, words('0.5 2.5 1e15 1e21 -1e-7 1/0 2^31 2^53'));
const bits = fc.oneof(integer, fc.integer().map(String), words('0xFFFFFFFF 2^32+5 1.9'));
const text = textOf('a b ab 1 23 , ( ) A \0 \xc3\xa9 \xff', 8);
const unicode = textOf('a \xc3\xa9 \xe5\xb1\xb1 \xf0\x9f\x98\x80 \x80 \xc0\x80 \xed\xa0\x80', 5);
const pattern = textOf(
  'a b . %a %d %W %s [ab] [^,] [a-c1] * + - ? ( ) () (.-) (%a+) ^ $ %1 %b() %f[%w] % [ ]',
  5,
);
const list = code`{ ${listOf(integer, 6)} }`;
const vector = code`vector.create(${fraction}, ${fraction}, ${integer})`;
const anything = fc.oneof(
  integer,
  text,
  list,
  words('nil true "3" show table.freeze({1}) {1,"a"}'),
);

const conversion = (letters: string) =>
  code`"<%${words('- + 0 # +0 1 8 -9')}${words('.0 .1 .3 .12 0')}${words(letters)}>"`;
const packing = words('b B <h >H i3 >I5 !4bi l f >d s1 z c3 bxXi8 !bXd i17 q');

const CALLS: Record<string, fc.Arbitrary<string>> = {
  math: fc.oneof(
    code`math.${words('floor ceil round abs sign sqrt modf frexp deg rad')}(${number})`,
    code`math.${words('min max fmod')}(${number}, ${number})`,
    code`math.${words('clamp lerp')}(${number}, ${number}, ${number})`,
    code`math.ldexp(${number}, ${integer})`,
    code`math.noise(${double} / 999, ${fraction}), math.noise(${fraction}, ${double}, ${fraction})`,
    code`math.randomseed(${integer}), math.random(), math.random(9), math.random(${integer}, 5e8)`,
  ),
  conversions: fc.oneof(
    code`tostring(${fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)})`,
    code`tonumber(${textOf('1 0 . e - + 0x1 f p inf', 4)})`,
    code`tonumber(${textOf('1 0 7 z f -', 4)}, ${words('2 8 16 36 37')})`,
    code`string.format(${conversion('f e g G')}, ${number})`,
    code`string.format(${conversion('d x X o')}, ${fc.oneof(integer, bits)})`,
    code`string.format(${words('"%q" "%5s|" "%-5.2s|" "%*%%" "%y"')}, ${textOf('a " \\ \n \r', 5)})`,
  ),
  string: fc.oneof(
    code`string.${words('sub byte')}(${text}, ${integer}, ${integer})`,
    code`string.${words('upper lower reverse len')}(${text})`,
    code`string.rep(${text}, ${integer})`,
    code`string.split(${text}, ${words('"," "" "ab"')})`,
    code`string.pack(${code`"${packing}"`}, ${fc.oneof(integer, text)}, 1)`,
    code`string.unpack(${code`"${packing}"`}, ${text} .. ${text}, ${words('nil 2 -3')})`,
  ),
  patterns: fc.oneof(
    code`string.${words('find match')}(${text}, ${pattern}, ${words('nil nil 2 -2 20')})`,
    code`string.gsub(${text}, ${pattern}, ${words('"" "<%0%1>" "%2" {a=1} string.upper')})`,
    code`(function() for a, b in string.gmatch(${text}, ${pattern}) do show(a, b) end end)()`,
  ),
  table: fc.oneof(
    code`(function(t) table.insert(t, ${integer}, "new") return t end)(${list})`,
    code`(function(t) return table.remove(t, ${integer}), t end)(${list})`,
    code`(function(t) return table.move(t, ${integer}, ${integer}, ${integer}) end)(${list})`,
    code`table.${words('unpack find')}(${list}, ${integer}, ${integer})`,
    code`table.concat(${list}, "-", ${words('nil 2')}, ${words('nil 3')})`,
    code`(function(t) table.sort(t, function(a, b) return a // 4 < b // 4 end) return t end)(
      { ${listOf(integer, 40)} })`,
  ),
  bit32: fc.oneof(
    code`bit32.${words('band bor bxor btest')}(${listOf(bits, 3)})`,
    code`bit32.${words('lshift rshift arshift lrotate rrotate')}(${bits}, ${integer} * 4)`,
    code`bit32.${words('bnot countlz countrz byteswap')}(${bits})`,
    code`bit32.extract(${bits}, ${integer}, ${integer})`,
    code`bit32.replace(${bits}, ${bits}, ${integer} * 2, ${integer})`,
  ),
  buffer: code`(function(b) return ${fc.oneof(
    code`buffer.read${words('i8 u16 i32 u32')}(b, ${integer})`,
    code`buffer.write${words('i8 u16 i32 f32 f64')}(b, ${integer}, ${bits})`,
    code`buffer.readbits(b, ${integer}, ${integer} * 3)`,
    code`buffer.writebits(b, ${integer}, ${integer} * 3, ${bits})`,
    code`buffer.fill(b, ${integer}, 65, ${integer})`,
    code`buffer.copy(b, ${integer}, b, 1, ${integer})`,
    code`buffer.writestring(b, ${integer}, ${text})`,
  )}, b end)(buffer.fromstring("0123\\200\\255xyz"))`,
  utf8: fc.oneof(
    code`utf8.${words('len codepoint offset')}(${unicode}, ${integer}, ${words('nil 1 3 -1')})`,
    code`utf8.char(${integer} * 99999)`,
    code`(function() for at, code in utf8.codes(${unicode}) do show(at, code) end end)()`,
  ),
  vector: fc.oneof(
    code`${vector} ${words('+ - * / // == <')} ${fc.oneof(vector, fraction)}`,
    code`vector.${words('magnitude normalize floor ceil abs sign')}(${vector})`,
    code`vector.${words('dot cross min max')}(${vector}, ${vector})`,
    code`({ [${vector} // 64] = true })[${vector} // 64]`,
  ),
  os: fc.oneof(
    code`os.date(${words('"!*t" "!%a%A%b%B" "!%d%H%I%j%m%M%p" "!%S%U%w%W%y%Y" "!%Q"')}, ${fc.nat().map(String)})`,
    code`os.time({ year = 2000 + ${integer}, month = 1 + (${integer}) % 12, day = ${integer} * 9 })`,
  ),
  'wrong arguments': code`${words(
    `math.floor math.max math.clamp string.rep string.sub string.char table.insert table.concat
    table.freeze setmetatable rawget rawlen select ipairs next bit32.band buffer.len type rawset table.sort
    coroutine.status vector.dot assert`,
  )}(${listOf(anything, 3)})`,
};

describe('the same results and errors as Luau', () => {
  test('generated programs', () => expectSameAsLuau(program, 200));

  test.each(Object.keys(CALLS))('%s', (name) => expectSameAsLuau(code`show(${CALLS[name]})`, 300));
});
