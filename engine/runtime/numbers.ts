/** A number as Luau's `tostring` writes it: the fewest digits that read back the same. */
export function formatNumber(number: number): string {
  const size = Math.abs(number);
  if (size >= 1e-6 && size < 1e21) return String(number);
  if (number === 0) return Object.is(number, -0) ? '-0' : '0';
  if (Number.isNaN(number)) return 'nan';
  if (size === Infinity) return number > 0 ? 'inf' : '-inf';
  return number.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
const NOT_FINITE = /^([+-]?)(?:(inf|infinity)|nan(?:\(\w*\))?)$/i;

/** The number that a string spells, by the rules of C's `strtod`, which stops at a zero byte. */
export function parseNumber(source: string): number | undefined {
  const zero = source.indexOf('\0');
  const text = trimSpace(zero < 0 ? source : source.slice(0, zero));
  if (DECIMAL.test(text)) return Number(text);

  const hexadecimal = HEXADECIMAL.exec(text);
  if (hexadecimal) {
    const [, sign, whole, fraction = '', exponent = '0'] = hexadecimal;
    const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
    return sign === '-' ? -size : size;
  }

  const notFinite = NOT_FINITE.exec(text);
  if (!notFinite) return undefined;
  if (notFinite[2] === undefined) return NaN;
  return notFinite[1] === '-' ? -Infinity : Infinity;
}

/** Unlike `trim`, this leaves byte 160, which is a space only in Unicode. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}
