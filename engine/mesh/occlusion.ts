import { isSolid, occupancyByteOf } from '../voxels/voxel';
import { STEP_X, STEP_Y, coordinateOf, xOf, yOf, zOf } from './field';
import { normalX, normalY, normalZ, pointCells, pointX, pointY, pointZ } from './points';
import { solidLimits, voxelAt } from './open-field';

/**
 * Voxels around one side of a cell: two offsets from its lowest voxel, and how many layers further
 * out than that side. The corners lie low, to find banks, and the rest high, to find walls.
 */
const RING = [
  [-1, -1, 0],
  [-1, 1, 1],
  [-1, 2, 0],
  [1, 2, 1],
  [2, 2, 0],
  [2, 0, 1],
  [2, -1, 0],
  [0, -1, 1],
];
const RING_SIZE = 8;

/** For each axis, the ring on the cell's low side, then the ring on its high side. */
const SAMPLES = [0, 1, 2].flatMap((axis) => [
  ...RING.map(([u, v, out]) => [u, v].toSpliced(axis, 0, -out)),
  ...RING.map(([u, v, out]) => [u, v].toSpliced(axis, 0, 1 + out)),
]);
const OFFSETS = Float64Array.from(SAMPLES.flat());
const STEPS = Int32Array.from(SAMPLES, ([x, y, z]) => x * STEP_X + y * STEP_Y + z);

/** Level ground ripples a little, which must not darken it. */
const TOLERANCE_CELLS = 0.15;
const STRENGTH = 0.4;

/**
 * How open a point is, from 0 to 255. The solids around its open side count by how far they rise
 * above its tangent plane, so an even slope is fully open however it steps through the grid.
 */
export function opennessOf(point: number): number {
  const cell = pointCells[point];
  const x = normalX[point];
  const y = normalY[point];
  const z = normalZ[point];
  const ring = ringFacing(x, y, z);
  if (isPastAllSolids(cell, ring)) return 255;
  const planeCells =
    x * (pointX[point] - xOf(cell)) +
    y * (pointY[point] - yOf(cell)) +
    z * (pointZ[point] - zOf(cell));
  let rise = 0;
  for (let index = 0; index < RING_SIZE; index++) {
    const sample = RING_SIZE * ring + index;
    const voxel = voxelAt((cell + STEPS[sample]) | 0);
    if (!isSolid(voxel)) continue;
    const centre =
      x * OFFSETS[3 * sample] + y * OFFSETS[3 * sample + 1] + z * OFFSETS[3 * sample + 2];
    const height = centre + occupancyByteOf(voxel) / 256 - planeCells - TOLERANCE_CELLS;
    // Twice the height where that is positive, without a branch.
    rise += height + Math.abs(height);
  }
  return rise === 0 ? 255 : (255 / (1 + (STRENGTH / 2) * rise)) | 0;
}

/** True on the outer faces of a map or a block. */
function isPastAllSolids(cell: number, ring: number): boolean {
  const layer = coordinateOf(cell, ring >> 1);
  return ring & 1 ? layer >= solidLimits[ring] : layer < solidLimits[ring];
}

function ringFacing(x: number, y: number, z: number): number {
  if (Math.abs(y) >= Math.abs(x) && Math.abs(y) >= Math.abs(z)) return y > 0 ? 3 : 2;
  if (Math.abs(x) >= Math.abs(z)) return x > 0 ? 1 : 0;
  return z > 0 ? 5 : 4;
}
