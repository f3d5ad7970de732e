/** A job's voxels, with one bit for each so that whole rows are searched for a surface at once. */
import { SOLID_BITS, isSolid, waterByteOf } from '../voxels/voxel';
import { FIELD_CELLS } from './job';
import { isWet } from './vertex';

/** How far apart neighbours are in a job's voxels. Along z it is 1. */
export const STEP_X = FIELD_CELLS * FIELD_CELLS;
export const STEP_Y = FIELD_CELLS;
export const AXIS_STEPS = Int32Array.of(STEP_X, STEP_Y, 1);

/** A row is longer than a word, so it is two halves of this many cells, which share one voxel. */
export const HALF_ROW_CELLS = FIELD_CELLS / 2;

const ROW_COUNT = FIELD_CELLS * FIELD_CELLS;

export class FieldBits {
  /** Two words a row. Bit n of the second is the voxel at z = `HALF_ROW_CELLS` + n. */
  readonly solid = new Int32Array(2 * ROW_COUNT);
  /** All that is not air. */
  readonly filled = new Int32Array(2 * ROW_COUNT);
  hasWater = false;

  scan(voxels: Uint32Array): void {
    this.hasWater = false;
    for (let row = 0; row < ROW_COUNT; row++) {
      const start = row * FIELD_CELLS;
      const first = voxels[start];
      let differences = 0;
      for (let at = start; at < start + FIELD_CELLS; at += 4) {
        differences |=
          (voxels[at] ^ first) |
          (voxels[at + 1] ^ first) |
          (voxels[at + 2] ^ first) |
          (voxels[at + 3] ^ first);
      }
      if (differences === 0) {
        this.solid[2 * row] = this.solid[2 * row + 1] = isSolid(first) ? -1 : 0;
        this.filled[2 * row] = this.filled[2 * row + 1] = first === 0 ? 0 : -1;
        this.hasWater ||= isWet(first);
      } else {
        this.scanHalf(voxels, 2 * row, start, HALF_ROW_CELLS + 1);
        this.scanHalf(voxels, 2 * row + 1, start + HALF_ROW_CELLS, HALF_ROW_CELLS);
      }
    }
  }

  private scanHalf(voxels: Uint32Array, word: number, start: number, count: number): void {
    let solid = 0;
    let filled = 0;
    let all = 0;
    for (let bit = 0; bit < count; bit++) {
      const voxel = voxels[start + bit];
      // The sign of a negated number says, without a branch, that it was not zero.
      solid |= ((0 - (voxel & SOLID_BITS)) >>> 31) << bit;
      filled |= ((0 - voxel) >>> 31) << bit;
      all |= voxel;
    }
    this.solid[word] = solid;
    this.filled[word] = filled;
    this.hasWater ||= solid !== filled || waterByteOf(all) > 0;
  }
}
