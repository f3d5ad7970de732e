/**
 * Surface nets over a job's field. Each cell that the surface passes through has one vertex (see
 * vertex.ts), and each edge from an inside voxel to an outside one has one quad, which joins the
 * vertices of the four cells around it. A chunk owns the quads whose inside voxel it holds. The
 * quads of its border are found too, but only add to the normals, which so agree across chunks.
 *
 * Coordinates count from the field's corner. A voxel and the cell named after it share an index.
 */
import { STUDS_PER_CELL } from '../datatypes/cells';
import { WATER } from '../datatypes/materials';
import { CHUNK_CELLS, indexInChunk } from '../voxels/chunk';
import { materialOf } from '../voxels/voxel';
import type { SurfaceBuilder } from './builder';
import { PINNED } from './coarsen';
import { AXIS_INDEX } from './cut';
import { AXIS_STEPS, HALF_ROW_CELLS, STEP_X, STEP_Y } from './field';
import { BORDER_CELLS, FIELD_CELLS, fieldOf, type MeshJob } from './job';
import { FACE_CUT, FACE_SMOOTH } from './mesh';
import { opennessAt } from './occlusion';
import { CellVertex, WATER_DROP_STUDS, isWet } from './vertex';

const FIELD_VOXELS = FIELD_CELLS ** 3;
const LAST_CELL = FIELD_CELLS - 2;

// A "point" is a cell's vertex while it is worked out. Only those of owned quads become vertices.
const pointOfCell = new Int32Array(FIELD_VOXELS);
/** The cell's x, y and z, a byte each, and the point's material in the top byte. */
const pointCells = new Int32Array(FIELD_VOXELS);
/** In cells from the field's corner. */
const pointPositions = new Float64Array(3 * FIELD_VOXELS);
const pointNormals = new Float64Array(3 * FIELD_VOXELS);
/** 1 if another chunk or the cut's face also has the point, so that it may not move. */
const isPinned = new Uint8Array(FIELD_VOXELS);
const vertexOfPoint = new Int32Array(FIELD_VOXELS);
/** Five numbers each: four points and the material, with `CUT_QUAD` added on the cut's face. */
const ownedQuads = new Int32Array(5 * 3 * (CHUNK_CELLS + 1) ** 3);
const CUT_QUAD = 256;
const vertexCells = new Int32Array(0x10000);

/**
 * `inside` is the field's `solid` bits, or for water its `filled` bits. Returns each vertex's cell
 * for `addCoarseLevels`, good until the next call.
 */
export function buildSurfaceNet(
  job: MeshJob,
  inside: Int32Array,
  isWater: boolean,
  builder: SurfaceBuilder,
): Int32Array {
  const net = new Net(job, isWater, builder);
  net.findCells(inside);
  net.emitQuads();
  return vertexCells;
}

class Net {
  private readonly voxels: Uint32Array;
  private readonly vertex: CellVertex;
  private readonly originX: number;
  private readonly originY: number;
  private readonly originZ: number;
  /** The axis of the cut, or -1, and the cells along it that its plane passes through. */
  private readonly cutAxis: number;
  private readonly cutCell: number;
  private readonly cutFacing: number;
  private pointCount = 0;
  private quadCount = 0;

  constructor(
    job: MeshJob,
    private readonly isWater: boolean,
    private readonly builder: SurfaceBuilder,
  ) {
    const { minX, minY, minZ } = fieldOf(job);
    const { cut } = job.view;
    this.voxels = job.voxels;
    this.vertex = new CellVertex(cut);
    this.originX = minX | 0;
    this.originY = minY | 0;
    this.originZ = minZ | 0;
    this.cutAxis = cut ? AXIS_INDEX[cut.axis] : -1;
    this.cutCell = cut ? (cut.cell - 1 - [minX, minY, minZ][this.cutAxis]) | 0 : -1;
    this.cutFacing = cut?.keeps === 'below' ? 1 : -1;
  }

  findCells(inside: Int32Array): void {
    for (let x = 0; x <= LAST_CELL; x++) {
      for (let y = 0; y <= LAST_CELL; y++) {
        for (let half = 0; half < 2; half++) {
          const word = 2 * (x * FIELD_CELLS + y) + half;
          const a = inside[word];
          const b = inside[word + 2];
          const c = inside[word + 2 * FIELD_CELLS];
          const d = inside[word + 2 * FIELD_CELLS + 2];
          const some = a | b | c | d;
          const all = a & b & c & d;
          const cellsInHalf = (1 << (HALF_ROW_CELLS - half)) - 1;
          let crossed = (some | (some >> 1)) & ~(all & (all >> 1)) & cellsInHalf;
          for (; crossed !== 0; crossed &= crossed - 1) {
            const bit = 31 - Math.clz32(crossed & -crossed);
            const lowX = ((a >> bit) & 3) | (((b >> bit) & 3) << 2);
            const highX = ((c >> bit) & 3) | (((d >> bit) & 3) << 2);
            this.addCell(x, y, half * HALF_ROW_CELLS + bit, lowX | (highX << 4));
          }
        }
      }
    }
  }

  emitQuads(): void {
    for (let at = 0; at < 5 * this.quadCount; at += 5) {
      const material = ownedQuads[at + 4];
      if (material >= CUT_QUAD) {
        this.emitCutQuad(at, material - CUT_QUAD);
        continue;
      }
      this.builder.addQuad(
        this.vertexOf(ownedQuads[at]),
        this.vertexOf(ownedQuads[at + 1]),
        this.vertexOf(ownedQuads[at + 2]),
        this.vertexOf(ownedQuads[at + 3]),
        material,
      );
    }
  }

  private addCell(x: number, y: number, z: number, mask: number): void {
    const cell = x * STEP_X + y * STEP_Y + z;
    if (!this.addPoint(cell, x, y, z, mask)) return;
    // The three edges from the cell's lowest corner are the ones whose other cells are all done.
    const differing = mask & 1 ? ~mask : mask;
    const isLowInside = (mask & 1) === 1;
    if (differing & 16 && y > 0 && z > 0) this.addEdge(cell, 0, x, isLowInside, y, z);
    if (differing & 4 && z > 0 && x > 0) this.addEdge(cell, 1, y, isLowInside, z, x);
    if (differing & 2 && x > 0 && y > 0) this.addEdge(cell, 2, z, isLowInside, x, y);
  }

  /** Returns false for a cell of dry land, which water's surface does not need. */
  private addPoint(cell: number, x: number, y: number, z: number, mask: number): boolean {
    const { voxels, vertex } = this;
    const { corners } = vertex;
    corners[0] = voxels[cell];
    corners[1] = voxels[cell + 1];
    corners[2] = voxels[cell + STEP_Y];
    corners[3] = voxels[cell + STEP_Y + 1];
    corners[4] = voxels[cell + STEP_X];
    corners[5] = voxels[cell + STEP_X + 1];
    corners[6] = voxels[cell + STEP_X + STEP_Y];
    corners[7] = voxels[cell + STEP_X + STEP_Y + 1];
    if (this.isWater) {
      if (!holdsWater(corners)) return false;
      vertex.placeWater(mask, this.originX + x, this.originY + y, this.originZ + z);
    } else {
      vertex.placeSolid(mask, this.originX + x, this.originY + y, this.originZ + z);
    }

    const point = this.pointCount++;
    pointOfCell[cell] = point;
    pointCells[point] = x | (y << 8) | (z << 16) | (vertex.material << 24);
    pointPositions[3 * point] = x + vertex.x;
    pointPositions[3 * point + 1] = y + vertex.y;
    pointPositions[3 * point + 2] = z + vertex.z;
    pointNormals[3 * point] = pointNormals[3 * point + 1] = pointNormals[3 * point + 2] = 0;
    vertexOfPoint[point] = -1;
    isPinned[point] = 0;
    return true;
  }

  /** `along` is the cell's coordinate on the edge's axis, and `u` and `v` those on the next two. */
  private addEdge(
    cell: number,
    axis: number,
    along: number,
    isLowInside: boolean,
    u: number,
    v: number,
  ): void {
    const voxel = this.voxels[isLowInside ? cell : cell + AXIS_STEPS[axis]];
    if (this.isWater && !isWet(voxel)) return;
    const stepU = AXIS_STEPS[axis === 2 ? 0 : axis + 1];
    const stepV = AXIS_STEPS[axis === 0 ? 2 : axis - 1];
    const a = pointOfCell[cell];
    const b = pointOfCell[cell - (isLowInside ? stepU : stepV)];
    const c = pointOfCell[cell - stepU - stepV];
    const d = pointOfCell[cell - (isLowInside ? stepV : stepU)];
    const isCutFace = axis === this.cutAxis && along === this.cutCell;
    if (!isCutFace) addToNormals(a, b, c, d);

    const isOwned = isInChunk(isLowInside ? along : along + 1) && isInChunk(u) && isInChunk(v);
    if (!isOwned || isCutFace) isPinned[a] = isPinned[b] = isPinned[c] = isPinned[d] = 1;
    if (!isOwned) return;
    const at = 5 * this.quadCount++;
    ownedQuads[at] = a;
    ownedQuads[at + 1] = b;
    ownedQuads[at + 2] = c;
    ownedQuads[at + 3] = d;
    ownedQuads[at + 4] = (this.isWater ? WATER : materialOf(voxel)) + (isCutFace ? CUT_QUAD : 0);
  }

  private vertexOf(point: number): number {
    const vertex = vertexOfPoint[point];
    return vertex >= 0 ? vertex : (vertexOfPoint[point] = this.emitVertex(point));
  }

  private emitVertex(point: number): number {
    const packed = pointCells[point];
    const x = packed & 255;
    const y = (packed >> 8) & 255;
    const z = (packed >> 16) & 255;
    let normalX = pointNormals[3 * point];
    let normalY = pointNormals[3 * point + 1];
    let normalZ = pointNormals[3 * point + 2];
    const length = Math.sqrt(normalX * normalX + normalY * normalY + normalZ * normalZ);
    // Quads can cancel out where two bodies touch at a corner.
    const scale = length > 1e-9 ? 1 / length : 0;
    normalX *= scale;
    normalY = scale === 0 ? 1 : normalY * scale;
    normalZ *= scale;

    const planeCells =
      normalX * (pointPositions[3 * point] - x) +
      normalY * (pointPositions[3 * point + 1] - y) +
      normalZ * (pointPositions[3 * point + 2] - z);
    const cell = x * STEP_X + y * STEP_Y + z;
    const openness = this.isWater
      ? 255
      : opennessAt(this.voxels, cell, normalX, normalY, normalZ, planeCells);
    // The four cells of a quad differ in parity on two axes, so this differs for each.
    const lane = (x & 1) ^ ((y & 1) * 2) ^ ((z & 1) * 3);

    const vertex = this.emitPosition(point);
    this.builder.setNormal(vertex, normalX, normalY, normalZ);
    this.builder.setTraits(vertex, packed >> 24, lane, openness, FACE_SMOOTH);
    vertexCells[vertex] = isPinned[point] ? PINNED : cellInChunk(x, y, z);
    return vertex;
  }

  /** The cut's face shares no vertices, so that its rim is sharp and each voxel shows unblended. */
  private emitCutQuad(at: number, material: number): void {
    const { builder, cutAxis, cutFacing } = this;
    const first = builder.vertexCount;
    for (let corner = 0; corner < 4; corner++) {
      const vertex = this.emitPosition(ownedQuads[at + corner]);
      builder.setNormal(
        vertex,
        cutAxis === 0 ? cutFacing : 0,
        cutAxis === 1 ? cutFacing : 0,
        cutAxis === 2 ? cutFacing : 0,
      );
      builder.setTraits(vertex, material, corner, 255, FACE_CUT);
      vertexCells[vertex] = PINNED;
    }
    builder.addQuad(first, first + 1, first + 2, first + 3, material);
  }

  private emitPosition(point: number): number {
    const drop = this.isWater ? WATER_DROP_STUDS : 0;
    return this.builder.addVertex(
      (this.originX + 0.5 + pointPositions[3 * point]) * STUDS_PER_CELL,
      (this.originY + 0.5 + pointPositions[3 * point + 1]) * STUDS_PER_CELL - drop,
      (this.originZ + 0.5 + pointPositions[3 * point + 2]) * STUDS_PER_CELL,
    );
  }
}

function isInChunk(coordinate: number): boolean {
  return coordinate >= BORDER_CELLS && coordinate < BORDER_CELLS + CHUNK_CELLS;
}

/** The layer of cells before the chunk counts as its first. */
function cellInChunk(x: number, y: number, z: number): number {
  return indexInChunk(
    Math.max(x - BORDER_CELLS, 0),
    Math.max(y - BORDER_CELLS, 0),
    Math.max(z - BORDER_CELLS, 0),
  );
}

function holdsWater(corners: Uint32Array): boolean {
  for (let corner = 0; corner < 8; corner++) if (isWet(corners[corner])) return true;
  return false;
}

/** The cross product of a quad's diagonals is its normal, weighted by its area. */
function addToNormals(a: number, b: number, c: number, d: number): void {
  const p = pointPositions;
  const ux = p[3 * c] - p[3 * a];
  const uy = p[3 * c + 1] - p[3 * a + 1];
  const uz = p[3 * c + 2] - p[3 * a + 2];
  const vx = p[3 * d] - p[3 * b];
  const vy = p[3 * d + 1] - p[3 * b + 1];
  const vz = p[3 * d + 2] - p[3 * b + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  addToNormal(a, x, y, z);
  addToNormal(b, x, y, z);
  addToNormal(c, x, y, z);
  addToNormal(d, x, y, z);
}

function addToNormal(point: number, x: number, y: number, z: number): void {
  pointNormals[3 * point] += x;
  pointNormals[3 * point + 1] += y;
  pointNormals[3 * point + 2] += z;
}
