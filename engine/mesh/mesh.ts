/** What the mesher makes. Positions are world studs, and front faces wind counter-clockwise. */
import type { Point } from '../voxels/box';

/** Shows only the cells under `cell` along the axis, or only those from `cell` on. */
export interface Cut {
  readonly axis: 'x' | 'y' | 'z';
  readonly cell: number;
  readonly keeps: 'below' | 'above';
}

export interface MeshView {
  readonly style: 'smooth' | 'blocks';
  readonly cut?: Cut | undefined;
}

/** The terrain as Roblox draws it. */
export const WHOLE_SMOOTH_VIEW: MeshView = { style: 'smooth' };

/** The surface of one chunk's voxels; x, y and z count chunks. */
export interface ChunkMesh extends Point {
  readonly solid: Surface | undefined;
  readonly water: Surface | undefined;
}

export interface Surface {
  /** Three numbers a vertex. */
  readonly positions: Float32Array;
  /** Four numbers a vertex: a unit vector times 127, and one unused. */
  readonly normals: Int8Array;
  /** Four numbers a vertex, at the `TRAIT_` places. */
  readonly traits: Uint8Array;
  /** The triangles of every level of detail, the finest first. There, each two are one quad. */
  readonly indices: Uint16Array | Uint32Array;
  /** Where each level's indices end. Level n joins vertices that lie within 2ⁿ cells. */
  readonly levelEnds: readonly number[];
  /** The material of each quad of the finest level: that of the voxel behind it. */
  readonly quadMaterials: Uint8Array;
}

/** The finest level of detail, and three coarser ones. */
export const LEVELS = 4;

export const TRAIT_MATERIAL = 0;
/** From 0 to 3, and different at each corner of a quad, so that a shader can tell them apart. */
export const TRAIT_LANE = 1;
/** Ambient occlusion: 255 is open to the sky. */
export const TRAIT_OPENNESS = 2;
/** One of the `FACE_` kinds. */
export const TRAIT_FACE = 3;

export const FACE_SMOOTH = 0;
export const FACE_BLOCK = 1;
export const FACE_CUT = 2;

export function trianglesOf({ solid, water }: ChunkMesh): number {
  return ((solid?.levelEnds[0] ?? 0) + (water?.levelEnds[0] ?? 0)) / 3;
}

/** The transfer list for posting a mesh. */
export function buffersOf({ solid, water }: ChunkMesh): ArrayBuffer[] {
  return [solid, water]
    .flatMap((s) => (s ? [s.positions, s.normals, s.traits, s.indices, s.quadMaterials] : []))
    .map((array) => array.buffer)
    .filter((buffer) => buffer instanceof ArrayBuffer);
}
