/** Instances as both containers store them, before read-place.ts gives their properties meaning. */
import type { PlaceDatatype, PlaceValue } from './place';

/** A string is Luau bytes. Long ones are arrays, which spares converting a grid twice. */
export type StoredValue = PlaceValue | Uint8Array;

export interface StoredInstance {
  readonly id: number;
  readonly className: string;
  readonly properties: Map<string, StoredValue>;
  readonly children: StoredInstance[];
}

/** Meshes, collision data and old surface settings: most of a file, and of no use to a preview. */
const UNUSED =
  /^(PhysicsGrid|ClusterGrid|GridV3|(Child|Mesh|Physics|PhysicalConfig|LOD)Data|ModelMesh|formFactorRaw|SourceAssetId|DefinesCapabilities|(Back|Bottom|Front|Left|Right|Top)(Param|Surface))/;

/** Of the strings that instances share, these are the only ones read. The rest hold meshes. */
const USED_SHARED_STRINGS = new Set([
  'AttributesSerialize',
  'Tags',
  'SmoothGrid',
  'MaterialColors',
]);

export function isWorthReading(propertyName: string, isSharedString: boolean): boolean {
  return isSharedString ? USED_SHARED_STRINGS.has(propertyName) : !UNUSED.test(propertyName);
}

export function datatype(type: PlaceDatatype['type'], components: number[]): PlaceDatatype {
  return { type, components };
}

/** Files store a colour keypoint with a fifth number, an envelope that is always 0. */
export function colorSequence(stored: number[]): PlaceDatatype {
  const components = stored.filter((_, index) => index % 5 !== 4);
  return datatype('ColorSequence', components);
}

export function colorFromBytes(bytes: number[]): PlaceDatatype {
  const components = bytes.map((byte) => Math.fround(byte / 255));
  return datatype('Color3', components);
}
