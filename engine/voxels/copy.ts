/** Copies of a box of cells. Both directions cost what is there, however large the box. */
import {
  containsCell,
  intersection,
  isEmptyBox,
  movedBox,
  volumeOf,
  type CellBox,
  type Point,
} from './box';
import {
  CHUNK_CELLS,
  CHUNK_SHIFT,
  CHUNK_VOXELS,
  cellsOfChunk,
  forEachChunkIn,
  indexInChunk,
  type ChunkData,
} from './chunk';
import type { VoxelGrid } from './grid';
import { packRuns, uniformRuns, unpackRuns, voxelInRuns, voxelOfRun } from './runs';
import { EMPTY, type Voxel } from './voxel';

/** What a TerrainRegion holds. The chunks keep the cells they had, and are air outside `box`. */
export interface VoxelCopy {
  readonly box: CellBox;
  readonly chunks: readonly ChunkData[];
}

const source = new Uint32Array(CHUNK_VOXELS);
const clipped = new Uint32Array(CHUNK_VOXELS);
const NO_SHIFT: Point = { x: 0, y: 0, z: 0 };

export function copyBox(grid: VoxelGrid, box: CellBox): VoxelCopy {
  const chunks: ChunkData[] = [];
  forEachHeldChunkIn(grid, box, ({ x, y, z }, part) => {
    let runs = grid.runsOf({ x, y, z });
    if (volumeOf(part) < CHUNK_VOXELS) {
      unpackRuns(runs, source);
      overlay(source, clipped.fill(EMPTY), part, NO_SHIFT);
      runs = packRuns(clipped);
    }
    if (runs.length > 1 || runs[0] !== EMPTY) chunks.push({ x, y, z, runs });
  });
  return { box, chunks };
}

export function pasteCopy(
  grid: VoxelGrid,
  copy: VoxelCopy,
  corner: Point,
  pastesEmptyCells: boolean,
): void {
  const shift = shiftOf(copy, corner);
  if (pastesEmptyCells) eraseBox(grid, pasteBounds(copy, corner));
  for (const chunk of copy.chunks) {
    const cells = movedBox(intersection(cellsOfChunk(chunk), copy.box), shift.x, shift.y, shift.z);
    let isUnpacked = false;
    forEachChunkIn(cells, (at, part) => {
      const hidesOld = grid.uniformVoxel(at) === EMPTY || !holdsAir(chunk);
      if (volumeOf(part) === CHUNK_VOXELS && hidesOld) {
        return grid.setChunk({ ...at, runs: chunk.runs });
      }
      if (!isUnpacked) unpackRuns(chunk.runs, source);
      isUnpacked = true;
      overlay(source, grid.write(at), part, shift);
    });
  }
}

export function pasteBounds(copy: VoxelCopy, corner: Point): CellBox {
  const shift = shiftOf(copy, corner);
  return movedBox(copy.box, shift.x, shift.y, shift.z);
}

/** The voxel that a paste at `corner` brings to a cell. */
export function pastedVoxel(copy: VoxelCopy, corner: Point, cell: Point): Voxel {
  const shift = shiftOf(copy, corner);
  const [x, y, z] = [cell.x - shift.x, cell.y - shift.y, cell.z - shift.z];
  const chunk = copy.chunks.find((data) => containsCell(cellsOfChunk(data), x, y, z));
  return chunk ? voxelInRuns(chunk.runs, indexInChunk(x, y, z)) : EMPTY;
}

/** The memory that a copy may keep alive. */
export function byteSizeOfCopy(copy: VoxelCopy): number {
  return copy.chunks.reduce((bytes, chunk) => bytes + chunk.runs.byteLength + 64, 0);
}

function shiftOf({ box }: VoxelCopy, corner: Point): Point {
  return { x: corner.x - box.minX, y: corner.y - box.minY, z: corner.z - box.minZ };
}

function holdsAir(chunk: ChunkData): boolean {
  return chunk.runs.some((word) => voxelOfRun(word) === EMPTY);
}

function eraseBox(grid: VoxelGrid, box: CellBox): void {
  forEachHeldChunkIn(grid, box, ({ x, y, z }, part) => {
    if (volumeOf(part) === CHUNK_VOXELS) {
      return grid.setChunk({ x, y, z, runs: uniformRuns(EMPTY) });
    }
    const voxels = grid.write({ x, y, z });
    for (let cellX = part.minX; cellX < part.maxX; cellX++) {
      for (let cellY = part.minY; cellY < part.maxY; cellY++) {
        const start = indexInChunk(cellX, cellY, part.minZ);
        voxels.fill(EMPTY, start, start + part.maxZ - part.minZ);
      }
    }
  });
}

/** Walks the box's chunks or the grid's, whichever are fewer, and skips those that are all air. */
function forEachHeldChunkIn(
  grid: VoxelGrid,
  box: CellBox,
  visit: (at: Point, part: CellBox) => void,
): void {
  const visitIfHeld = (at: Point, part: CellBox): void => {
    if (!isEmptyBox(part) && grid.uniformVoxel(at) !== EMPTY) visit(at, part);
  };
  const across = (min: number, max: number): number => (max - min + 2 * CHUNK_CELLS) >> CHUNK_SHIFT;
  const chunksInBox =
    across(box.minX, box.maxX) * across(box.minY, box.maxY) * across(box.minZ, box.maxZ);
  if (chunksInBox <= grid.chunkCount) return forEachChunkIn(box, visitIfHeld);
  for (const at of grid.positions()) visitIfHeld(at, intersection(cellsOfChunk(at), box));
}

/** Copies all but air into the cells `part` of the target chunk, from cells `shift` before them. */
function overlay(from: Uint32Array, to: Uint32Array, part: CellBox, shift: Point): void {
  const length = (part.maxZ - part.minZ) | 0;
  for (let x = part.minX; x < part.maxX; x++) {
    for (let y = part.minY; y < part.maxY; y++) {
      const fromStart = indexInChunk(x - shift.x, y - shift.y, part.minZ - shift.z);
      const toStart = indexInChunk(x, y, part.minZ);
      for (let z = 0; z < length; z++) {
        if (from[fromStart + z] !== EMPTY) to[toStart + z] = from[fromStart + z];
      }
    }
  }
}
