import { NUMBER_TYPES } from '../library/buffer';
import { BYTES } from '../meter';
import { Table } from '../table';
import type { Value } from '../values';
import type { Kind } from './facts';

/**
 * A builtin that never suspends, so that a call needs no resume point. If the arguments match
 * `parameters` and pass `guard`, `inline` replaces the call. The two are given JavaScript for
 * the arguments, which they may repeat.
 */
export interface Intrinsic {
  /** The kind of its one result. Without one, only a call statement can use the intrinsic. */
  readonly result?: Kind;
  readonly parameters?: readonly Kind[];
  /** How many of the last parameters may be left out. */
  readonly optionalCount?: number;
  /** Set if the builtin may suspend, or give other results, with other numbers of arguments. */
  readonly isInlineOnly?: boolean;
  guard?(...args: string[]): string;
  inline?(...args: string[]): string;
}

function onNumbers(count: number, inline: Intrinsic['inline'], more?: Intrinsic): Intrinsic {
  return { result: 'number', parameters: Array<Kind>(count).fill('number'), inline, ...more };
}

export const VECTOR_CONSTRUCTOR = onNumbers(3, (x, y, z) => `new Vector3(${x},${y},${z})`, {
  result: 'vector',
});

const SAME_IN_JAVASCRIPT = 'abs acos asin atan ceil cos cosh exp floor log sin sinh sqrt tan tanh';

/** Keeps the first of equal or unordered numbers, as Luau's `min` and `max` do. */
function extreme(operator: string): Intrinsic {
  const inline = (first: string, ...others: string[]): string =>
    `(x=${first},${others.map((other) => `x=${other}${operator}x?${other}:x`).join(',')})`;
  return onNumbers(4, inline, { optionalCount: 2 });
}

function bitwise(operator: string): Intrinsic {
  return onNumbers(4, (...args) => `(${args.join(operator)})>>>0`, { optionalCount: 2 });
}

function shift(operator: string): Intrinsic {
  return onNumbers(2, (bits, count) => `(${bits}${operator}${count})>>>0`, {
    guard: (_, count) => `${count}>=0&&${count}<32`,
  });
}

function bufferAccess(name: string, type: string, size: number): [string, Intrinsic][] {
  const guard = (buffer: string, offset: string): string =>
    `${offset}>=0&&${offset}+${size}<=${buffer}.bytes.length`;
  const read: Intrinsic = {
    result: 'number',
    parameters: ['buffer', 'number'],
    guard,
    inline: (buffer, offset) => `${buffer}.view.get${type}(${offset}|0,true)`,
  };
  const write: Intrinsic = {
    parameters: ['buffer', 'number', 'number'],
    guard,
    inline: (buffer, offset, value) => `${buffer}.view.set${type}(${offset}|0,${value},true)`,
  };
  return [
    [`buffer.read${name}`, read],
    [`buffer.write${name}`, write],
  ];
}

/** Builtins that are only called directly, by the kind of their result. */
const DIRECT: Partial<Record<Kind, string>> = {
  number: `math.deg math.fmod math.ldexp math.lerp math.log10 math.map math.pow math.rad math.random
    math.sign bit32.arshift bit32.bnot bit32.extract bit32.lrotate bit32.replace bit32.rrotate
    buffer.len buffer.readbits string.len rawlen os.clock vector.angle`,
  string: 'type typeof tostring string.char string.format string.sub',
  boolean: 'rawequal math.isfinite math.isinf math.isnan',
  table: 'setmetatable',
  vector: `vector.abs vector.ceil vector.clamp vector.cross vector.floor vector.lerp vector.max
    vector.min vector.normalize vector.sign`,
  unknown: 'tonumber rawget getmetatable table.find',
};

const INTRINSICS = new Map<string, Intrinsic>([
  ...Object.entries(DIRECT).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name): [string, Intrinsic] => [name, { result: kind as Kind }]),
  ),
  ...SAME_IN_JAVASCRIPT.split(' ').map((name): [string, Intrinsic] => [
    `math.${name}`,
    onNumbers(1, (number) => `Math.${name}(${number})`),
  ]),
  ['math.atan2', onNumbers(2, (y, x) => `Math.atan2(${y},${x})`)],
  ['math.round', onNumbers(1, (number) => `roundAway(${number})`)],
  ['math.min', extreme('<')],
  ['math.max', extreme('>')],
  [
    'math.clamp',
    onNumbers(3, (value, min, max) => `${value}<${min}?${min}:${value}>${max}?${max}:${value}`, {
      guard: (_, min, max) => `${min}<=${max}`,
    }),
  ],
  [
    'math.noise',
    onNumbers(3, (x, y = '0', z = '0') => `noise(${x},${y},${z})`, { optionalCount: 2 }),
  ],
  ['bit32.band', bitwise('&')],
  ['bit32.bor', bitwise('|')],
  ['bit32.bxor', bitwise('^')],
  ['bit32.lshift', shift('<<')],
  ['bit32.rshift', shift('>>>')],
  ...NUMBER_TYPES.flatMap(([suffix, type, size]) => bufferAccess(suffix, type, size)),
  ['vector.create', VECTOR_CONSTRUCTOR],
  [
    'vector.magnitude',
    { result: 'number', parameters: ['vector'], inline: (v) => `${v}.magnitude` },
  ],
  [
    'vector.dot',
    { result: 'number', parameters: ['vector', 'vector'], inline: (a, b) => `${a}.dot(${b})` },
  ],
  [
    // V8 learns what each array literal comes to hold, so rows of numbers need their own literal.
    'table.create',
    onNumbers(1, () => `(meter.freshBytes+=${BYTES.table},new Table([]))`, {
      result: 'table',
      isInlineOnly: true,
      guard: (size) => `${size}>=0&&${size}<=${2 ** 26}`,
    }),
  ],
  [
    'table.insert',
    {
      parameters: ['table', 'unknown'],
      guard: (table, value) => `${table}.isPlain&&${value}!==undefined`,
      inline: (table, value) => `(meter.freshBytes+=${BYTES.vector},${table}.array.push(${value}))`,
    },
  ],
]);

/** The intrinsics by the functions that they stand for in one run. */
export function findIntrinsics(globals: Table): Map<Value, Intrinsic> {
  const found = new Map<Value, Intrinsic>();
  for (const [path, intrinsic] of INTRINSICS) {
    const [name, member] = path.split('.');
    const global = globals.get(name);
    found.set(global instanceof Table ? global.get(member) : global, intrinsic);
  }
  return found;
}
