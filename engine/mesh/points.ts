/**
 * The points of the surface that is being made. A point is a cell's vertex while it is worked out:
 * only those of the chunk's own quads become vertices.
 */
import { PLACE_COUNT } from './field';

/** More than a field has cells. V8 checks no bounds for a 16-bit index into arrays this long. */
export const MOST_POINTS = 1 << 16;

export const pointOfCell = new Uint16Array(PLACE_COUNT);
export const pointCells = new Int32Array(MOST_POINTS);
/** A bit for each corner of the cell that is inside. */
export const pointMasks = new Uint8Array(MOST_POINTS);
export const pointMaterials = new Uint8Array(MOST_POINTS);
/** 1 if another chunk or the cut's face also has the point, so that it may not move. */
export const isPinned = new Uint8Array(MOST_POINTS);

/** In cells from the field's corner. */
export const pointX = new Float64Array(MOST_POINTS);
export const pointY = new Float64Array(MOST_POINTS);
export const pointZ = new Float64Array(MOST_POINTS);

/** The sum over the point's quads, until it is scaled to a unit vector. */
export const normalX = new Float64Array(MOST_POINTS);
export const normalY = new Float64Array(MOST_POINTS);
export const normalZ = new Float64Array(MOST_POINTS);
