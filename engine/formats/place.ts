/** What a place or model file holds. All of it survives `structuredClone`. */
import type { WaterProperties } from '../datatypes/water';
import type { ChunkData } from '../voxels/chunk';

export interface PlaceTerrain {
  /** For `VoxelGrid.fromChunks`. */
  readonly chunks: readonly ChunkData[];
  /** An RGB triple for each material index. */
  readonly materialColors: Uint8Array;
  readonly water: WaterProperties;
}

export interface Place {
  /** The file's Terrain, else its first TerrainRegion, else no voxels in the default colours. */
  readonly terrain: PlaceTerrain;
  /** A place's services, or the top instances of a model. */
  readonly roots: readonly PlaceInstance[];
}

export interface PlaceInstance {
  /** Unique in its file, for properties that refer to an instance. */
  readonly id: number;
  readonly className: string;
  /** Luau bytes, as are tags, the names of attributes, and every string value. */
  readonly name: string;
  /**
   * By the names that scripts use, where those are known to differ from the file's. It may also
   * hold properties that scripts cannot see.
   */
  readonly properties: ReadonlyMap<string, PlaceValue>;
  readonly attributes: ReadonlyMap<string, PlaceValue>;
  readonly tags: readonly string[];
  readonly children: readonly PlaceInstance[];
  /** The voxels of a Terrain or a TerrainRegion. */
  readonly chunks?: readonly ChunkData[];
}

export type PlaceValue =
  | boolean
  | number
  | string
  | PlaceDatatype
  /** Files name the enum of an attribute, but not that of a property. */
  | { readonly type: 'EnumItem'; readonly enumName: string | undefined; readonly value: number }
  | { readonly type: 'Instance'; readonly id: number };

/**
 * A datatype as its numbers, in the order of its constructor. A NumberSequence has time, value and
 * envelope for each keypoint, and a ColorSequence time, red, green and blue.
 */
export interface PlaceDatatype {
  readonly type:
    | 'BrickColor'
    | 'CFrame'
    | 'Color3'
    | 'ColorSequence'
    | 'NumberRange'
    | 'NumberSequence'
    | 'Rect'
    | 'UDim'
    | 'UDim2'
    | 'Vector2'
    | 'Vector3'
    | 'Vector3int16';
  readonly components: readonly number[];
}

/** A file that cannot be read. The message says what is wrong, and follows the file's name well. */
export class PlaceError extends Error {}
