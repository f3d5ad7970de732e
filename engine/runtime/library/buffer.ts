import { arrayToBytes, bytesToArray } from '../../syntax/bytes';
import { argumentError, checkerOf, checkInteger, checkNumber, checkString } from '../arguments';
import { optionalInteger } from '../arguments';
import { LuauError, runtimeError } from '../errors';
import type { Machine } from '../machine';
import { LuauBuffer, NONE, type Value } from '../values';
import { checkBits } from './bit32';
import { MAX_STRING_BYTES, type Library } from './library';

const checkBuffer = checkerOf(LuauBuffer, 'buffer');

/** The end of each function's name, its DataView type and its size in bytes. */
export const NUMBER_TYPES = [
  ['i8', 'Int8', 1],
  ['u8', 'Uint8', 1],
  ['i16', 'Int16', 2],
  ['u16', 'Uint16', 2],
  ['i32', 'Int32', 4],
  ['u32', 'Uint32', 4],
  ['f32', 'Float32', 4],
  ['f64', 'Float64', 8],
] as const;

export function createBuffer({ meter, executor }: Machine): Library {
  return {
    ...createNumberAccess(),
    ...createBitAccess(),
    create(sizeArgument) {
      const size = checkInteger(sizeArgument, 1, 'create');
      if (size < 0) throw argumentError(1, 'create', 'size');
      if (size > MAX_STRING_BYTES) throw new LuauError('memory allocation error: block too big');
      meter.allocate(size);
      return executor.returnAllocated(new LuauBuffer(new Uint8Array(size)));
    },
    fromstring(value) {
      const text = meter.string(checkString(value, 1, 'fromstring'));
      return executor.returnAllocated(new LuauBuffer(bytesToArray(text)));
    },
    tostring(value) {
      const { bytes } = checkBuffer(value, 1, 'tostring');
      return executor.returnAllocated(meter.string(arrayToBytes(bytes)));
    },
    len: (buffer) => checkBuffer(buffer, 1, 'len').bytes.length,
    readstring(value, offsetArgument, sizeArgument) {
      const buffer = checkBuffer(value, 1, 'readstring');
      const offset = checkInteger(offsetArgument, 2, 'readstring');
      const size = checkInteger(sizeArgument, 3, 'readstring');
      if (size < 0) throw argumentError(3, 'readstring', 'size');
      return meter.string(arrayToBytes(rangeOf(buffer, offset, size)));
    },
    writestring(value, offsetArgument, textArgument, countArgument) {
      const buffer = checkBuffer(value, 1, 'writestring');
      const offset = checkInteger(offsetArgument, 2, 'writestring');
      const text = checkString(textArgument, 3, 'writestring');
      const count = optionalInteger(countArgument, 4, 'writestring', text.length);
      if (count < 0) throw argumentError(4, 'writestring', 'count');
      if (count > text.length) throw runtimeError('string length overflow');
      rangeOf(buffer, offset, count).set(bytesToArray(text.slice(0, count)));
      meter.spend(count / 16);
      return NONE;
    },
    copy(targetArgument, targetOffset, sourceArgument, sourceOffset, countArgument) {
      const target = checkBuffer(targetArgument, 1, 'copy');
      const to = checkInteger(targetOffset, 2, 'copy');
      const source = checkBuffer(sourceArgument, 3, 'copy');
      const from = optionalInteger(sourceOffset, 4, 'copy', 0);
      const count = optionalInteger(countArgument, 5, 'copy', source.bytes.length - from);
      rangeOf(target, to, count).set(rangeOf(source, from, count));
      meter.spend(count / 64);
      return NONE;
    },
    fill(value, offsetArgument, byteArgument, countArgument) {
      const buffer = checkBuffer(value, 1, 'fill');
      const offset = checkInteger(offsetArgument, 2, 'fill');
      const byte = checkBits(byteArgument, 3, 'fill');
      const count = optionalInteger(countArgument, 4, 'fill', buffer.bytes.length - offset);
      rangeOf(buffer, offset, count).fill(byte);
      meter.spend(count / 64);
      return NONE;
    },
  };
}

function createNumberAccess(): Library {
  const library: Library = {};
  for (const [suffix, type, size] of NUMBER_TYPES) {
    const [read, write] = [`read${suffix}`, `write${suffix}`];
    const get = DataView.prototype[`get${type}`];
    const set = DataView.prototype[`set${type}`];
    library[read] = (value, offsetArgument) => {
      const buffer = checkBuffer(value, 1, read);
      const offset = checkInteger(offsetArgument, 2, read);
      checkRange(buffer, offset, size);
      return get.call(buffer.view, offset, true);
    };
    library[write] = (value, offsetArgument, numberArgument) => {
      const buffer = checkBuffer(value, 1, write);
      const offset = checkInteger(offsetArgument, 2, write);
      const number = checkNumber(numberArgument, 3, write);
      checkRange(buffer, offset, size);
      set.call(buffer.view, offset, number, true);
      return NONE;
    };
  }
  return library;
}

function createBitAccess(): Library {
  return {
    readbits(buffer, offset, count) {
      const { bytes, shift, bitCount } = checkBitField(buffer, offset, count, 'readbits');
      return Math.floor(numberIn(bytes) / 2 ** shift) % 2 ** bitCount;
    },
    writebits(buffer, offset, count, value) {
      const { bytes, shift, bitCount } = checkBitField(buffer, offset, count, 'writebits');
      const bits = (checkBits(value, 4, 'writebits') >>> 0) % 2 ** bitCount;
      const old = numberIn(bytes);
      const oldBits = Math.floor(old / 2 ** shift) % 2 ** bitCount;
      const changed = old + (bits - oldBits) * 2 ** shift;
      bytes.forEach((_, index) => (bytes[index] = (changed / 256 ** index) & 255));
      return NONE;
    },
  };
}

/** The bytes that hold the bits. They are at most five, so they fit a double. */
function checkBitField(
  value: Value,
  offset: Value,
  count: Value,
  name: string,
): { bytes: Uint8Array; shift: number; bitCount: number } {
  const buffer = checkBuffer(value, 1, name);
  const firstBit = Math.trunc(checkNumber(offset, 2, name));
  const bitCount = checkInteger(count, 3, name);
  if (!(firstBit >= 0)) throw runtimeError('buffer access out of bounds');
  if (bitCount < 0 || bitCount > 32) throw runtimeError('bit count is out of range of [0; 32]');
  const shift = firstBit % 8;
  const bytes = rangeOf(buffer, Math.floor(firstBit / 8), Math.ceil((shift + bitCount) / 8));
  return { bytes, shift, bitCount };
}

function numberIn(littleEndian: Uint8Array): number {
  return littleEndian.reduceRight((number, byte) => number * 256 + byte, 0);
}

function checkRange({ bytes }: LuauBuffer, offset: number, size: number): void {
  const fits = offset >= 0 && size >= 0 && offset + size <= bytes.length;
  if (!fits) throw runtimeError('buffer access out of bounds');
}

function rangeOf(buffer: LuauBuffer, offset: number, size: number): Uint8Array {
  checkRange(buffer, offset, size);
  return buffer.bytes.subarray(offset, offset + size);
}
