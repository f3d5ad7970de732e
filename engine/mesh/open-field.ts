/** The field that is being meshed, unpacked: its voxels, and bits to search whole rows at once. */
import { voxelOfRun } from '../voxels/runs';
import { VOXEL_BITS, isSolid, type Voxel } from '../voxels/voxel';
import { corners } from './crossings';
import { FIELD_CELLS, PLACE_COUNT, STEP_X, STEP_Y, placeAt, rowOf, zOf, type Field } from './field';
import { isWet } from './vertex';

/** A row is longer than a word, so it is two halves of this many cells, which share one voxel. */
export const HALF_ROW_CELLS = FIELD_CELLS >> 1;

/** The field's rows, and the row of air. */
const MOST_ROWS = FIELD_CELLS * FIELD_CELLS + 1;

/** With room for a span to be written past the last row. */
const voxels = new Int32Array(FIELD_CELLS * (MOST_ROWS + 1));
const rowStarts = new Uint16Array(rowOf(PLACE_COUNT));
const rowWords = new Uint16Array(rowStarts.length);

/** A word for each half of a row. Bit n is the half's nth voxel. */
export const solidBits = new Int32Array(2 * MOST_ROWS);
/** Water, and shore voxels. What is neither solid nor wet is air. */
export const wetBits = new Int32Array(solidBits.length);
/** For each axis, the lowest and the highest layer that holds a solid. */
export const solidLimits = new Int32Array(new ArrayBuffer(6 * Int32Array.BYTES_PER_ELEMENT));

/** For each z, the bits of the voxels before it in the two halves of a row. */
const LOW_BEFORE = Int32Array.from(
  { length: FIELD_CELLS + 1 },
  (_, z) => 2 ** Math.min(z, HALF_ROW_CELLS + 1) - 1,
);
const HIGH_BEFORE = LOW_BEFORE.map((_, z) => 2 ** Math.max(z - HALF_ROW_CELLS, 0) - 1);

export function openField({ spans, rows }: Field): { hasWater: boolean } {
  let hasWater = false;
  let minZ = FIELD_CELLS;
  let endZ = 0;
  for (let index = 0, row = 1; index < spans.length; row++) {
    const start = row * FIELD_CELLS;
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
        if (z < minZ) minZ = z;
        if (end > endZ) endZ = end;
      }
      if (isWet(voxel)) {
        wetLow |= low;
        wetHigh |= high;
        hasWater = true;
      }
      fillAtLeast(start + z, start + end, voxel);
      z = end;
    }
    solidBits[2 * row] = solidLow;
    solidBits[2 * row + 1] = solidHigh;
    wetBits[2 * row] = wetLow;
    wetBits[2 * row + 1] = wetHigh;
  }
  solidLimits.set([...openRows(rows), minZ, endZ - 1]);
  return { hasWater };
}

/** Returns the `solidLimits` of x and y. */
function openRows(rows: Uint16Array): number[] {
  let [minX, maxX, minY, maxY] = [FIELD_CELLS, -1, FIELD_CELLS, -1];
  for (let x = 0; x < FIELD_CELLS; x++) {
    for (let y = 0; y < FIELD_CELLS; y++) {
      const at = rowOf(placeAt(x, y, 0));
      const row = rows[at];
      rowStarts[at] = row * FIELD_CELLS;
      rowWords[at] = 2 * row;
      if ((solidBits[2 * row] | solidBits[2 * row + 1]) === 0) continue;
      if (x < minX) minX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
      maxX = x;
    }
  }
  return [minX, maxX, minY, maxY];
}

export function voxelAt(place: number): Voxel {
  return voxels[indexOf(place)];
}

/** Where the bits are of the low half of a place's row. Those of the high half follow. */
export function wordAt(place: number): number {
  return rowWords[rowOf(place)];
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
