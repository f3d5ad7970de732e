/**
 * Surface nets over the open field. Each cell that the surface passes through has one vertex (see
 * vertex.ts), and each edge from an inside voxel to an outside one has one quad, which joins the
 * vertices of the four cells around it. A voxel and the cell named after it share a place.
 *
 * Each step is a short loop over arrays that are constants of a module: V8 compiles their addresses
 * in, and passes no boxed doubles between functions.
 */
import { STUDS_PER_CELL } from '../datatypes/cells';
import type { CellBox } from '../voxels/box';
import { indexInChunk } from '../voxels/chunk';
import type { SurfaceBuilder } from './builder';
import { PINNED } from './coarsen';
import { AXIS_INDEX } from './cut';
import { BORDER_CELLS, xOf, yOf, zOf } from './field';
import { fieldOf, type MeshJob } from './job';
import { FACE_CUT, FACE_SMOOTH, type Cut } from './mesh';
import { opennessOf } from './occlusion';
import { readCorners } from './open-field';
import {
  MOST_POINTS,
  isPinned,
  normalX,
  normalY,
  normalZ,
  pointCells,
  pointMasks,
  pointMaterials,
  pointX,
  pointY,
  pointZ,
} from './points';
import { findCells, findEdges } from './surface-cells';
import { addQuads, pointOfVertex, type CutPlane, type CutQuad } from './surface-quads';
import { CellVertex, WATER_DROP_STUDS } from './vertex';

const cellVertex = new CellVertex(undefined);
const vertexCells = new Int32Array(MOST_POINTS);

export function buildSurfaceNet(job: MeshJob, isWater: boolean, builder: SurfaceBuilder): void {
  const box = fieldOf(job);
  const { cut } = job.view;
  const pointCount = findCells(isWater);
  cellVertex.cut = cut;
  placePoints(pointCount, box, isWater);
  const cutQuads = addQuads(pointCount, findEdges(pointCount), isWater, planeOf(cut, box), builder);
  scaleNormals(pointCount);
  setPositions(box, isWater, builder);
  setShading(isWater, builder);
  if (cut) setCutShading(cutQuads, cut, builder);
}

/** Each vertex's cell in the surface last built, for `addCoarseLevels`. */
export function cellsOfVertices({ vertexCount }: SurfaceBuilder): Int32Array {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const point = pointOfVertex[vertex];
    vertexCells[vertex] = isPinned[point] ? PINNED : cellInChunk(pointCells[point]);
  }
  return vertexCells;
}

function planeOf(cut: Cut | undefined, { minX, minY, minZ }: CellBox): CutPlane {
  if (!cut) return { axis: -1, cell: -1 };
  const axis = AXIS_INDEX[cut.axis];
  return { axis, cell: cut.cell - 1 - [minX, minY, minZ][axis] };
}

function placePoints(count: number, box: CellBox, isWater: boolean): void {
  const minX = box.minX | 0;
  const minY = box.minY | 0;
  const minZ = box.minZ | 0;
  for (let point = 0; point < count; point++) {
    const cell = pointCells[point];
    const x = xOf(cell);
    const y = yOf(cell);
    const z = zOf(cell);
    readCorners(cell);
    if (isWater) cellVertex.placeWater(pointMasks[point], minX + x, minY + y, minZ + z);
    else cellVertex.placeSolid(pointMasks[point], minX + x, minY + y, minZ + z);
    pointMaterials[point] = cellVertex.material;
    pointX[point] = x + cellVertex.x;
    pointY[point] = y + cellVertex.y;
    pointZ[point] = z + cellVertex.z;
  }
}

function scaleNormals(count: number): void {
  for (let point = 0; point < count; point++) {
    const x = normalX[point];
    const y = normalY[point];
    const z = normalZ[point];
    const length = Math.sqrt(x * x + y * y + z * z);
    // Quads can cancel out where two bodies touch at a corner.
    const scale = length > 1e-9 ? 1 / length : 0;
    normalX[point] = x * scale;
    normalY[point] = scale === 0 ? 1 : y * scale;
    normalZ[point] = z * scale;
  }
}

function setPositions(box: CellBox, isWater: boolean, builder: SurfaceBuilder): void {
  // A cell starts at the centre of its lowest voxel.
  const originX = box.minX + 0.5;
  const originY = box.minY + 0.5;
  const originZ = box.minZ + 0.5;
  const dropStuds = isWater ? WATER_DROP_STUDS : 0;
  const { vertexCount } = builder;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const point = pointOfVertex[vertex];
    builder.setNormal(vertex, normalX[point], normalY[point], normalZ[point]);
    builder.setPosition(
      vertex,
      (originX + pointX[point]) * STUDS_PER_CELL,
      (originY + pointY[point]) * STUDS_PER_CELL - dropStuds,
      (originZ + pointZ[point]) * STUDS_PER_CELL,
    );
  }
}

function setShading(isWater: boolean, builder: SurfaceBuilder): void {
  const { vertexCount } = builder;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const point = pointOfVertex[vertex];
    const cell = pointCells[point];
    // The four cells of a quad differ in parity on two axes, so this differs for each.
    const lane = (xOf(cell) & 1) ^ ((yOf(cell) & 1) * 2) ^ ((zOf(cell) & 1) * 3);
    const openness = isWater ? 255 : opennessOf(point);
    builder.setTraits(vertex, pointMaterials[point], lane, openness, FACE_SMOOTH);
  }
}

function setCutShading(quads: readonly CutQuad[], cut: Cut, builder: SurfaceBuilder): void {
  const facing = cut.keeps === 'below' ? 1 : -1;
  const [x, y, z] = [0, 1, 2].map((axis) => (axis === AXIS_INDEX[cut.axis] ? facing : 0));
  for (const { firstVertex, material } of quads) {
    for (let corner = 0; corner < 4; corner++) {
      builder.setNormal(firstVertex + corner, x, y, z);
      builder.setTraits(firstVertex + corner, material, corner, 255, FACE_CUT);
    }
  }
}

/** The layer of cells before the chunk counts as its first. */
function cellInChunk(cell: number): number {
  return indexInChunk(
    Math.max(xOf(cell) - BORDER_CELLS, 0),
    Math.max(yOf(cell) - BORDER_CELLS, 0),
    Math.max(zOf(cell) - BORDER_CELLS, 0),
  );
}
