/**
 * Boxes of voxels, in and out of a grid. Their arrays are in the order of scripts' `[x][y][z]`
 * tables: z changes fastest and x slowest.
 */
import { indexInBox, intersection, volumeOf, type CellBox } from './box';
import { CHUNK_CELLS, CHUNK_VOXELS, WORLD, forEachChunkIn, indexInChunk } from './chunk';
import type { VoxelGrid } from './grid';
import { packRuns } from './runs';
import { EMPTY, type Voxel } from './voxel';

const wholeChunk = new Uint32Array(CHUNK_VOXELS);

/** Reads into the start of `voxels`, which is new unless one is given. */
export function readBox(
  grid: VoxelGrid,
  box: CellBox,
  voxels: Uint32Array = new Uint32Array(volumeOf(box)),
): Uint32Array {
  const volume = volumeOf(box);
  if (volumeOf(intersection(box, WORLD)) < volume) voxels.fill(EMPTY, 0, volume);
  forEachChunkIn(box, (at, part) => {
    const content = grid.read(at.x, at.y, at.z);
    if (typeof content === 'number') fillPart(content, part, voxels, box);
    else copyFromChunk(content, part, voxels, box);
  });
  return voxels;
}

/** Replaces the box's voxels with those at the start of `voxels`. The grid keeps no hold on them. */
export function writeBox(grid: VoxelGrid, box: CellBox, voxels: Uint32Array): void {
  forEachChunkIn(box, (at, part) => {
    if (volumeOf(part) < CHUNK_VOXELS) {
      copyToChunk(voxels, box, part, grid.write(at));
    } else {
      // Packing it at once spares an open chunk, whose memory would be touched for the first time.
      copyToChunk(voxels, box, part, wholeChunk);
      grid.setChunk({ ...at, runs: packRuns(wholeChunk) });
    }
  });
}

function fillPart(voxel: Voxel, part: CellBox, target: Uint32Array, box: CellBox): void {
  const length = part.maxZ - part.minZ;
  const rowStep = box.maxZ - box.minZ;
  for (let x = part.minX; x < part.maxX; x++) {
    let to = indexInBox(box, x, part.minY, part.minZ) | 0;
    for (let y = part.minY; y < part.maxY; y++, to += rowStep) {
      for (let z = 0; z < length; z++) target[to + z] = voxel;
    }
  }
}

function copyFromChunk(chunk: Uint32Array, part: CellBox, target: Uint32Array, box: CellBox): void {
  for (let x = part.minX; x < part.maxX; x++) {
    const from = indexInChunk(x, part.minY, part.minZ);
    const to = indexInBox(box, x, part.minY, part.minZ);
    copyRows(chunk, from, CHUNK_CELLS, target, to, box.maxZ - box.minZ, part);
  }
}

function copyToChunk(source: Uint32Array, box: CellBox, part: CellBox, chunk: Uint32Array): void {
  for (let x = part.minX; x < part.maxX; x++) {
    const from = indexInBox(box, x, part.minY, part.minZ);
    const to = indexInChunk(x, part.minY, part.minZ);
    copyRows(source, from, box.maxZ - box.minZ, chunk, to, CHUNK_CELLS, part);
  }
}

/** Copies the rows of one x of `part`. The `| 0` keeps the loop in integers when boxes hold doubles. */
function copyRows(
  source: Uint32Array,
  sourceStart: number,
  sourceStep: number,
  target: Uint32Array,
  targetStart: number,
  targetStep: number,
  part: CellBox,
): void {
  const length = (part.maxZ - part.minZ) | 0;
  const rows = (part.maxY - part.minY) | 0;
  for (let row = 0; row < rows; row++) {
    const from = (sourceStart + row * sourceStep) | 0;
    const to = (targetStart + row * targetStep) | 0;
    let z = 0;
    // Four at a time is about twice as quick, and rows are too short for `set` to pay.
    for (; z + 4 <= length; z += 4) {
      target[to + z] = source[from + z];
      target[to + z + 1] = source[from + z + 1];
      target[to + z + 2] = source[from + z + 2];
      target[to + z + 3] = source[from + z + 3];
    }
    for (; z < length; z++) target[to + z] = source[from + z];
  }
}
