/** How Terrain reads a Region3. Cell v spans studs 4v to 4v + 4. */
import { Region3 } from './region3';
import type { Vector3 } from './vector3';

/** Also the only resolution that Terrain takes. */
export const STUDS_PER_CELL = 4;

/** Roblox cuts toward zero, so -2 and 2 both become cell 0. */
export function cutToCells(studs: number): number {
  // Adding 0 turns -0 into 0.
  return Math.trunc(studs / STUDS_PER_CELL) + 0;
}

/** The region that Roblox really uses, in studs. */
export function cutToGrid(region: Region3): Region3 {
  const cut = (studs: number): number => cutToCells(studs) * STUDS_PER_CELL;
  return new Region3(region.min.map(cut), region.max.map(cut));
}

export function isOnGrid({ min, max }: Region3): boolean {
  return [min.x, min.y, min.z, max.x, max.y, max.z].every((studs) => studs % STUDS_PER_CELL === 0);
}

/** The shape of the arrays that the region reads and writes. Negative where it is inside out. */
export function sizeInCells(region: Region3): Vector3 {
  return region.max.map(cutToCells).subtract(region.min.map(cutToCells));
}

/** How many voxels Roblox uses: 0 for a region that is empty or inside out. */
export function countVoxels(region: Region3): number {
  const { x, y, z } = sizeInCells(region);
  return Math.max(x, 0) * Math.max(y, 0) * Math.max(z, 0);
}
