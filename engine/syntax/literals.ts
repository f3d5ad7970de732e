import { codePointToBytes } from './bytes';

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const HEX_OR_BINARY = /^0(x[\da-f]+|b[01]+)$/i;

/** The value of a number literal, or undefined if it is malformed. */
export function numberValue(literal: string): number | undefined {
  const digits = literal.includes('_') ? literal.replaceAll('_', '') : literal;
  if (DECIMAL.test(digits)) return Number(digits);
  // Luau reads these as 64-bit integers, and saturates.
  if (HEX_OR_BINARY.test(digits)) return Math.min(Number(digits), 2 ** 64);
  return undefined;
}

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]+)\}|(\d{1,3})|z[ \t\r\n\v\f]*|\r\n|[^])/g;

const CONTROL_ESCAPES = new Map([
  ['a', '\x07'],
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
  ['z', ''],
  ['\r', '\n'],
]);

/** Resolves the escapes in a quoted string's bytes. Returns undefined if one is malformed. */
export function unescape(bytes: string): string | undefined {
  if (!bytes.includes('\\')) return bytes;
  let isMalformed = false;
  const value = bytes.replace(ESCAPE, (escape, hex?: string, point?: string, decimal?: string) => {
    if (hex) return String.fromCharCode(parseInt(hex, 16));
    if (point && parseInt(point, 16) <= 0x10ffff) return codePointToBytes(parseInt(point, 16));
    if (decimal && Number(decimal) <= 255) return String.fromCharCode(Number(decimal));
    if (/[xu\d]/.test(escape[1])) isMalformed = true;
    return CONTROL_ESCAPES.get(escape[1]) ?? escape[1];
  });
  return isMalformed ? undefined : value;
}

/** A long string drops a first line break, and reads CRLF as LF. */
export function longStringValue(bytes: string): string {
  return bytes.replace(/^\r?\n/, '').replaceAll('\r\n', '\n');
}
