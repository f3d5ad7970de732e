import { formatComponents } from '../datatypes/float32';
import { MAX_EXTENT_CELLS } from '../datatypes/terrain-members';
import { arrayToBytes } from '../syntax/bytes';
import type { PlaceTerrain } from './place';
import { encodeSmoothGrid } from './smooth-grid';

/** Studio breaks base64 after 72 characters, which hold this many bytes. */
const BYTES_PER_LINE = 54;

/**
 * A model file. A `region` is a TerrainRegion of `MaxExtents`, for `PasteRegion`. A `terrain` is a
 * Terrain with its colours and water, for Rojo.
 */
export function writeRbxmx(terrain: PlaceTerrain, kind: 'region' | 'terrain'): string {
  const className = kind === 'region' ? 'TerrainRegion' : 'Terrain';
  const properties = [
    property('string', 'Name', className),
    ...(kind === 'region' ? regionProperties() : terrainProperties(terrain)),
    binaryProperty('SmoothGrid', encodeSmoothGrid(terrain.chunks)),
  ];
  return [
    '<roblox version="4">',
    `\t<Item class="${className}" referent="RBX0">`,
    '\t\t<Properties>',
    ...properties.map((line) => `\t\t\t${line}`),
    '\t\t</Properties>',
    '\t</Item>',
    '</roblox>',
    '',
  ].join('\n');
}

function regionProperties(): string[] {
  const corner = (cells: number): string => fields({ X: cells, Y: cells, Z: cells });
  return [
    property('Vector3int16', 'ExtentsMax', corner(MAX_EXTENT_CELLS)),
    property('Vector3int16', 'ExtentsMin', corner(-MAX_EXTENT_CELLS)),
  ];
}

function terrainProperties({ materialColors, water }: PlaceTerrain): string[] {
  const [R, G, B] = water.color;
  return [
    property('bool', 'Anchored', 'true'),
    property('bool', 'Locked', 'true'),
    binaryProperty('MaterialColors', materialColors),
    // Studio's own files with water bytes in their grid say so.
    property('bool', 'ShorelinesUpgraded', 'true'),
    property('Color3', 'WaterColor', fields({ R, G, B })),
    property('float', 'WaterReflectance', formatFloat(water.reflectance)),
    property('float', 'WaterTransparency', formatFloat(water.transparency)),
    property('float', 'WaterWaveSize', formatFloat(water.waveSize)),
    property('float', 'WaterWaveSpeed', formatFloat(water.waveSpeed)),
  ];
}

function property(tag: string, name: string, content: string): string {
  return `<${tag} name="${name}">${content}</${tag}>`;
}

function binaryProperty(name: string, bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += BYTES_PER_LINE) {
    lines.push(btoa(arrayToBytes(bytes.subarray(offset, offset + BYTES_PER_LINE))));
  }
  return property('BinaryString', name, `<![CDATA[${lines.join('\n')}]]>`);
}

function fields(values: Record<string, number>): string {
  return Object.entries(values)
    .map(([tag, value]) => `<${tag}>${formatFloat(value)}</${tag}>`)
    .join('');
}

function formatFloat(value: number): string {
  const text = formatComponents([value], 9);
  return Number.isFinite(value) ? text : text.toUpperCase();
}
