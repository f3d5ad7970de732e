import { TRAIT_FACE, TRAIT_LANE, TRAIT_MATERIAL, TRAIT_OPENNESS, type Surface } from './mesh';

/** Gathers a surface in arrays that grow and are used again, then copies it out at its true size. */
export class SurfaceBuilder {
  normals = new Int8Array(4 * 4096);
  vertexCount = 0;
  indices = new Uint32Array(6 * 4096);
  indexCount = 0;

  private positions = new Float32Array(3 * 4096);
  private traits = new Uint8Array(4 * 4096);
  private quadMaterials = new Uint8Array(4096);
  private quadCount = 0;
  private levelEnds: number[] = [];

  addVertex(xStuds: number, yStuds: number, zStuds: number): number {
    const vertex = this.vertexCount++;
    if (3 * vertex === this.positions.length) {
      this.positions = doubled(this.positions, Float32Array);
      this.normals = doubled(this.normals, Int8Array);
      this.traits = doubled(this.traits, Uint8Array);
    }
    this.positions[3 * vertex] = xStuds;
    this.positions[3 * vertex + 1] = yStuds;
    this.positions[3 * vertex + 2] = zStuds;
    return vertex;
  }

  /** Takes a unit vector. */
  setNormal(vertex: number, x: number, y: number, z: number): void {
    // Rounds by way of positive numbers, which is quicker than Math.round.
    this.normals[4 * vertex] = ((x * 127 + 128.5) | 0) - 128;
    this.normals[4 * vertex + 1] = ((y * 127 + 128.5) | 0) - 128;
    this.normals[4 * vertex + 2] = ((z * 127 + 128.5) | 0) - 128;
  }

  setTraits(vertex: number, material: number, lane: number, openness: number, face: number): void {
    this.traits[4 * vertex + TRAIT_MATERIAL] = material;
    this.traits[4 * vertex + TRAIT_LANE] = lane;
    this.traits[4 * vertex + TRAIT_OPENNESS] = openness;
    this.traits[4 * vertex + TRAIT_FACE] = face;
  }

  /** The quad folds along a to c. All quads come before the first `endLevel`. */
  addQuad(a: number, b: number, c: number, d: number, material: number): void {
    if (this.quadCount === this.quadMaterials.length) {
      this.quadMaterials = doubled(this.quadMaterials, Uint8Array);
    }
    this.quadMaterials[this.quadCount++] = material;
    this.addTriangle(a, b, c);
    this.addTriangle(a, c, d);
  }

  addTriangle(a: number, b: number, c: number): void {
    const at = this.indexCount;
    if (at === this.indices.length) this.indices = doubled(this.indices, Uint32Array);
    this.indices[at] = a;
    this.indices[at + 1] = b;
    this.indices[at + 2] = c;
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
    const indices = this.indices.subarray(0, indexCount);
    return {
      positions: this.positions.slice(0, 3 * vertexCount),
      normals: this.normals.slice(0, 4 * vertexCount),
      traits: this.traits.slice(0, 4 * vertexCount),
      // WebGL keeps the index 65535 for itself.
      indices: vertexCount <= 0xffff ? new Uint16Array(indices) : indices.slice(),
      levelEnds,
      quadMaterials: this.quadMaterials.slice(0, quadCount),
    };
  }
}

function doubled<T extends Float32Array | Int8Array | Uint8Array | Uint32Array>(
  array: T,
  Type: new (length: number) => T,
): T {
  const grown = new Type(2 * array.length);
  grown.set(array);
  return grown;
}
