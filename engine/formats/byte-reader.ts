import { arrayToBytes } from '../syntax/bytes';
import { PlaceError } from './place';

/** Reads little-endian data in order. Reading past the end refuses the file. */
export class ByteReader {
  private readonly view: DataView;
  private offset = 0;

  /** `subject` starts the messages, as in "the SmoothGrid". */
  constructor(
    private readonly data: Uint8Array,
    readonly subject: string,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  }

  get remaining(): number {
    return this.data.length - this.offset;
  }

  corrupt(problem: string): PlaceError {
    return new PlaceError(`${this.subject} is corrupt: ${problem}`);
  }

  u8(): number {
    return this.data[this.advance(1)];
  }

  u16(): number {
    return this.view.getUint16(this.advance(2), true);
  }

  i16(): number {
    return this.view.getInt16(this.advance(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.advance(4), true);
  }

  i32(): number {
    return this.view.getInt32(this.advance(4), true);
  }

  f32(): number {
    return this.view.getFloat32(this.advance(4), true);
  }

  f64(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  floats(count: number): number[] {
    const start = this.advance(count * 4);
    return Array.from({ length: count }, (_, at) => this.view.getFloat32(start + at * 4, true));
  }

  /** A view, not a copy. */
  bytes(count: number): Uint8Array {
    const start = this.advance(count);
    return this.data.subarray(start, start + count);
  }

  /** Bytes after their count. */
  blob(): Uint8Array {
    return this.bytes(this.u32());
  }

  /** A blob as Luau bytes. */
  string(): string {
    return arrayToBytes(this.blob());
  }

  /** Big-endian 32-bit words, stored with all their first bytes first, then the second, and so on. */
  interleaved(count: number): Int32Array {
    const bytes = this.bytes(count * 4);
    const words = new Int32Array(count);
    for (let at = 0; at < count; at++) {
      const high = (bytes[at] << 24) | (bytes[count + at] << 16);
      words[at] = high | (bytes[2 * count + at] << 8) | bytes[3 * count + at];
    }
    return words;
  }

  private advance(count: number): number {
    if (count > this.remaining) {
      const missing = count - this.remaining;
      throw new PlaceError(`${this.subject} is cut short, by ${missing} or more bytes`);
    }
    this.offset += count;
    return this.offset - count;
  }
}
