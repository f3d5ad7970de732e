type NumberArray = Int32Array | Uint32Array | Float64Array;

/** A typed array that grows at its end. */
export class Column<T extends NumberArray> {
  values: T;
  length = 0;

  constructor(private readonly Type: new (length: number) => T) {
    this.values = new Type(256);
  }

  get byteSize(): number {
    return this.length * this.values.BYTES_PER_ELEMENT;
  }

  /** Adds `count` places and returns the first. `values` may be a new array afterwards. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      const grown = new this.Type(Math.max(this.length, this.values.length * 2));
      grown.set(this.values);
      this.values = grown;
    }
    return start;
  }

  append(values: ArrayLike<number>): void {
    const start = this.extend(values.length);
    for (let index = 0; index < values.length; index++) this.values[start + index] = values[index];
  }

  copyFrom(start: number): T {
    const copy = new this.Type(this.length - start);
    copy.set(this.values.subarray(start, this.length));
    return copy;
  }
}
