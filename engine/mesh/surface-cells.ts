/** Finds the cells and the edges that the surface passes through. */
import { FIELD_CELLS, STEP_X, STEP_Y, placeAt, xOf, yOf, zOf } from './field';
import { HALF_ROW_CELLS, solidBits, wetBits, wordAt } from './open-field';
import { MOST_POINTS, pointCells, pointMasks, pointOfCell } from './points';

/** Each is the place of its low end, two bits of axis, and a bit that says the low end is inside. */
export const edges = new Int32Array(3 * MOST_POINTS);

/** Makes a point of each cell, and counts them. Water's surface needs none on dry land. */
export function findCells(isWater: boolean): number {
  let count = 0;
  for (let x = 0; x < FIELD_CELLS - 1; x++) {
    for (let y = 0; y < FIELD_CELLS - 1; y++) count = findInRow(placeAt(x, y, 0), isWater, count);
  }
  return count;
}

function findInRow(row: number, isWater: boolean, count: number): number {
  const wordA = wordAt(row);
  const wordB = wordAt(row + STEP_Y);
  const wordC = wordAt(row + STEP_X);
  const wordD = wordAt(row + STEP_X + STEP_Y);
  if ((wordA | wordB | wordC | wordD) === 0) return count;
  for (let half = 0; half < 2; half++) {
    let a = solidBits[wordA + half];
    let b = solidBits[wordB + half];
    let c = solidBits[wordC + half];
    let d = solidBits[wordD + half];
    // A row has one cell fewer than it has voxels.
    let crossed = (1 << (HALF_ROW_CELLS - half)) - 1;
    if (isWater) {
      const wetA = wetBits[wordA + half];
      const wetB = wetBits[wordB + half];
      const wetC = wetBits[wordC + half];
      const wetD = wetBits[wordD + half];
      const someWet = wetA | wetB | wetC | wetD;
      crossed &= someWet | (someWet >> 1);
      a |= wetA;
      b |= wetB;
      c |= wetC;
      d |= wetD;
    }
    const some = a | b | c | d;
    const all = a & b & c & d;
    crossed &= (some | (some >> 1)) & ~(all & (all >> 1));
    for (; crossed !== 0; crossed &= crossed - 1) {
      const bit = 31 - Math.clz32(crossed & -crossed);
      const lowX = ((a >> bit) & 3) | (((b >> bit) & 3) << 2);
      const highX = ((c >> bit) & 3) | (((d >> bit) & 3) << 2);
      const cell = row + half * HALF_ROW_CELLS + bit;
      pointMasks[count] = lowX | (highX << 4);
      pointOfCell[cell] = count;
      pointCells[count++] = cell;
    }
  }
  return count;
}

/** Lists the crossed edges that start at a cell's lowest corner and have four cells around them. */
export function findEdges(pointCount: number): number {
  let count = 0;
  for (let point = 0; point < pointCount; point++) {
    const cell = pointCells[point];
    const low = pointMasks[point] & 1;
    // The corners that differ from the lowest. Along x, y and z lie those with bits 16, 4 and 2.
    let differing = pointMasks[point] ^ (0 - low);
    if (xOf(cell) === 0) differing &= 16;
    if (yOf(cell) === 0) differing &= 4;
    if (zOf(cell) === 0) differing &= 2;
    // Each edge is written and then counted or not, which needs no branch.
    const edge = (cell << 3) | low;
    edges[count] = edge;
    count += (differing >> 4) & 1;
    edges[count] = edge | 2;
    count += (differing >> 2) & 1;
    edges[count] = edge | 4;
    count += (differing >> 1) & 1;
  }
  return count;
}
