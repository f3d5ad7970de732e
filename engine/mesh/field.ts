/**
 * A field is a chunk's voxels with a border from its neighbours. Its coordinates count from its
 * lowest corner. It is packed by the grid's owner, posted, and unpacked by the mesher.
 */
import { CHUNK_CELLS } from '../voxels/chunk';

/** One layer places a chunk's outermost vertices, and a second gives them the right normals. */
export const BORDER_CELLS = 2;
export const FIELD_CELLS = CHUNK_CELLS + 2 * BORDER_CELLS;

/**
 * Rows along z. Most rows of a landscape are all air or all rock. Those are held once, so a field
 * costs what its surface does and not what its volume does.
 */
export interface Field {
  /** The rows in turn, as spans: a voxel, and above its bits the z at which the span ends. */
  readonly spans: Int32Array;
  /** By `rowOf` a place, the number of its row, from 1. Row 0 is all air. */
  readonly rows: Uint16Array;
}

/** A place in a field is one number, with six bits for each of x, y and z. */
export function placeAt(x: number, y: number, z: number): number {
  return (x << 12) | (y << 6) | z;
}

export const STEP_X = placeAt(1, 0, 0);
export const STEP_Y = placeAt(0, 1, 0);
export const AXIS_STEPS = Int32Array.of(STEP_X, STEP_Y, 1);
export const PLACE_COUNT = placeAt(FIELD_CELLS, 0, 0);

export function xOf(place: number): number {
  return (place >> 12) & 63;
}

export function yOf(place: number): number {
  return (place >> 6) & 63;
}

export function zOf(place: number): number {
  return place & 63;
}

export function coordinateOf(place: number, axis: number): number {
  return (place >> (12 - 6 * axis)) & 63;
}

export function rowOf(place: number): number {
  return place >> 6;
}

const CHUNK_CORNER = placeAt(BORDER_CELLS, BORDER_CELLS, BORDER_CELLS);
const BEYOND_CHUNK = placeAt(CHUNK_CELLS, CHUNK_CELLS, CHUNK_CELLS);

/** Counted from the chunk's corner, a coordinate on either border has the bit of 32 set. */
export function isInChunk(place: number): boolean {
  return ((place - CHUNK_CORNER) & BEYOND_CHUNK) === 0;
}
