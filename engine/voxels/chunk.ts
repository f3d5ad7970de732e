import { intersection, isEmptyBox, makeBox, type CellBox, type Point } from './box';
import type { Runs } from './runs';

export const CHUNK_SHIFT = 5;
/** The edge of a chunk, in cells. */
export const CHUNK_CELLS = 1 << CHUNK_SHIFT;
/** Not by `**`, whose result V8 holds as a double, and with it every field that it is put in. */
export const CHUNK_VOXELS = 1 << (3 * CHUNK_SHIFT);

/** The cells that a grid holds, which are those an int16 can name. All beyond is air for ever. */
export const WORLD: CellBox = makeBox(-32768, -32768, -32768, 32768, 32768, 32768);

/**
 * A chunk's content as plain data; x, y and z count chunks. Post it to a worker as it is, without a
 * transfer list: its runs are small, and the grid goes on using them.
 */
export interface ChunkData extends Point {
  readonly runs: Runs;
}

/** One number for each chunk of the world and the ring around it, and a small one near the origin. */
export function chunkKey(x: number, y: number, z: number): number {
  return (y * 2080 + x) * 2080 + z;
}

/** Where a cell of the world lies in its chunk. As in scripts' arrays, z changes fastest. */
export function indexInChunk(x: number, y: number, z: number): number {
  return ((x & 31) << 10) | ((y & 31) << 5) | (z & 31);
}

export function cellsOfChunk({ x, y, z }: Point): CellBox {
  const edge = CHUNK_CELLS;
  return makeBox(x * edge, y * edge, z * edge, (x + 1) * edge, (y + 1) * edge, (z + 1) * edge);
}

/** Visits each chunk that `box` reaches, with the part of the box that lies in it. */
export function forEachChunkIn(box: CellBox, visit: (at: Point, part: CellBox) => void): void {
  const cells = intersection(box, WORLD);
  if (isEmptyBox(cells)) return;
  for (let x = cells.minX >> CHUNK_SHIFT; x <= (cells.maxX - 1) >> CHUNK_SHIFT; x++) {
    for (let y = cells.minY >> CHUNK_SHIFT; y <= (cells.maxY - 1) >> CHUNK_SHIFT; y++) {
      for (let z = cells.minZ >> CHUNK_SHIFT; z <= (cells.maxZ - 1) >> CHUNK_SHIFT; z++) {
        const at = { x, y, z };
        visit(at, intersection(cells, cellsOfChunk(at)));
      }
    }
  }
}
