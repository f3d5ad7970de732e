import { arrayToBytes, bytesToArray } from '../../syntax/bytes';
import { argumentError, checkInteger, checkString, optionalInteger } from '../arguments';
import { optionalString } from '../arguments';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import { BYTES } from '../meter';
import { Table } from '../table';
import type { LuauFunction } from '../values';
import { absolutePosition, checkSliceLength, MAX_STRING_BYTES, type Library } from './library';
import { format } from './string-format';
import { createPacking } from './string-pack';
import { createSearching } from './string-search';

export function createString(machine: Machine): Library {
  const { meter, executor } = machine;

  /** JavaScript would also change the case of bytes above 127, which are not letters here. */
  const changingCase =
    (name: string, change: (text: string) => string): LuauFunction =>
    (value) => {
      const text = meter.string(checkString(value, 1, name));
      return /[\x80-\xff]/.test(text) ? text.replace(/[a-zA-Z]+/g, change) : change(text);
    };

  return {
    ...createSearching(machine),
    ...createPacking(machine),
    format: (...args) => meter.string(format(args, machine.operators)),
    len: (text) => checkString(text, 1, 'len').length,
    lower: changingCase('lower', (text) => text.toLowerCase()),
    upper: changingCase('upper', (text) => text.toUpperCase()),
    reverse: (text) =>
      arrayToBytes(bytesToArray(meter.string(checkString(text, 1, 'reverse'))).reverse()),
    sub(value, from, to) {
      const text = checkString(value, 1, 'sub');
      const first = absolutePosition(checkInteger(from, 2, 'sub'), text.length);
      const last = absolutePosition(optionalInteger(to, 3, 'sub', -1), text.length);
      return meter.string(text.slice(Math.max(first, 1) - 1, last));
    },
    byte(value, from, to) {
      const text = checkString(value, 1, 'byte');
      const first = absolutePosition(optionalInteger(from, 2, 'byte', 1), text.length);
      const last = absolutePosition(optionalInteger(to, 3, 'byte', first), text.length);
      const start = Math.max(first, 1) - 1;
      const count = Math.min(last, text.length) - start;
      if (count === 1) return text.charCodeAt(start);
      checkSliceLength(count);
      return Array.from({ length: count }, (_, index) => text.charCodeAt(start + index));
    },
    char(...args) {
      const bytes = args.map((arg, index) => {
        const byte = checkInteger(arg, index + 1, 'char');
        if (byte < 0 || byte > 255) throw argumentError(index + 1, 'char', 'invalid value');
        return byte;
      });
      return meter.string(String.fromCharCode(...bytes));
    },
    rep(value, countArgument) {
      const text = checkString(value, 1, 'rep');
      const count = Math.max(0, checkInteger(countArgument, 2, 'rep'));
      if (text.length * count > MAX_STRING_BYTES) throw runtimeError('resulting string too large');
      meter.allocateString(text.length * count);
      return executor.returnAllocated(text.repeat(count));
    },
    split(value, separatorArgument) {
      const text = checkString(value, 1, 'split');
      const separator = optionalString(separatorArgument, 2, 'split', ',');
      // One part more than the budget could hold is enough to be stopped.
      const partBytes = BYTES.item + BYTES.string;
      const parts = text.split(
        separator,
        Math.min(2 ** 26, machine.host.memoryLimitBytes / partBytes + 1),
      );
      meter.allocate(BYTES.table + parts.length * partBytes);
      meter.spend(text.length / 16);
      return executor.returnAllocated(new Table(parts));
    },
  };
}
