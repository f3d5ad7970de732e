import { Random } from '../../datatypes/random';
import { argumentError, checkInteger, checkNumber, optionalNumber } from '../arguments';
import { power } from '../arithmetic';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import { NONE, type LuauFunction, type Results, type Value } from '../values';
import type { Library } from './library';
import { noise } from './noise';

const RADIANS_PER_DEGREE = Math.PI / 180;

/** The functions whose arguments are all numbers, and all needed. */
const ON_NUMBERS: Record<string, (...args: number[]) => Results> = {
  abs: Math.abs,
  acos: Math.acos,
  asin: Math.asin,
  atan: Math.atan,
  atan2: Math.atan2,
  ceil: Math.ceil,
  cos: Math.cos,
  cosh: Math.cosh,
  exp: Math.exp,
  floor: Math.floor,
  log10: Math.log10,
  sin: Math.sin,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  tan: Math.tan,
  tanh: Math.tanh,
  pow: power,
  round: roundAway,
  sign: signOf,
  frexp,
  deg: (radians) => radians / RADIANS_PER_DEGREE,
  rad: (degrees) => degrees * RADIANS_PER_DEGREE,
  fmod: (dividend, divisor) => dividend % divisor,
  modf: (x) => [Math.trunc(x), Math.abs(x) === Infinity ? 1 / x : x % 1],
  lerp: (from, to, t) => (t === 1 ? to : from + (to - from) * t),
  map: (x, inMin, inMax, outMin, outMax) =>
    outMin + ((x - inMin) * (outMax - outMin)) / (inMax - inMin),
  isnan: (x) => Number.isNaN(x),
  isinf: (x) => Math.abs(x) === Infinity,
  isfinite: (x) => Number.isFinite(x),
  clamp(value, min, max) {
    if (!(min <= max)) throw argumentError(3, 'clamp', 'max must be greater than or equal to min');
    return clamp(value, min, max);
  },
};

export function createMath({ host }: Machine): Library {
  const checked = Object.entries(ON_NUMBERS).map(([name, apply]) => [name, onNumbers(name, apply)]);
  return {
    ...Object.fromEntries(checked),
    ...createRandom(host.seed),
    pi: Math.PI,
    tau: 2 * Math.PI,
    e: Math.E,
    phi: (1 + Math.sqrt(5)) / 2,
    sqrt2: Math.SQRT2,
    huge: Infinity,
    nan: NaN,
    min: (...args) => extreme(args, 'min', -1),
    max: (...args) => extreme(args, 'max', 1),
    ldexp: (x, exponent) => ldexp(checkNumber(x, 1, 'ldexp'), checkInteger(exponent, 2, 'ldexp')),
    log(value, baseArgument) {
      const x = checkNumber(value, 1, 'log');
      if (baseArgument === undefined) return Math.log(x);
      const base = checkNumber(baseArgument, 2, 'log');
      if (base === 2) return Math.log2(x);
      return base === 10 ? Math.log10(x) : Math.log(x) / Math.log(base);
    },
    noise: (x, y, z) =>
      noise(
        checkNumber(x, 1, 'noise'),
        optionalNumber(y, 2, 'noise', 0),
        optionalNumber(z, 3, 'noise', 0),
      ),
  };
}

function onNumbers(name: string, apply: (...args: number[]) => Results): LuauFunction {
  switch (apply.length) {
    case 1:
      return (x) => apply(checkNumber(x, 1, name));
    case 2:
      return (x, y) => apply(checkNumber(x, 1, name), checkNumber(y, 2, name));
    case 3:
      return (x, y, z) =>
        apply(checkNumber(x, 1, name), checkNumber(y, 2, name), checkNumber(z, 3, name));
    default:
      return (...args) => {
        const numbers: number[] = [];
        while (numbers.length < apply.length) {
          numbers.push(checkNumber(args[numbers.length], numbers.length + 1, name));
        }
        return apply(...numbers);
      };
  }
}

function createRandom(seed: number): Library {
  let random = new Random(seed);
  return {
    random(...args) {
      if (args.length === 0) return random.nextNumber();
      if (args.length > 2) throw runtimeError('wrong number of arguments');
      const low = args.length === 1 ? 1 : checkInteger(args[0], 1, 'random');
      const high = checkInteger(args[args.length - 1], args.length, 'random');
      if (low > high) throw argumentError(args.length, 'random', 'interval is empty');
      if (high - low >= 2 ** 32 - 1) throw argumentError(2, 'random', 'interval is too large');
      return random.nextInteger(low, high);
    },
    randomseed(newSeed) {
      random = new Random(checkInteger(newSeed, 1, 'randomseed'));
      return NONE;
    },
  };
}

function extreme(args: readonly Value[], name: string, direction: number): number {
  let best = checkNumber(args[0], 1, name);
  for (let index = 1; index < args.length; index++) {
    const next = checkNumber(args[index], index + 1, name);
    if (next * direction > best * direction) best = next;
  }
  return best;
}

/** Halves go away from zero. */
export function roundAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

/** Zero for NaN and for -0. */
export function signOf(x: number): number {
  return Number(x > 0) - Number(x < 0);
}

export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  return value > max ? max : value;
}

function frexp(x: number): Results {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  let exponent = Math.floor(Math.log2(Math.abs(x))) + 1;
  // The logarithm of a number just under a power of two rounds up to a whole.
  if (Math.abs(ldexp(x, -exponent)) < 0.5) exponent--;
  if (Math.abs(ldexp(x, -exponent)) >= 1) exponent++;
  return [ldexp(x, -exponent), exponent];
}

/** Scales in steps, since the power of two alone may be out of range where the result is not. */
function ldexp(x: number, exponent: number): number {
  let result = x;
  let left = clamp(exponent, -2200, 2200);
  while (Math.abs(left) > 960) {
    const step = Math.sign(left) * 960;
    result *= 2 ** step;
    left -= step;
  }
  return result * 2 ** left;
}
