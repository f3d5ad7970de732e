import { bytesToText, codePointToBytes, textToBytes } from '../../syntax/bytes';
import { argumentError, checkInteger, checkString, optionalInteger, toNumber } from '../arguments';
import { runtimeError } from '../errors';
import type { Machine } from '../machine';
import { NONE, type LuauFunction, type Results, type Value } from '../values';
import { absolutePosition, checkSliceLength, type Library } from './library';

const MAX_CODE_POINT = 0x10ffff;
const INVALID = -1;

export function createUtf8({ meter }: Machine): Library {
  function checkText(value: Value, name: string): string {
    const text = checkString(value, 1, name);
    meter.spend(text.length / 16);
    return text;
  }

  const normalizing =
    (name: string, form: string): LuauFunction =>
    (text) =>
      meter.string(textToBytes(bytesToText(checkText(text, name)).normalize(form)));

  return {
    charpattern: '[\0-\x7F\xC2-\xF4][\x80-\xBF]*',
    char: (...args) => meter.string(args.map(encodeArgument).join('')),
    codes: (text) => [nextCode, checkString(text, 1, 'codes'), 0],
    codepoint: (text, from, to) => codePoints(checkString(text, 1, 'codepoint'), from, to),
    len: (text, from, to) => countCharacters(checkText(text, 'len'), from, to),
    offset: (text, count, from) => offsetOf(checkText(text, 'offset'), count, from),

    // Roblox adds these three.
    nfcnormalize: normalizing('nfcnormalize', 'NFC'),
    nfdnormalize: normalizing('nfdnormalize', 'NFD'),
    graphemes(value, from, to) {
      const text = checkText(value, 'graphemes');
      let end = Math.max(0, positionArgument(text, from, 2, 'graphemes', 1) - 1);
      const part = text.slice(end, positionArgument(text, to, 3, 'graphemes', -1));
      const segments = new Intl.Segmenter().segment(bytesToText(part))[Symbol.iterator]();
      return () => {
        const { done, value: next } = segments.next();
        return done ? NONE : [end + 1, (end += textToBytes(next.segment).length)];
      };
    },
  };
}

function encodeArgument(value: Value, index: number): string {
  const code = checkInteger(value, index + 1, 'char');
  if (code < 0 || code > MAX_CODE_POINT)
    throw argumentError(index + 1, 'char', 'value out of range');
  return codePointToBytes(code);
}

function nextCode(value: Value, previous: Value): Results {
  const text = checkString(value, 1);
  let index = Math.max(0, Math.trunc(toNumber(previous) ?? 0));
  while (index > 0 && isContinuation(text, index)) index++;
  if (index >= text.length) return NONE;
  const code = decode(text, index);
  if (code === INVALID || isContinuation(text, index + sizeOf(code))) {
    throw runtimeError('invalid UTF-8 code');
  }
  return [index + 1, code];
}

function codePoints(text: string, from: Value, to: Value): Results {
  const first = positionArgument(text, from, 2, 'codepoint', 1);
  const last = positionArgument(text, to, 3, 'codepoint', first);
  if (first < 1) throw argumentError(2, 'codepoint', 'out of range');
  if (last > text.length) throw argumentError(3, 'codepoint', 'out of range');
  checkSliceLength(last - first + 1);
  const codes: number[] = [];
  for (let index = first - 1; index < last;) {
    const code = decode(text, index);
    if (code === INVALID) throw runtimeError('invalid UTF-8 code');
    codes.push(code);
    index += sizeOf(code);
  }
  return codes;
}

function countCharacters(text: string, from: Value, to: Value): Results {
  const first = positionArgument(text, from, 2, 'len', 1);
  const last = positionArgument(text, to, 3, 'len', -1);
  if (first < 1 || first > text.length + 1) {
    throw argumentError(2, 'len', 'initial position out of string');
  }
  if (last > text.length) throw argumentError(3, 'len', 'final position out of string');
  let count = 0;
  for (let index = first - 1; index < last; count++) {
    const code = decode(text, index);
    if (code === INVALID) return [undefined, index + 1];
    index += sizeOf(code);
  }
  return count;
}

function offsetOf(text: string, countArgument: Value, from: Value): Results {
  const count = checkInteger(countArgument, 2, 'offset');
  let index = positionArgument(text, from, 3, 'offset', count >= 0 ? 1 : text.length + 1) - 1;
  if (index < 0 || index > text.length) throw argumentError(3, 'offset', 'position out of range');
  if (count === 0) {
    while (index > 0 && isContinuation(text, index)) index--;
    return index + 1;
  }
  if (isContinuation(text, index)) throw runtimeError('initial position is a continuation byte');

  const direction = Math.sign(count);
  for (let left = count > 0 ? count - 1 : -count; left > 0; left--) {
    if (index === (count > 0 ? text.length : 0)) return undefined;
    do index += direction;
    while (index > 0 && isContinuation(text, index));
  }
  return index + 1;
}

function positionArgument(
  text: string,
  value: Value,
  position: number,
  name: string,
  or: number,
): number {
  return absolutePosition(optionalInteger(value, position, name, or), text.length);
}

/** The code point at the index, if it is well formed and in its shortest form. */
function decode(text: string, index: number): number {
  const lead = text.charCodeAt(index);
  if (lead < 0x80) return lead;
  const size = Math.clz32(~lead << 24);
  if (size < 2 || size > 4) return INVALID;
  let code = lead & (0x7f >> size);
  for (let next = index + 1; next < index + size; next++) {
    if (!isContinuation(text, next)) return INVALID;
    code = (code << 6) | (text.charCodeAt(next) & 0x3f);
  }
  const isSurrogate = code >= 0xd800 && code < 0xe000;
  return code > MAX_CODE_POINT || isSurrogate || sizeOf(code) !== size ? INVALID : code;
}

function sizeOf(code: number): number {
  return 1 + Number(code >= 0x80) + Number(code >= 0x800) + Number(code >= 0x10000);
}

function isContinuation(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xc0) === 0x80;
}
