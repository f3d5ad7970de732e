import { boxAt, cornersOf, type CellBox, type Point, type StudBox } from './box';
import { Column } from './column';
import { boundsOfEdit, type Edit } from './edit';
import { EditStore, type EditMark, type EditSlice } from './edit-store';
import type { Voxel } from './voxel';

/** One call of a Terrain method. Lines count from 1. */
export interface TerrainCall {
  readonly method: string;
  readonly file: string;
  readonly line: number;
  /** The cells read or touched, which for a call on a region are the region used. */
  readonly bounds?: CellBox | undefined;
  /** The region asked for, if it is not on the grid. */
  readonly asked?: StudBox | undefined;
}

/** A read has `bounds` and no edit. An edit's bounds are worked out unless given. */
export interface JournalEntry extends TerrainCall {
  readonly edit?: Edit | undefined;
}

/** The calls recorded since the last slice: a few typed arrays, whatever their number. */
export interface JournalSlice {
  readonly fields: Int32Array;
  readonly names: readonly string[];
  readonly askedStuds: Float64Array;
  readonly edits: EditSlice;
  readonly unrecordedCalls: number;
}

// The places of a call's fields. An absent offset is -1.
const METHOD = 0;
const FILE = 1;
const LINE = 2;
const EDIT = 3;
const ASKED = 4;
const HAS_BOUNDS = 5;
const BOUNDS = 6;
const FIELD_COUNT = 12;

const DEFAULT_BYTE_LIMIT = 256 * 2 ** 20;

/** The Terrain calls of a run, in order. They are kept in typed arrays, not as objects. */
export class Journal {
  /** The calls that came after the journal was full. The grid has their edits; a replay has not. */
  unrecordedCalls = 0;

  private readonly fields = new Column(Int32Array);
  private readonly askedStuds = new Column(Float64Array);
  private readonly edits = new EditStore();
  private readonly names: string[] = [];
  private readonly nameIndices = new Map<string, number>();
  private taken: { fields: number; names: number; asked: number; edits?: EditMark } = {
    fields: 0,
    names: 0,
    asked: 0,
  };

  constructor(private readonly byteLimit: number = DEFAULT_BYTE_LIMIT) {}

  get length(): number {
    return this.fields.length / FIELD_COUNT;
  }

  get byteSize(): number {
    return this.fields.byteSize + this.askedStuds.byteSize + this.edits.byteSize;
  }

  /** Keeps no hold on the entry or on a write's voxels. */
  record({ method, file, line, edit, bounds, asked }: JournalEntry): void {
    if (this.byteSize > this.byteLimit) {
      this.unrecordedCalls++;
      return;
    }
    const at = this.fields.extend(FIELD_COUNT);
    const fields = this.fields.values;
    fields[at + METHOD] = this.indexOfName(method);
    fields[at + FILE] = this.indexOfName(file);
    fields[at + LINE] = line;
    fields[at + EDIT] = edit ? this.edits.add(edit) : -1;
    fields[at + ASKED] = asked ? this.askedStuds.length : -1;
    if (asked) this.askedStuds.append(cornersOf(asked));
    const cells = bounds ?? (edit && boundsOfEdit(edit));
    fields[at + HAS_BOUNDS] = cells ? 1 : 0;
    if (cells) fields.set(cornersOf(cells).map(clampToInt32), at + BOUNDS);
  }

  /** The call at an index from 0. */
  callAt(index: number): TerrainCall {
    const at = index * FIELD_COUNT;
    const fields = this.fields.values;
    const asked = fields[at + ASKED];
    return {
      method: this.names[fields[at + METHOD]],
      file: this.names[fields[at + FILE]],
      line: fields[at + LINE],
      bounds: fields[at + HAS_BOUNDS] ? boxAt(fields, at + BOUNDS) : undefined,
      asked: asked < 0 ? undefined : boxAt(this.askedStuds.values, asked),
    };
  }

  /** Undefined for a read. A write is unpacked, so this costs as much as its voxels. */
  editAt(index: number): Edit | undefined {
    const offset = this.fields.values[index * FIELD_COUNT + EDIT];
    return offset < 0 ? undefined : this.edits.editAt(offset);
  }

  /** Undefined for a read. */
  editKindAt(index: number): Edit['kind'] | undefined {
    const offset = this.fields.values[index * FIELD_COUNT + EDIT];
    return offset < 0 ? undefined : this.edits.kindAt(offset);
  }

  /** The voxel that the `write` at an index gives a cell in its box, without unpacking the rest. */
  writtenVoxel(index: number, cell: Point): Voxel {
    return this.edits.writtenVoxel(this.fields.values[index * FIELD_COUNT + EDIT], cell);
  }

  /** Whether a call has an edit that may touch the cell. */
  mayTouch(index: number, { x, y, z }: Point): boolean {
    const at = index * FIELD_COUNT;
    const fields = this.fields.values;
    if (fields[at + EDIT] < 0) return false;
    if (!fields[at + HAS_BOUNDS]) return true;
    const min = at + BOUNDS;
    const max = min + 3;
    return (
      x >= fields[min] &&
      x < fields[max] &&
      y >= fields[min + 1] &&
      y < fields[max + 1] &&
      z >= fields[min + 2] &&
      z < fields[max + 2]
    );
  }

  /** What was added since the last slice. Another journal must `append` every slice, in order. */
  takeSlice(): JournalSlice {
    const { taken } = this;
    this.taken = {
      fields: this.fields.length,
      names: this.names.length,
      asked: this.askedStuds.length,
      edits: this.edits.mark(),
    };
    return {
      fields: this.fields.copyFrom(taken.fields),
      names: this.names.slice(taken.names),
      askedStuds: this.askedStuds.copyFrom(taken.asked),
      edits: this.edits.since(taken.edits),
      unrecordedCalls: this.unrecordedCalls,
    };
  }

  append(slice: JournalSlice): void {
    this.fields.append(slice.fields);
    for (const name of slice.names) this.indexOfName(name);
    this.askedStuds.append(slice.askedStuds);
    this.edits.append(slice.edits);
    this.unrecordedCalls = slice.unrecordedCalls;
  }

  private indexOfName(name: string): number {
    let index = this.nameIndices.get(name);
    if (index === undefined) this.nameIndices.set(name, (index = this.names.push(name) - 1));
    return index;
  }
}

function clampToInt32(value: number): number {
  return Math.max(-0x7fffffff, Math.min(value, 0x7fffffff));
}
