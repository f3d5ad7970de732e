import { defaultMaterialColors } from '../datatypes/materials';
import { DEFAULT_WATER, type WaterProperties } from '../datatypes/water';
import { arrayToBytes, bytesToArray } from '../syntax/bytes';
import { decodeAttributes } from './attributes';
import { BINARY_MAGIC, readBinaryFile } from './binary-file';
import { Allowance, MAX_PLACE_BYTES, checkDepth } from './limits';
import {
  PlaceError,
  type Place,
  type PlaceInstance,
  type PlaceTerrain,
  type PlaceValue,
} from './place';
import { decodeSmoothGrid } from './smooth-grid';
import { datatype, type StoredInstance, type StoredValue } from './stored-instance';
import { readXmlFile } from './xml-file';

/** Properties that files and scripts call by different names. */
const SCRIPT_NAMES = new Map([
  ['size', 'Size'],
  ['shape', 'Shape'],
  ['Color3uint8', 'Color'],
  ['Health_XML', 'Health'],
  ['MaterialVariantSerialized', 'MaterialVariant'],
  ['WorldPivotData', 'WorldPivot'],
]);

/** The `roblox` element starts within this many bytes, after any declaration and comments. */
const XML_PROLOGUE_BYTES = 4096;

/** Reads any of .rbxl, .rbxlx, .rbxm and .rbxmx, told apart by content. Throws a `PlaceError`. */
export function readPlace(bytes: Uint8Array): Place {
  if (bytes.length === 0) throw new PlaceError('the file is empty');
  if (bytes.length > MAX_PLACE_BYTES) {
    throw new PlaceError(`it is larger than the limit of ${MAX_PLACE_BYTES / 2 ** 20} MiB`);
  }
  const allowance = new Allowance();
  const roots = readContainer(bytes, allowance).map((root) => interpret(root, allowance, 1));
  const holder = findClass(roots, 'Terrain') ?? findClass(roots, 'TerrainRegion');
  return { terrain: terrainOf(holder), roots };
}

function readContainer(bytes: Uint8Array, allowance: Allowance): StoredInstance[] {
  const start = bytes.subarray(0, XML_PROLOGUE_BYTES);
  const encoding = encodingOf(start);
  const text = new TextDecoder(encoding).decode(start);
  if (text.startsWith(BINARY_MAGIC)) return readBinaryFile(bytes, allowance);
  if (/^\s*</.test(text) && text.includes('<roblox')) {
    return readXmlFile(bytes, new TextDecoder(encoding), allowance);
  }
  if (text.startsWith('version https://git-lfs')) {
    throw new PlaceError('it is only a Git LFS pointer: run "git lfs pull" to get the file');
  }
  throw new PlaceError('it is not a Roblox place or model file');
}

/** Studio writes UTF-8, but an editor or a shell may have saved the file again. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

function interpret(stored: StoredInstance, allowance: Allowance, depth: number): PlaceInstance {
  checkDepth(depth);
  const { id, className } = stored;
  const takeBytes = (name: string): Uint8Array => {
    const value = stored.properties.get(name);
    stored.properties.delete(name);
    // Many instances may share one string, so each use of it counts.
    if (value instanceof Uint8Array) allowance.spendBytes(value.length);
    return bytesOf(value);
  };

  const name = stored.properties.has('Name') ? arrayToBytes(takeBytes('Name')) : className;
  const tags = arrayToBytes(takeBytes('Tags')).match(/[^\0]+/g) ?? [];
  allowance.spendValues(tags.length);
  const attributes = decodeAttributes(takeBytes('AttributesSerialize'), allowance);
  const hasVoxels = className === 'Terrain' || className === 'TerrainRegion';
  const chunks = hasVoxels ? decodeSmoothGrid(takeBytes('SmoothGrid'), allowance) : undefined;
  const properties = scriptProperties(stored);
  const children = stored.children.map((child) => interpret(child, allowance, depth + 1));
  return { id, className, name, properties, attributes, tags, children, chunks };
}

function bytesOf(value: StoredValue | undefined): Uint8Array {
  if (value instanceof Uint8Array) return value;
  return bytesToArray(typeof value === 'string' ? value : '');
}

/** Empties the stored properties, so that a large place is not in memory twice. */
function scriptProperties({ className, properties }: StoredInstance): Map<string, PlaceValue> {
  const result = new Map<string, PlaceValue>();
  for (const [name, stored] of properties) {
    let value = stored instanceof Uint8Array ? arrayToBytes(stored) : stored;
    if (typeof value === 'number' && isBrickColor(className, name)) {
      value = datatype('BrickColor', [value]);
    }
    result.set(SCRIPT_NAMES.get(name) ?? name, value);
  }
  properties.clear();
  return result;
}

/** XML stores a BrickColor as a plain number. */
function isBrickColor(className: string, name: string): boolean {
  return /(Brick|Team)Color$/.test(name) || (className === 'BrickColorValue' && name === 'Value');
}

function findClass(among: readonly PlaceInstance[], className: string): PlaceInstance | undefined {
  for (const instance of among) {
    if (instance.className === className) return instance;
    const found = findClass(instance.children, className);
    if (found) return found;
  }
  return undefined;
}

function terrainOf(holder: PlaceInstance | undefined): PlaceTerrain {
  const properties = holder?.properties ?? new Map<string, PlaceValue>();
  const materialColors = defaultMaterialColors();
  // An older file has fewer materials.
  materialColors.set(bytesOf(properties.get('MaterialColors')).subarray(0, materialColors.length));
  return { chunks: holder?.chunks ?? [], materialColors, water: waterOf(properties) };
}

function waterOf(properties: ReadonlyMap<string, PlaceValue>): WaterProperties {
  const number = (name: string): number | undefined => {
    const value = properties.get(name);
    return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
  };
  const color = properties.get('WaterColor');
  const isColor = typeof color === 'object' && color.type === 'Color3';
  const [red, green, blue] = isColor ? color.components : DEFAULT_WATER.color;
  return {
    color: [red, green, blue],
    reflectance: number('WaterReflectance') ?? DEFAULT_WATER.reflectance,
    transparency: number('WaterTransparency') ?? DEFAULT_WATER.transparency,
    waveSize: number('WaterWaveSize') ?? DEFAULT_WATER.waveSize,
    waveSpeed: number('WaterWaveSpeed') ?? DEFAULT_WATER.waveSpeed,
  };
}
