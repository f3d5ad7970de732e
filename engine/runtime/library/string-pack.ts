import { arrayToBytes, bytesToArray } from '../../syntax/bytes';
import { argumentError, checkNumber, checkString, optionalInteger } from '../arguments';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import type { Value } from '../values';
import { absolutePosition, MAX_RESULTS, MAX_STRING_BYTES, type Library } from './library';
import { PackFormat, paddingBefore, type Field } from './pack-format';

export function createPacking({ meter }: Machine): Library {
  function fieldsOf(format: Value, name: string): PackFormat {
    const text = checkString(format, 1, name);
    meter.spend(text.length * 10);
    return new PackFormat(text, name);
  }

  return {
    pack(...args) {
      let packed = '';
      let position = 1;
      for (const field of fieldsOf(args[0], 'pack')) {
        packed += '\0'.repeat(paddingBefore(field, packed.length));
        const isPadding = field.kind === 'padding';
        packed += isPadding
          ? '\0'.repeat(field.size)
          : packField(field, args[position], ++position);
      }
      return meter.string(packed);
    },
    packsize(format) {
      let size = 0;
      for (const field of fieldsOf(format, 'packsize')) {
        if (field.kind === 'counted' || field.kind === 'terminated') {
          throw argumentError(1, 'packsize', 'variable-length format');
        }
        size += paddingBefore(field, size) + field.size;
        if (size > MAX_STRING_BYTES) throw argumentError(1, 'packsize', 'format result too large');
      }
      return size;
    },
    unpack(format, dataArgument, from) {
      const fields = fieldsOf(format, 'unpack');
      const data = checkString(dataArgument, 2, 'unpack');
      let at =
        Math.max(1, absolutePosition(optionalInteger(from, 3, 'unpack', 1), data.length)) - 1;
      if (at > data.length) throw argumentError(3, 'unpack', 'initial position out of string');
      const values: Value[] = [];
      for (const field of fields) {
        const [value, end] = unpackField(field, data, at + paddingBefore(field, at));
        if (field.kind !== 'padding') values.push(value);
        if (values.length >= MAX_RESULTS) throw runtimeError('stack overflow (too many results)');
        at = end;
      }
      return [...values, at + 1];
    },
  };
}

function packField(field: Field, value: Value, position: number): string {
  const { kind, size } = field;
  const refuse = (why: string): unknown => argumentError(position, 'pack', why);
  if (kind === 'float') return packFloat(field, checkNumber(value, position, 'pack'));
  if (kind === 'signed' || kind === 'unsigned') {
    const number = checkNumber(value, position, 'pack');
    const whole = Math.abs(number) < 2 ** 63 ? BigInt(Math.trunc(number)) : -(2n ** 63n);
    const wanted = kind === 'signed' ? whole : BigInt.asUintN(64, whole);
    const kept =
      kind === 'signed' ? BigInt.asIntN(size * 8, wanted) : BigInt.asUintN(size * 8, wanted);
    if (kept !== wanted) throw refuse(kind === 'signed' ? 'integer overflow' : 'unsigned overflow');
    return packInteger(field, wanted);
  }

  const text = checkString(value, position, 'pack');
  if (kind === 'fixed') {
    if (text.length > size) throw refuse('string longer than given size');
    return text.padEnd(size, '\0');
  }
  if (kind === 'counted') {
    if (text.length >= 256 ** size) throw refuse('string length does not fit in given size');
    return packInteger(field, BigInt(text.length)) + text;
  }
  if (text.includes('\0')) throw refuse('string contains zeros');
  return `${text}\0`;
}

function packInteger({ size, isLittleEndian }: Field, whole: bigint): string {
  const bytes = Array.from({ length: size }, (_, index) =>
    Number((whole >> BigInt(8 * index)) & 255n),
  );
  return String.fromCharCode(...(isLittleEndian ? bytes : bytes.reverse()));
}

function packFloat({ size, isLittleEndian }: Field, number: number): string {
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  if (size === 4) view.setFloat32(0, number, isLittleEndian);
  else view.setFloat64(0, number, isLittleEndian);
  return arrayToBytes(bytes);
}

/** The field's value, and where it ends. */
function unpackField(field: Field, data: string, start: number): [Value, number] {
  const take = (from: number, size: number): string => {
    if (size < 0 || from + size > data.length)
      throw argumentError(2, 'unpack', 'data string too short');
    return data.slice(from, from + size);
  };
  const bytes = take(start, field.size);
  const end = start + field.size;
  switch (field.kind) {
    case 'signed':
    case 'unsigned':
      return [unpackInteger(field, bytes), end];
    case 'float': {
      const view = new DataView(bytesToArray(bytes).buffer);
      return [view[field.size === 4 ? 'getFloat32' : 'getFloat64'](0, field.isLittleEndian), end];
    }
    case 'counted': {
      const length = unpackInteger(field, bytes);
      return [take(end, length), end + length];
    }
    case 'terminated': {
      const zero = data.indexOf('\0', start);
      if (zero < 0) throw argumentError(2, 'unpack', "unfinished string for format 'z'");
      return [data.slice(start, zero), zero + 1];
    }
    default:
      return [bytes, end];
  }
}

function unpackInteger({ kind, size, isLittleEndian }: Field, bytes: string): number {
  let bits = 0n;
  for (let index = 0; index < size; index++) {
    bits = (bits << 8n) | BigInt(bytes.charCodeAt(isLittleEndian ? size - 1 - index : index));
  }
  const whole = kind === 'signed' ? BigInt.asIntN(size * 8, bits) : bits;
  const kept = kind === 'signed' ? BigInt.asIntN(64, whole) : BigInt.asUintN(64, whole);
  if (kept !== whole) throw runtimeError(`${size}-byte integer does not fit into Lua Integer`);
  return Number(whole);
}
