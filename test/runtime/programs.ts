import fc from 'fast-check';

type Part = string | fc.Arbitrary<string>;

/** Joins text and arbitraries: code`f(${argument})`. */
export function code(strings: TemplateStringsArray, ...parts: Part[]) {
  const arbitraries = parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part));
  return fc.tuple(...arbitraries).map((values) => String.raw({ raw: strings }, ...values));
}

export const words = (text: string) => fc.constantFrom(...text.split(/\s+/));

export const listOf = (item: fc.Arbitrary<string>, maxLength: number, separator = ', ') =>
  fc.array(item, { maxLength }).map((items) => items.join(separator));

const START = `local a, b, c, s, t = 1, 2.5, -3, "7", { 10, 20, 30, x = 4, y = 5 }
local v = vector.create(1, 2, 3)
local function pair(x, y) return y, x end
local function none() end
local function pause(x) return coroutine.yield(x) end
local function bump() c += 1 return c end
local Class = { kind = 9 }
Class.__index = Class
function Class:add(x) self.n += x return self.n, x end
function Class.__add(x, y) return 40 end
function Class.__lt(x, y) return true end
function Class.__len() return 6 end
function Class.__concat(x, y) return "joined" end
function Class.__call(_, x) return x end
local o = setmetatable({ n = 0 }, Class)
g = 8`.replaceAll('\n', ' ');

/** Programs on one line, which mostly work on numbers, sometimes fail, and may yield anywhere. */
export const program = fc.letrec<Record<string, string>>((tie) => {
  const [number, value, condition, block] = ['number', 'value', 'condition', 'block'].map(tie);
  const place = words('a b c g t.x t.y t[1] t[2] o.n');
  const numbers = listOf(number, 3);
  const loopBlock = fc.oneof(
    block,
    code`${block} if ${condition} then ${words('break continue')} end ${block}`,
  );
  return {
    number: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'expression' },
      fc.oneof(place, words('0 1 2 3 7 0.5 (-4) #t #o s o.kind v.y bump()')),
      code`(${number} ${words('+ - * / // %')} ${number})`,
      code`(-${number})`,
      code`math.${words('floor ceil abs round sign')}(${number})`,
      code`math.${words('min max')}(${number}, ${number})`,
      code`math.clamp(${number}, -2, 9)`,
      code`(if ${condition} then ${number} elseif ${condition} then 2 else ${number})`,
      code`(${condition} and ${number} or ${number})`,
      code`${words('pause o o:add')}(${number})`,
      code`pair(${number}, ${number})`,
      code`select("#", ${value}, ${value})`,
      code`(function(x, ...) a += 1 return x, ... end)(${number}, ${number})`,
    ),
    condition: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'expression' },
      words('true false nil a t.z'),
      code`(${number} ${words('< <= > >= == ~=')} ${number})`,
      code`(${value} ${words('== ~=')} ${value})`,
      code`(${condition} ${words('and or')} ${condition})`,
      code`(not ${condition})`,
    ),
    value: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'expression' },
      words('nil s t o v none() "text" ...'),
      number,
      condition,
      code`(${number} .. ${words('s o "-" t')} .. ${number})`,
      code`\`<{${number}}|{${condition}}>\``,
      code`({ ${numbers} })`,
      code`({ x = ${value}, ${number}, [${words('3 0.5 "k" true')}] = ${value}, ${numbers} })`,
      code`(${words('v o a s')} ${words('+ - * /')} ${words('v o b')})`,
      code`t[${number}]`,
      code`pcall(pause, ${number})`,
    ),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'statement' },
      fc.oneof(
        code`show(${listOf(value, 3)});`,
        code`${place} ${words('= += -= *=')} ${number};`,
        code`${words('a b t.x t[1]')}, ${words('c g t.y')} = ${number}, ${number};`,
        code`local ${words('a b')}, c = ${number}, ${number};`,
        code`table.insert(t, (${number}));`,
        code`a = ${value}; show(a) a = 1;`,
      ),
      code`if ${condition} then ${block} elseif ${condition} then ${block} else ${block} end`,
      code`for a = ${words('1,3 3,1,-1 0,1,0.5 2,1 "1",2')} do ${loopBlock} end`,
      code`for a, b in ${words('ipairs pairs')}({ 4, 5 }) do ${loopBlock} end`,
      code`for a, b in ${words('next,{6,7} {8,9} utf8.codes("hi")')} do ${loopBlock} end`,
      code`for a in function(_, i) if i < 2 then return i + 1 end end, nil, 0 do ${loopBlock} end`,
      code`do local n = 0 while n < 2 do n += 1 ${loopBlock} end end`,
      code`do local n = 0 repeat n += 1 local isLast = n > 1 do ${loopBlock} end until isLast end`,
      code`do local function f(b, ...) ${block} return ${numbers} end show(f(${number}, 2)) end`,
      code`show(pcall(function(...) ${block} end));`,
    ),
    block: listOf(tie('statement'), 2, ' '),
    program: code`${START} ${block} ${block} return a, b, c, g, t, o.n`,
  };
}).program;
