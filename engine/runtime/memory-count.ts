import { Vector3 } from '../datatypes/vector3';
import { BYTES } from './meter';
import { Table } from './table';
import { Thread, type Frame } from './thread';
import type { UserdataTypes } from './userdata';
import { Box, isFunction, isList, LuauBuffer, UserProxy, type Results } from './values';

/** V8 hashes longer strings by their length alone, so they make slow keys. */
const MAX_HASHED_LENGTH = 16_000;
const MAX_REMEMBERED_STRINGS = 2 ** 18;

/** Adds up the memory that is reachable from the roots it is given, each object once. */
export class MemoryCount {
  private bytes = 0;
  private readonly unvisited: object[] = [];
  private readonly seen = new Set<object>();
  private readonly strings = new Map<string, string>();

  /** `mark` must differ from that of every earlier count. */
  constructor(
    private readonly mark: number,
    private readonly types: UserdataTypes,
  ) {}

  add(value: Results): void {
    if (typeof value === 'string') return this.addString(value);
    if (typeof value !== 'object' && typeof value !== 'function') return;
    if (value instanceof Vector3) {
      this.bytes += BYTES.vector;
    } else if (value instanceof Table || value instanceof Thread) {
      if (value.mark !== this.mark) this.unvisited.push(value);
      value.mark = this.mark;
    } else if (!this.seen.has(value)) {
      this.seen.add(value);
      this.unvisited.push(value);
    }
  }

  addFrames(frames: readonly Frame[]): void {
    for (const frame of frames) {
      this.bytes += BYTES.frame;
      this.add(frame.closure);
      this.addAll(frame.saved);
    }
  }

  /** Stops early once the total is past `limitBytes`. */
  total(limitBytes: number): number {
    for (let next = this.unvisited.pop(); next; next = this.unvisited.pop()) {
      this.visit(next);
      if (this.bytes > limitBytes) break;
    }
    return this.bytes;
  }

  private visit(object: object): void {
    if (object instanceof Table) {
      this.visitTable(object);
    } else if (object instanceof Thread) {
      this.bytes += BYTES.thread;
      this.addFrames(object.frames);
      this.add(object.error?.value);
    } else if (isFunction(object)) {
      this.bytes += BYTES.closure;
      this.addAll(object.upvalues ?? []);
      this.add(object.definition?.environment);
    } else if (isList(object)) {
      this.addAll(object);
    } else if (object instanceof Box) {
      this.addAll([object.value]);
    } else {
      this.visitUserdata(object);
    }
  }

  private visitTable({ array, shape, values, metatable }: Table): void {
    this.bytes += BYTES.table;
    this.addAll(array);
    this.addAll(values);
    this.add(metatable);
    if (shape.isShared) return;
    this.bytes += BYTES.table + values.length * (BYTES.entry - BYTES.item);
    values.forEach((value, slot) => {
      if (value !== undefined) this.add(shape.keys[slot]);
    });
  }

  private visitUserdata(object: object): void {
    this.bytes += BYTES.userdata;
    if (object instanceof LuauBuffer) this.bytes += object.bytes.length;
    if (object instanceof UserProxy) this.add(object.metatable);
    const definition = this.types.of(object)?.definition;
    this.bytes += definition?.sizeInBytes?.(object) ?? 0;
    for (const value of definition?.references?.(object) ?? []) this.add(value);
  }

  private addAll(values: readonly Results[]): void {
    this.bytes += values.length * BYTES.item;
    let previous: Results;
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value === 'number' || value === previous) continue;
      this.add(value);
      previous = value;
    }
  }

  /** Equal strings count once, as in Luau, which keeps one copy of each. */
  private addString(text: string): void {
    const middle = text.length >> 1;
    const key =
      text.length <= MAX_HASHED_LENGTH
        ? text
        : text.length + text.slice(0, 64) + text.slice(middle, middle + 64) + text.slice(-64);
    if (this.strings.get(key) === text) return;
    if (this.strings.size < MAX_REMEMBERED_STRINGS) this.strings.set(key, text);
    this.bytes += BYTES.string + text.length;
  }
}
