import { argumentError } from '../arguments';
import { runtimeError } from '../errors';
import { MAX_STRING_BYTES } from './library';

type FieldKind = 'signed' | 'unsigned' | 'float' | 'fixed' | 'counted' | 'terminated' | 'padding';

/** One option of a `string.pack` format. */
export interface Field {
  readonly kind: FieldKind;
  /** In bytes. For a counted string it is the size of the count. */
  readonly size: number;
  readonly alignment: number;
  readonly isLittleEndian: boolean;
}

const MAX_INTEGER_SIZE = 16;

const FIXED_SIZES = new Map<string, [FieldKind, number]>([
  ['b', ['signed', 1]],
  ['B', ['unsigned', 1]],
  ['h', ['signed', 2]],
  ['H', ['unsigned', 2]],
  ['l', ['signed', 8]],
  ['L', ['unsigned', 8]],
  ['j', ['signed', 4]],
  ['J', ['unsigned', 4]],
  ['T', ['unsigned', 4]],
  ['f', ['float', 4]],
  ['d', ['float', 8]],
  ['n', ['float', 8]],
  ['z', ['terminated', 0]],
  ['x', ['padding', 1]],
]);

const CHOSEN_SIZES = new Map<string, FieldKind>([
  ['i', 'signed'],
  ['I', 'unsigned'],
  ['s', 'counted'],
]);

/** Reads a format's fields one at a time, since Luau reports a bad one only on reaching it. */
export class PackFormat {
  private at = 0;
  private isLittleEndian = true;
  private maxAlignment = 1;

  constructor(
    private readonly format: string,
    private readonly functionName: string,
  ) {}

  *[Symbol.iterator](): Generator<Field> {
    while (this.at < this.format.length && this.format[this.at] !== '\0') {
      const isAlignmentOnly = this.format[this.at] === 'X';
      const [kind, size] = this.readOption();
      const wanted = isAlignmentOnly ? this.readAlignment() : size;
      const alignment = kind === 'fixed' ? 1 : Math.max(1, Math.min(wanted, this.maxAlignment));
      if ((alignment & (alignment - 1)) !== 0) {
        throw argumentError(1, this.functionName, 'format asks for alignment not power of 2');
      }
      yield { kind, size, alignment, isLittleEndian: this.isLittleEndian };
    }
  }

  private readAlignment(): number {
    const [kind, size] = this.at < this.format.length ? this.readOption() : [];
    if (size && kind !== 'fixed') return size;
    throw argumentError(1, this.functionName, "invalid next option for option 'X'");
  }

  private readOption(): [FieldKind, number] {
    const letter = this.format[this.at++];
    const fixed = FIXED_SIZES.get(letter);
    if (fixed) return fixed;
    const kind = CHOSEN_SIZES.get(letter);
    if (kind) return [kind, this.readIntegerSize(4)];
    if (letter === 'c') {
      const size = this.readNumber();
      if (size === undefined) throw runtimeError("missing size for format option 'c'");
      return ['fixed', size];
    }
    if (letter === '!') this.maxAlignment = this.readIntegerSize(8);
    else if ('<>='.includes(letter)) this.isLittleEndian = letter !== '>';
    else if (letter !== ' ' && letter !== 'X')
      throw runtimeError(`invalid format option '${letter}'`);
    return ['padding', 0];
  }

  private readIntegerSize(or: number): number {
    const size = this.readNumber() ?? or;
    if (size >= 1 && size <= MAX_INTEGER_SIZE) return size;
    throw runtimeError(`integral size (${size}) out of limits [1,${MAX_INTEGER_SIZE}]`);
  }

  private readNumber(): number | undefined {
    const start = this.at;
    while (/\d/.test(this.format.charAt(this.at))) this.at++;
    if (this.at === start) return undefined;
    const number = Number(this.format.slice(start, this.at));
    if (number > MAX_STRING_BYTES) throw runtimeError('size specifier is too large');
    return number;
  }
}

/** The bytes to skip at an offset before the field starts. */
export function paddingBefore({ alignment }: Field, offset: number): number {
  return -offset & (alignment - 1);
}
