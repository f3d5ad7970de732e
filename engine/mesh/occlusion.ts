import { isSolid, occupancyByteOf } from '../voxels/voxel';
import { STEP_X, STEP_Y } from './field';

/** Voxels around a cell, from its lowest voxel: the corners of the 4×4×4 block, and two a face. */
const SAMPLES = [
  ...[-1, 2].flatMap((x) => [-1, 2].flatMap((y) => [-1, 2].map((z) => [x, y, z]))),
  ...[-1, 2].flatMap((far) =>
    [0, 1].flatMap((near) => [
      [far, near, near],
      [near, far, 1 - near],
      [near, 1 - near, far],
    ]),
  ),
];
const OFFSETS = Float64Array.from(SAMPLES.flat());
const STEPS = Int32Array.from(SAMPLES, ([x, y, z]) => x * STEP_X + y * STEP_Y + z);

/** Level ground ripples a little, which must not darken it. */
const TOLERANCE_CELLS = 0.15;
const STRENGTH = 0.22;

/**
 * How open a vertex is, from 0 to 255. Solids count by how far they rise above its tangent plane,
 * so an even slope is fully open however it steps through the grid.
 *
 * `planeCells` is the vertex's position in its cell, along its unit normal.
 */
export function opennessAt(
  voxels: Uint32Array,
  cell: number,
  normalX: number,
  normalY: number,
  normalZ: number,
  planeCells: number,
): number {
  let rise = 0;
  for (let sample = 0; sample < STEPS.length; sample++) {
    const voxel = voxels[cell + STEPS[sample]];
    if (!isSolid(voxel)) continue;
    const centre =
      normalX * OFFSETS[3 * sample] +
      normalY * OFFSETS[3 * sample + 1] +
      normalZ * OFFSETS[3 * sample + 2];
    const height = centre + occupancyByteOf(voxel) / 256 - planeCells - TOLERANCE_CELLS;
    if (height > 0) rise += height;
  }
  return (255 / (1 + STRENGTH * rise)) | 0;
}
