/**
 * The mean of the points where the surface crosses a cell's edges. A crossing lies as far from the
 * inside voxel's centre as that voxel is full. For one mask of inside corners the mean is so a
 * linear function of their occupancy bytes, and tables hold its terms.
 */
import { occupancyByteOf } from '../voxels/voxel';

/** The bit of a corner's number for each axis. */
export const AXIS_BITS = [4, 2, 1];

/** The voxels at the corners of the cell at hand. With a buffer of its own, the array never moves. */
export const corners = new Int32Array(new ArrayBuffer(8 * Int32Array.BYTES_PER_ELEMENT));

/** For each mask, an inside corner at the end of a crossed edge. Upper corners come first. */
export const FIRST_CROSSED_CORNER = new Uint8Array(256);

/**
 * Sixteen numbers for each mask. The first eight weigh the corners' bytes, and with the ninth they
 * add up to three sums in one integer: ten bits an axis hold the bytes of its four edges.
 */
const TERMS = new Int32Array(256 * 16);
const BIAS = 8;
/** For x, y and z, the rest of the sum, in 256ths of a cell. */
const BASE = 9;
const DIVISOR = 12;

for (let mask = 0; mask < 256; mask++) {
  const terms = TERMS.subarray(16 * mask);
  for (const corner of [5, 4, 1, 0, 7, 6, 3, 2]) {
    AXIS_BITS.forEach((bit, axis) => {
      if (!((mask >> corner) & 1) || (mask >> (corner ^ bit)) & 1) return;
      FIRST_CROSSED_CORNER[mask] = corner;
      terms[DIVISOR] += 256;
      // From the low end a crossing is at byte + 1, and from the high end at 255 - byte.
      const unit = 1 << (10 * axis);
      terms[corner] += corner & bit ? -unit : unit;
      if (corner & bit) terms[BIAS] += 255 * unit;
      else terms[BASE + axis] += 1;
      AXIS_BITS.forEach((other, across) => {
        if (across !== axis && corner & other) terms[BASE + across] += 256;
      });
    });
  }
  // With no crossing, the middle of the cell.
  if (terms[DIVISOR] === 0) terms.set([1, 1, 1, 2], BASE);
}

/** Sets `mean`, in cells from corner 0. `mask` has a bit for each corner that is inside. */
export function meanOfCrossings(mask: number, mean: { x: number; y: number; z: number }): void {
  const at = 16 * mask;
  const sums =
    (TERMS[at + BIAS] +
      Math.imul(TERMS[at], occupancyByteOf(corners[0])) +
      Math.imul(TERMS[at + 1], occupancyByteOf(corners[1])) +
      Math.imul(TERMS[at + 2], occupancyByteOf(corners[2])) +
      Math.imul(TERMS[at + 3], occupancyByteOf(corners[3])) +
      Math.imul(TERMS[at + 4], occupancyByteOf(corners[4])) +
      Math.imul(TERMS[at + 5], occupancyByteOf(corners[5])) +
      Math.imul(TERMS[at + 6], occupancyByteOf(corners[6])) +
      Math.imul(TERMS[at + 7], occupancyByteOf(corners[7]))) |
    0;
  const divisor = TERMS[at + DIVISOR];
  mean.x = (TERMS[at + BASE] + (sums & 1023)) / divisor;
  mean.y = (TERMS[at + BASE + 1] + ((sums >> 10) & 1023)) / divisor;
  mean.z = (TERMS[at + BASE + 2] + (sums >> 20)) / divisor;
}
