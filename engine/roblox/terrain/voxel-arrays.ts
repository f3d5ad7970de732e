/** Scripts' `[x][y][z]` tables of voxels. A row runs along z, and rows come in the grid's order. */
import { MATERIALS } from '../../datatypes/materials';
import { TERRAIN_MESSAGES } from '../../datatypes/terrain-members';
import { Vector3 } from '../../datatypes/vector3';
import { LuauError, Table, toNumber, type Value } from '../../runtime';
import { volumeOf, type CellBox } from '../../voxels/box';
import { readBox } from '../../voxels/blocks';
import type { Voxel } from '../../voxels/voxel';
import { enumItem, toEnumItem } from '../datatypes';
import { isInsideOut, storedIndexOf, type Call } from './call';

const BYTES_PER_ITEM = 16;
const BYTES_PER_TABLE = 160;

/** The item of `Enum.Material` for each index of `MATERIALS`. */
export const MATERIAL_ITEMS = MATERIALS.map(({ name }) => enumItem('Material', name));

/** Grows to the largest call so far, which the limit keeps to 16 MiB. */
let scratch = new Uint32Array(0);

/** The region of a read or a write, with the tables that stand for its voxels. */
export class VoxelArrays {
  readonly size: Vector3;
  /** The region's voxels lie at the start of this, until the next Terrain call. */
  readonly voxels: Uint32Array;
  private readonly cells: CellBox;

  /** Reads the first two arguments. */
  constructor(private readonly call: Call) {
    const { cells } = call.region();
    if (isInsideOut(cells)) throw new LuauError(TERRAIN_MESSAGES.emptyRegion);
    const x = cells.maxX - cells.minX;
    const y = cells.maxY - cells.minY;
    const z = cells.maxZ - cells.minZ;
    // A region that is flat on one axis has no voxels, but may still need too many rows.
    const extent = Math.max(x, 1) * Math.max(y, 1) * Math.max(z, 1);
    if (!(extent <= (call.method.voxelLimit ?? 0))) {
      throw new LuauError(TERRAIN_MESSAGES.regionTooLarge);
    }
    if (scratch.length < extent) scratch = new Uint32Array(2 ** Math.ceil(Math.log2(extent)));
    this.cells = cells;
    this.size = new Vector3(x, y, z);
    this.voxels = scratch;
  }

  /** Fills `voxels` from the grid. */
  load(): void {
    readBox(this.call.world.grid, this.cells, this.voxels);
  }

  /** Writes `voxels` to the grid. */
  store(): void {
    const { call, cells, voxels } = this;
    call.edit({ kind: 'write', box: cells, voxels }, cells, volumeOf(cells));
  }

  recordRead(): void {
    this.call.record(this.cells, volumeOf(this.cells));
  }

  /** A new table of the loaded voxels, with its `Size`. */
  toTable(valueOf: (voxel: Voxel) => Value): Table {
    const { size, voxels } = this;
    const [slabCount, rowCount, length] = [size.x | 0, size.y | 0, size.z | 0];
    const rowBytes = BYTES_PER_TABLE + BYTES_PER_ITEM * length;
    const table = Table.withFields({ Size: size });
    for (let x = 0; x < slabCount; x++) {
      const rows: Value[] = [];
      for (let y = 0; y < rowCount; y++) {
        rows.push(new Table(rowOf(voxels, (x * rowCount + y) * length, length, valueOf)));
      }
      table.array.push(new Table(rows));
    }
    this.call.world.runtime.allocate(slabCount * (BYTES_PER_TABLE + rowCount * rowBytes));
    return table;
  }

  /** The rows of an argument, which must have the region's shape exactly. */
  rowsOf(argument: Value, name: string): (readonly Value[])[] {
    const { x: slabCount, y: rowCount, z: length } = this.size;
    if (!hasLength(argument, slabCount)) {
      throw this.badArgument(name, `${slabCount}x${rowCount}x${length} array expected`);
    }
    const rows: Value[][] = [];
    for (let x = 0; x < slabCount; x++) {
      const slab = argument.array[x];
      if (!hasLength(slab, rowCount)) {
        throw this.badArgument(`${name}[${x + 1}]`, `${rowCount}x${length} array expected`);
      }
      for (let y = 0; y < rowCount; y++) {
        const row = slab.array[y];
        if (!hasLength(row, length)) {
          throw this.badArgument(`${name}[${x + 1}][${y + 1}]`, `${length}-element array expected`);
        }
        rows.push(row.array);
      }
    }
    return rows;
  }

  /** The index in `MATERIALS` of the item of the argument `name` that stands for `voxels[at]`. */
  materialAt(item: Value, name: string, at: number): number {
    const material = toEnumItem('Material', item);
    if (!material) throw this.badType(item, name, at, 'Enum.Material');
    return storedIndexOf(material);
  }

  numberAt(item: Value, name: string, at: number): number {
    const number = toNumber(item);
    if (number === undefined) throw this.badType(item, name, at, 'number');
    return number;
  }

  badItem(name: string, at: number, why: string): LuauError {
    const { y: rowCount, z: length } = this.size;
    const row = Math.floor(at / length);
    const indices = [Math.floor(row / rowCount), row % rowCount, at % length];
    return this.badArgument(name + indices.map((index) => `[${index + 1}]`).join(''), why);
  }

  badArgument(path: string, why: string): LuauError {
    return new LuauError(`Bad argument ${path} to '${this.call.method.name}' (${why})`);
  }

  private badType(item: Value, name: string, at: number, expected: string): LuauError {
    const actual = this.call.world.runtime.typeOf(item);
    return this.badItem(name, at, `${expected} expected, got ${actual}`);
  }
}

function hasLength(value: Value, length: number): value is Table {
  return value instanceof Table && value.array.length === length;
}

/** Neighbours are mostly alike, so `valueOf` is asked only when the voxel changes. */
function rowOf(
  voxels: Uint32Array,
  start: number,
  length: number,
  valueOf: (voxel: Voxel) => Value,
): Value[] {
  const row = new Array<Value>(length);
  let voxel = -1;
  let value: Value;
  for (let z = 0; z < length; z++) {
    if (voxels[start + z] !== voxel) value = valueOf((voxel = voxels[start + z]));
    row[z] = value;
  }
  return row;
}
