import { AIR, WATER } from '../datatypes/materials';
import { makeBox, volumeOf, type CellBox, type Point } from './box';
import { CHUNK_VOXELS, cellsOfChunk, forEachChunkIn, indexInChunk } from './chunk';
import type { VoxelGrid } from './grid';
import { filledVoxel } from './merge';
import { packRuns, uniformRuns, type Runs } from './runs';
import type { Shape } from './shapes';
import { EMPTY, FULL_BYTE, makeVoxel, type Voxel } from './voxel';

/** Below this many voxels, asking about a box costs more than visiting it. */
const SMALLEST_SPLIT_VOXELS = 96;
/** From this many voxels on, a block's chunks repeat often enough to be worth remembering. */
const LARGE_FILL_VOXELS = 8 * CHUNK_VOXELS;

const scratchChunk = new Uint32Array(CHUNK_VOXELS);

/** The cost follows the shape's surface: its inside is filled, and its outside skipped, by boxes. */
export function fillShape(grid: VoxelGrid, shape: Shape, material: number): void {
  const plateau = volumeOf(shape.bounds) >= LARGE_FILL_VOXELS ? shape.plateau() : undefined;
  const alikeChunks = new Map<string, Runs>();

  forEachChunkIn(shape.bounds, (at, part) => {
    const old = grid.uniformVoxel(at);
    if (old === EMPTY && material === AIR) return;
    const volume = volumeOf(part);
    if (volume > SMALLEST_SPLIT_VOXELS && shape.misses(part)) return;

    // Water is the one material whose full voxel depends on what was there.
    const isOldIrrelevant = material !== WATER || shape.replaces;
    if (volume === CHUNK_VOXELS && (old !== undefined || isOldIrrelevant) && covers(shape, part)) {
      const voxel = filledVoxel(isOldIrrelevant ? EMPTY : (old ?? EMPTY), material, FULL_BYTE);
      grid.setChunk({ ...at, runs: uniformRuns(voxel) });
    } else if (plateau && old !== undefined) {
      const key = `${old} ${placeInBlock(at, plateau)}`;
      const runs = alikeChunks.get(key) ?? fillUniformChunk(old, part, shape, material);
      alikeChunks.set(key, runs);
      grid.setChunk({ ...at, runs });
    } else {
      fillPart(grid.write(at), part, shape, material);
    }
  });
}

/** Equal for the chunks along one face or one edge of a block, which it fills alike. */
function placeInBlock(at: Point, plateau: CellBox): string {
  const cells = cellsOfChunk(at);
  const x = cells.minX >= plateau.minX && cells.maxX <= plateau.maxX ? '*' : at.x;
  const y = cells.minY >= plateau.minY && cells.maxY <= plateau.maxY ? '*' : at.y;
  const z = cells.minZ >= plateau.minZ && cells.maxZ <= plateau.maxZ ? '*' : at.z;
  return `${x} ${y} ${z}`;
}

function fillUniformChunk(old: Voxel, part: CellBox, shape: Shape, material: number): Runs {
  fillPart(scratchChunk.fill(old), part, shape, material);
  return packRuns(scratchChunk);
}

function fillPart(voxels: Uint32Array, part: CellBox, shape: Shape, material: number): void {
  if (volumeOf(part) <= SMALLEST_SPLIT_VOXELS) return fillEach(voxels, part, shape, material);
  if (shape.misses(part)) return;
  if (covers(shape, part)) return fillFull(voxels, part, shape, material);
  for (const half of halvesOf(part)) fillPart(voxels, half, shape, material);
}

function fillEach(voxels: Uint32Array, part: CellBox, shape: Shape, material: number): void {
  for (let x = part.minX | 0; x < part.maxX; x++) {
    for (let y = part.minY | 0; y < part.maxY; y++) {
      for (let z = part.minZ | 0; z < part.maxZ; z++) {
        const byte = shape.byteAt(x, y, z);
        if (byte === 0) continue;
        const index = indexInChunk(x, y, z);
        voxels[index] = filledVoxel(shape.replaces ? EMPTY : voxels[index], material, byte);
      }
    }
  }
}

function fillFull(voxels: Uint32Array, part: CellBox, shape: Shape, material: number): void {
  const full = makeVoxel(material, FULL_BYTE);
  const merges = material === WATER && !shape.replaces;
  const length = (part.maxZ - part.minZ) | 0;
  for (let x = part.minX | 0; x < part.maxX; x++) {
    for (let y = part.minY | 0; y < part.maxY; y++) {
      const start = indexInChunk(x, y, part.minZ);
      for (let index = start; index < start + length; index++) {
        voxels[index] = merges ? filledVoxel(voxels[index], WATER, FULL_BYTE) : full;
      }
    }
  }
}

function covers(shape: Shape, box: CellBox): boolean {
  for (let corner = 0; corner < 8; corner++) {
    const x = corner & 1 ? box.maxX - 1 : box.minX;
    const y = corner & 2 ? box.maxY - 1 : box.minY;
    const z = corner & 4 ? box.maxZ - 1 : box.minZ;
    if (shape.byteAt(x, y, z) < FULL_BYTE) return false;
  }
  return true;
}

/** Splits the longest axis, z last, since rows along z are the quickest to fill. */
function halvesOf({ minX, minY, minZ, maxX, maxY, maxZ }: CellBox): [CellBox, CellBox] {
  const longest = Math.max(maxX - minX, maxY - minY, maxZ - minZ);
  if (maxX - minX === longest) {
    const x = (minX + maxX) >> 1;
    return [makeBox(minX, minY, minZ, x, maxY, maxZ), makeBox(x, minY, minZ, maxX, maxY, maxZ)];
  }
  if (maxY - minY === longest) {
    const y = (minY + maxY) >> 1;
    return [makeBox(minX, minY, minZ, maxX, y, maxZ), makeBox(minX, y, minZ, maxX, maxY, maxZ)];
  }
  const z = (minZ + maxZ) >> 1;
  return [makeBox(minX, minY, minZ, maxX, maxY, z), makeBox(minX, minY, z, maxX, maxY, maxZ)];
}
