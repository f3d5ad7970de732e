/**
 * Joins the four points around each crossed edge. A chunk owns the quads whose inside voxel it
 * holds. Those of its border only add to the normals, which so agree across chunks.
 */
import { WATER } from '../datatypes/materials';
import { materialOf } from '../voxels/voxel';
import type { SurfaceBuilder } from './builder';
import { AXIS_STEPS, coordinateOf, isInChunk } from './field';
import { voxelAt } from './open-field';
import {
  MOST_POINTS,
  isPinned,
  normalX,
  normalY,
  normalZ,
  pointOfCell,
  pointX,
  pointY,
  pointZ,
} from './points';
import { edges } from './surface-cells';
import { isWet } from './vertex';

/** The cells along an axis of the field that the cut's plane passes through. With no cut, axis -1. */
export interface CutPlane {
  readonly axis: number;
  readonly cell: number;
}

/** A quad of the cut's face has four vertices of its own, from `firstVertex` on. */
export interface CutQuad {
  readonly firstVertex: number;
  readonly material: number;
}

export const pointOfVertex = new Uint16Array(MOST_POINTS);

const NONE = 0xffff;
const vertexOfPoint = new Uint16Array(MOST_POINTS);

/** By an edge's last three bits: the steps to its inside voxel, and to the quad's other cells. */
const QUAD_STEPS = Int32Array.from(
  [0, 1, 2].flatMap((axis) => {
    const [along, u, v] = [0, 1, 2].map((turn) => AXIS_STEPS[(axis + turn) % 3]);
    return [along, -v, -u - v, -u, 0, -u, -u - v, -v];
  }),
);

/** Numbers the vertices, sums the normals and pins the points. Returns the quads on the cut. */
export function addQuads(
  pointCount: number,
  edgeCount: number,
  isWater: boolean,
  cut: CutPlane,
  builder: SurfaceBuilder,
): CutQuad[] {
  for (const array of [normalX, normalY, normalZ, isPinned]) array.fill(0, 0, pointCount);
  vertexOfPoint.fill(NONE, 0, pointCount);
  const cutAxis = cut.axis | 0;
  const cutQuads: CutQuad[] = [];
  for (let index = 0; index < edgeCount; index++) {
    const edge = edges[index];
    const cell = edge >> 3;
    const steps = 4 * (edge & 7);
    const inside = cell + QUAD_STEPS[steps];
    const voxel = voxelAt(inside);
    if (isWater && !isWet(voxel)) continue;
    const a = pointOfCell[cell];
    const b = pointOfCell[cell + QUAD_STEPS[steps + 1]];
    const c = pointOfCell[cell + QUAD_STEPS[steps + 2]];
    const d = pointOfCell[cell + QUAD_STEPS[steps + 3]];
    const isOnCut = ((edge >> 1) & 3) === cutAxis && coordinateOf(cell, cutAxis) === cut.cell;
    if (!isOnCut) addToNormals(a, b, c, d);

    const isOwned = isInChunk(inside);
    if (!isOwned || isOnCut) isPinned[a] = isPinned[b] = isPinned[c] = isPinned[d] = 1;
    if (!isOwned) continue;
    const material = isWater ? WATER : materialOf(voxel);
    if (isOnCut) cutQuads.push(addCutQuad([a, b, c, d], material, builder));
    else
      builder.addQuad(
        vertexOf(a, builder),
        vertexOf(b, builder),
        vertexOf(c, builder),
        vertexOf(d, builder),
        material,
      );
  }
  return cutQuads;
}

/** Without `addVertex`, it is small enough for V8 to inline at all four corners. */
function vertexOf(point: number, builder: SurfaceBuilder): number {
  let vertex = vertexOfPoint[point];
  if (vertex === NONE) {
    vertexOfPoint[point] = vertex = builder.vertexCount++;
    pointOfVertex[vertex] = point;
  }
  return vertex;
}

/** The cut's face shares no vertices, so that its rim is sharp and each voxel shows unblended. */
function addCutQuad(points: readonly number[], material: number, builder: SurfaceBuilder): CutQuad {
  const first = builder.vertexCount;
  for (const point of points) pointOfVertex[builder.addVertex()] = point;
  builder.addQuad(first, first + 1, first + 2, first + 3, material);
  return { firstVertex: first, material };
}

/** The cross product of a quad's diagonals is its normal, weighted by its area. */
function addToNormals(a: number, b: number, c: number, d: number): void {
  const ux = pointX[c] - pointX[a];
  const uy = pointY[c] - pointY[a];
  const uz = pointZ[c] - pointZ[a];
  const vx = pointX[d] - pointX[b];
  const vy = pointY[d] - pointY[b];
  const vz = pointZ[d] - pointZ[b];
  addToFour(normalX, a, b, c, d, uy * vz - uz * vy);
  addToFour(normalY, a, b, c, d, uz * vx - ux * vz);
  addToFour(normalZ, a, b, c, d, ux * vy - uy * vx);
}

function addToFour(
  sums: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
  term: number,
): void {
  sums[a] += term;
  sums[b] += term;
  sums[c] += term;
  sums[d] += term;
}
