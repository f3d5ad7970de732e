import { checkNumber, checkPresent, checkString } from '../arguments';
import { runtimeError } from '../errors';
import type { Operators } from '../operators';
import type { Value } from '../values';
import { toExponential, toFixed, toGeneral } from './float-text';

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

const CONVERSION = /%([-+ #0]*)(\d*)(?:\.(\d*))?(.?)/sy;
/** The commonest conversions, which need no parsing. */
const PLAIN_CONVERSIONS = new Map(
  [...'dis'].map((letter) => [letter, conversionOf('', '', undefined, letter)]),
);

const QUOTED = new Map([
  ['\r', '\\r'],
  ['\0', '\\000'],
]);

/** `string.format`, which follows C's `printf`. The first argument is the template. */
export function format(args: readonly Value[], operators: Operators): string {
  const template = checkString(args[0], 1, 'format');
  let text = '';
  let copied = 0;
  let position = 1;
  for (let at = template.indexOf('%'); at >= 0; at = template.indexOf('%', copied)) {
    text += template.slice(copied, at);
    copied = at + 2;
    if (template[at + 1] === '%') {
      text += '%';
      continue;
    }
    const value = checkPresent(args, ++position);
    if (template[at + 1] === '*') {
      text += operators.toText(value);
      continue;
    }
    const plain = PLAIN_CONVERSIONS.get(template[at + 1]);
    if (plain) {
      text += convert(plain, value, position);
      continue;
    }
    CONVERSION.lastIndex = at;
    const [whole, flags, width, precision, letter] = CONVERSION.exec(template) ?? [];
    copied = at + (whole?.length ?? 0);
    text += convert(conversionOf(flags, width, precision, letter), value, position);
  }
  return text + template.slice(copied);
}

function conversionOf(
  flags: string,
  width: string,
  precision: string | undefined,
  letter: string,
): Conversion {
  if (flags.length > 5) throw runtimeError('invalid format (repeated flags)');
  if (width.length > 2 || (precision ?? '').length > 2) {
    throw runtimeError('invalid format (width or precision too long)');
  }
  const digits = precision === undefined ? undefined : Number(precision);
  return { flags, width: Number(width), precision: digits, letter };
}

function convert(conversion: Conversion, value: Value, position: number): string {
  const { letter } = conversion;
  switch (letter) {
    case 'c':
      return pad(conversion, String.fromCharCode(checkNumber(value, position, 'format') & 255));
    case 'd':
    case 'i':
    case 'o':
    case 'u':
    case 'x':
    case 'X':
      return convertInteger(conversion, checkNumber(value, position, 'format'));
    case 'e':
    case 'E':
    case 'f':
    case 'g':
    case 'G':
      return convertFloat(conversion, checkNumber(value, position, 'format'));
    case 'q':
      return quote(checkString(value, position, 'format'));
    case 's':
      return pad(conversion, checkString(value, position, 'format').slice(0, conversion.precision));
    case '*':
      throw runtimeError("'%*' does not take a form");
    default:
      throw runtimeError(`invalid option '%${letter}${letter && "' to 'format'"}`);
  }
}

function convertInteger(conversion: Conversion, number: number): string {
  const { flags, precision, letter } = conversion;
  const isSigned = letter === 'd' || letter === 'i';
  const whole = toInteger64(number, isSigned);
  const radix = letter === 'o' ? 8 : letter.toLowerCase() === 'x' ? 16 : 10;
  let digits = (whole < 0 ? -whole : whole).toString(radix);
  if (precision !== undefined) digits = (digits === '0' ? '' : digits).padStart(precision, '0');

  let prefix = isSigned ? signOf(flags, whole < 0) : '';
  if (flags.includes('#') && radix === 16 && Number(whole) !== 0) prefix = '0x';
  if (flags.includes('#') && radix === 8 && !digits.startsWith('0')) prefix = '0';
  const text = padNumber(conversion, prefix, digits, precision === undefined);
  return letter === 'X' ? text.toUpperCase() : text;
}

/** The cast that C makes, with what x86 gives for a number out of range. */
function toInteger64(number: number, isSigned: boolean): number | bigint {
  if (Math.abs(number) < 2 ** 53 && (isSigned || number > -1)) return Math.trunc(number);
  const limit = isSigned ? 2 ** 63 : 2 ** 64;
  if (number >= limit && !isSigned) return 0;
  const whole = number >= -(2 ** 63) && number < limit ? BigInt(Math.trunc(number)) : -(2n ** 63n);
  return isSigned ? whole : BigInt.asUintN(64, whole);
}

function convertFloat(conversion: Conversion, number: number): string {
  const { flags, precision = 6, letter } = conversion;
  const size = Math.abs(number);
  const keepsPoint = flags.includes('#');
  let digits: string;
  if (!Number.isFinite(size)) digits = size === Infinity ? 'inf' : 'nan';
  else if (letter === 'f') digits = toFixed(size, precision);
  else if (letter === 'e' || letter === 'E') digits = toExponential(size, precision);
  else digits = toGeneral(size, precision, keepsPoint);
  if (keepsPoint) digits = digits.replace(/^(\d+)(?=e|$)/, '$1.');

  const sign = signOf(flags, number < 0 || Object.is(number, -0));
  const text = padNumber(conversion, sign, digits, Number.isFinite(size));
  return letter === 'E' || letter === 'G' ? text.toUpperCase() : text;
}

function signOf(flags: string, isNegative: boolean): string {
  if (isNegative) return '-';
  if (flags.includes('+')) return '+';
  return flags.includes(' ') ? ' ' : '';
}

function padNumber(
  conversion: Conversion,
  prefix: string,
  digits: string,
  mayUseZeros: boolean,
): string {
  const { flags, width } = conversion;
  const usesZeros = mayUseZeros && flags.includes('0') && !flags.includes('-');
  return pad(
    conversion,
    prefix + (usesZeros ? digits.padStart(width - prefix.length, '0') : digits),
  );
}

function pad({ flags, width }: Conversion, text: string): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

function quote(text: string): string {
  return `"${text.replace(/["\\\n\r\0]/g, (special) => QUOTED.get(special) ?? `\\${special}`)}"`;
}
