import { volumeOf, type CellBox } from './box';
import { CHUNK_VOXELS, forEachChunkIn, indexInChunk } from './chunk';
import type { VoxelGrid } from './grid';
import { replacedVoxel } from './merge';
import { uniformRuns } from './runs';

export function replaceMaterial(grid: VoxelGrid, box: CellBox, from: number, to: number): void {
  forEachChunkIn(box, (at, part) => {
    const old = grid.uniformVoxel(at);
    if (old !== undefined) {
      const voxel = replacedVoxel(old, from, to);
      if (voxel === old) return;
      if (volumeOf(part) === CHUNK_VOXELS)
        return grid.setChunk({ ...at, runs: uniformRuns(voxel) });
    }
    replaceInPart(grid.write(at), part, from, to);
  });
}

function replaceInPart(voxels: Uint32Array, part: CellBox, from: number, to: number): void {
  const length = (part.maxZ - part.minZ) | 0;
  for (let x = part.minX | 0; x < part.maxX; x++) {
    for (let y = part.minY | 0; y < part.maxY; y++) {
      const start = indexInChunk(x, y, part.minZ);
      for (let index = start; index < start + length; index++) {
        voxels[index] = replacedVoxel(voxels[index], from, to);
      }
    }
  }
}
