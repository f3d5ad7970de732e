import { argumentError, checkInteger, checkNumber, optionalInteger } from '../arguments';
import { runtimeError } from '../errors';
import type { LuauFunction, Value } from '../values';
import type { Library } from './library';

export function createBit32(): Library {
  return {
    band: (...args) => fold(args, 'band', -1, (a, b) => a & b),
    bor: (...args) => fold(args, 'bor', 0, (a, b) => a | b),
    bxor: (...args) => fold(args, 'bxor', 0, (a, b) => a ^ b),
    btest: (...args) => fold(args, 'btest', -1, (a, b) => a & b) !== 0,
    bnot: (bits) => ~checkBits(bits, 1, 'bnot') >>> 0,
    lshift: moving('lshift', shiftLeft),
    rshift: moving('rshift', (bits, count) => shiftLeft(bits, -count)),
    arshift: moving('arshift', (bits, count) =>
      count < 0 ? shiftLeft(bits, -count) : bits >> Math.min(count, 31),
    ),
    lrotate: moving('lrotate', (bits, count) => (bits << count) | (bits >>> -count)),
    rrotate: moving('rrotate', (bits, count) => (bits >>> count) | (bits << -count)),
    countlz: (bits) => Math.clz32(checkBits(bits, 1, 'countlz')),
    countrz(value) {
      const bits = checkBits(value, 1, 'countrz');
      return bits === 0 ? 32 : 31 - Math.clz32(bits & -bits);
    },
    byteswap(value) {
      const bits = checkBits(value, 1, 'byteswap');
      return (
        ((bits << 24) | ((bits & 0xff00) << 8) | ((bits >>> 8) & 0xff00) | (bits >>> 24)) >>> 0
      );
    },
    extract(value, start, width) {
      const bits = checkBits(value, 1, 'extract');
      const { shift, mask } = checkField(start, width, 2, 'extract');
      return ((bits >>> shift) & mask) >>> 0;
    },
    replace(value, replacement, start, width) {
      const bits = checkBits(value, 1, 'replace');
      const field = checkBits(replacement, 2, 'replace');
      const { shift, mask } = checkField(start, width, 3, 'replace');
      return ((bits & ~(mask << shift)) | ((field & mask) << shift)) >>> 0;
    },
  };
}

export function checkBits(value: Value, position: number, name: string): number {
  return checkNumber(value, position, name) | 0;
}

function fold(
  args: readonly Value[],
  name: string,
  start: number,
  combine: (a: number, b: number) => number,
): number {
  let bits = start;
  args.forEach((arg, index) => (bits = combine(bits, checkBits(arg, index + 1, name))));
  return bits >>> 0;
}

function moving(name: string, move: (bits: number, count: number) => number): LuauFunction {
  return (bits, count) => move(checkBits(bits, 1, name), checkInteger(count, 2, name)) >>> 0;
}

function shiftLeft(bits: number, count: number): number {
  if (Math.abs(count) >= 32) return 0;
  return count < 0 ? bits >>> -count : bits << count;
}

function checkField(
  start: Value,
  widthArgument: Value,
  position: number,
  name: string,
): { shift: number; mask: number } {
  const shift = checkInteger(start, position, name);
  const width = optionalInteger(widthArgument, position + 1, name, 1);
  if (shift < 0) throw argumentError(position, name, 'field cannot be negative');
  if (width <= 0) throw argumentError(position + 1, name, 'width must be positive');
  if (shift + width > 32) throw runtimeError('trying to access non-existent bits');
  return { shift, mask: -1 >>> (32 - width) };
}
