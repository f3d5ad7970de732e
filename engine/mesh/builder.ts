import { CHUNK_VOXELS } from '../voxels/chunk';
import {
  LEVELS,
  TRAIT_FACE,
  TRAIT_LANE,
  TRAIT_MATERIAL,
  TRAIT_OPENNESS,
  type Surface,
} from './mesh';

/** In a checkerboard, half of the voxels show six faces each. */
const MOST_QUADS = 3 * CHUNK_VOXELS;

// Only the pages that a surface reaches are ever touched.
const positions = new Float32Array(3 * 4 * MOST_QUADS);
const normals = new Int8Array(4 * 4 * MOST_QUADS);
const traits = new Uint8Array(4 * 4 * MOST_QUADS);
const indices = new Uint32Array(LEVELS * 6 * MOST_QUADS);
const quadMaterials = new Uint8Array(MOST_QUADS);

/** Gathers one surface at a time, then copies it out at its true size. */
export class SurfaceBuilder {
  readonly normals = normals;
  readonly indices = indices;
  vertexCount = 0;
  indexCount = 0;

  private quadCount = 0;
  private levelEnds: number[] = [];

  addVertex(): number {
    return this.vertexCount++;
  }

  setPosition(vertex: number, xStuds: number, yStuds: number, zStuds: number): void {
    positions[3 * vertex] = xStuds;
    positions[3 * vertex + 1] = yStuds;
    positions[3 * vertex + 2] = zStuds;
  }

  /** Takes a unit vector. */
  setNormal(vertex: number, x: number, y: number, z: number): void {
    // Rounds by way of positive numbers, which is quicker than Math.round.
    normals[4 * vertex] = ((x * 127 + 128.5) | 0) - 128;
    normals[4 * vertex + 1] = ((y * 127 + 128.5) | 0) - 128;
    normals[4 * vertex + 2] = ((z * 127 + 128.5) | 0) - 128;
  }

  setTraits(vertex: number, material: number, lane: number, openness: number, face: number): void {
    traits[4 * vertex + TRAIT_MATERIAL] = material;
    traits[4 * vertex + TRAIT_LANE] = lane;
    traits[4 * vertex + TRAIT_OPENNESS] = openness;
    traits[4 * vertex + TRAIT_FACE] = face;
  }

  /** The quad folds along a to c. All quads come before the first `endLevel`. */
  addQuad(a: number, b: number, c: number, d: number, material: number): void {
    quadMaterials[this.quadCount++] = material;
    const at = this.indexCount;
    indices[at] = indices[at + 3] = a;
    indices[at + 1] = b;
    indices[at + 2] = indices[at + 4] = c;
    indices[at + 5] = d;
    this.indexCount += 6;
  }

  addTriangle(a: number, b: number, c: number): void {
    const at = this.indexCount;
    indices[at] = a;
    indices[at + 1] = b;
    indices[at + 2] = c;
    this.indexCount += 3;
  }

  endLevel(): void {
    this.levelEnds.push(this.indexCount);
  }

  /** Undefined if there are no quads. Either way the builder is empty again. */
  take(): Surface | undefined {
    const { vertexCount, indexCount, quadCount, levelEnds } = this;
    this.vertexCount = this.indexCount = this.quadCount = 0;
    this.levelEnds = [];
    if (quadCount === 0) return undefined;
    const used = indices.subarray(0, indexCount);
    return {
      positions: positions.slice(0, 3 * vertexCount),
      normals: normals.slice(0, 4 * vertexCount),
      traits: traits.slice(0, 4 * vertexCount),
      // WebGL keeps the index 65535 for itself.
      indices: vertexCount <= 0xffff ? new Uint16Array(used) : used.slice(),
      levelEnds,
      quadMaterials: quadMaterials.slice(0, quadCount),
    };
  }
}
