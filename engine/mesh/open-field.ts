/** The field that is being meshed, unpacked: its voxels, and bits to search whole rows at once. */
import { voxelOfRun } from '../voxels/runs';
import { VOXEL_BITS, isSolid, type Voxel } from '../voxels/voxel';
import { corners } from './crossings';
import { FIELD_CELLS, PLACE_COUNT, STEP_X, STEP_Y, rowOf, zOf, type Field } from './field';
import { isWet } from './vertex';

/** A row is longer than a word, so it is two halves of this many cells, which share one voxel. */
export const HALF_ROW_CELLS = FIELD_CELLS / 2;

/** Every row, the row of air, and room for a span to be written past the last. */
const voxels = new Int32Array(FIELD_CELLS * (FIELD_CELLS ** 2 + 2));
const rowStarts = new Uint16Array(rowOf(PLACE_COUNT));

// Two words a row. Half rows start over 16 voxels apart, so a start shifted by 4 names a word.
export const solidBits = new Int32Array(voxels.length >> 4);
/** Water, and shore voxels. What is neither solid nor wet is air. */
export const wetBits = new Int32Array(solidBits.length);
const isOneSpan = new Uint8Array(solidBits.length).fill(1);

/** For each z, the bits of the voxels before it in the two halves of a row. */
const LOW_BEFORE = Int32Array.from(
  { length: FIELD_CELLS + 1 },
  (_, z) => 2 ** Math.min(z, HALF_ROW_CELLS + 1) - 1,
);
const HIGH_BEFORE = LOW_BEFORE.map((_, z) => 2 ** Math.max(z - HALF_ROW_CELLS, 0) - 1);

export function openField({ spans, rows }: Field): { hasWater: boolean } {
  for (let row = 0; row < rows.length; row++) rowStarts[row] = rows[row] * FIELD_CELLS;
  let hasWater = false;
  for (let index = 0, start = FIELD_CELLS; index < spans.length; start += FIELD_CELLS) {
    isOneSpan[start >> 4] = spans[index] >> VOXEL_BITS === FIELD_CELLS ? 1 : 0;
    let solidLow = 0;
    let solidHigh = 0;
    let wetLow = 0;
    let wetHigh = 0;
    for (let z = 0; z < FIELD_CELLS;) {
      const span = spans[index++];
      const voxel = voxelOfRun(span);
      const end = span >> VOXEL_BITS;
      const low = LOW_BEFORE[end] ^ LOW_BEFORE[z];
      const high = HIGH_BEFORE[end] ^ HIGH_BEFORE[z];
      if (isSolid(voxel)) {
        solidLow |= low;
        solidHigh |= high;
      }
      if (isWet(voxel)) {
        wetLow |= low;
        wetHigh |= high;
        hasWater = true;
      }
      fillAtLeast(start + z, start + end, voxel);
      z = end;
    }
    solidBits[start >> 4] = solidLow;
    wetBits[start >> 4] = wetLow;
    solidBits[(start + HALF_ROW_CELLS) >> 4] = solidHigh;
    wetBits[(start + HALF_ROW_CELLS) >> 4] = wetHigh;
  }
  return { hasWater };
}

export function voxelAt(place: number): Voxel {
  return voxels[indexOf(place)];
}

/** True only if the four rows of voxels around a row of cells hold one voxel throughout. */
export function isAmidEqualVoxels(cell: number): boolean {
  const start = rowStarts[rowOf(cell)];
  return (
    start === rowStarts[rowOf(cell + STEP_Y)] &&
    start === rowStarts[rowOf(cell + STEP_X)] &&
    start === rowStarts[rowOf(cell + STEP_X + STEP_Y)] &&
    isOneSpan[start >> 4] === 1
  );
}

/** Where the bits are of the half row that starts at a place. Bit n is its nth voxel. */
export function wordAt(place: number): number {
  return indexOf(place) >> 4;
}

/** Fills `corners`. */
export function readCorners(cell: number): void {
  const a = indexOf(cell);
  const b = indexOf(cell + STEP_Y);
  const c = indexOf(cell + STEP_X);
  const d = indexOf(cell + STEP_X + STEP_Y);
  corners[0] = voxels[a];
  corners[1] = voxels[a + 1];
  corners[2] = voxels[b];
  corners[3] = voxels[b + 1];
  corners[4] = voxels[c];
  corners[5] = voxels[c + 1];
  corners[6] = voxels[d];
  corners[7] = voxels[d + 1];
}

function indexOf(place: number): number {
  return rowStarts[rowOf(place)] + zOf(place);
}

/** Eight at a time, so that most spans take one turn. The next span writes over the excess. */
function fillAtLeast(start: number, end: number, voxel: Voxel): void {
  for (let at = start; at < end; at += 8) {
    voxels[at] = voxels[at + 1] = voxels[at + 2] = voxels[at + 3] = voxel;
    voxels[at + 4] = voxels[at + 5] = voxels[at + 6] = voxels[at + 7] = voxel;
  }
}
