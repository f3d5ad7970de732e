import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_WATER } from '../../engine/datatypes/water';
import { MAX_PLACE_DEPTH } from '../../engine/formats/limits';
import { PlaceError } from '../../engine/formats/place';
import { readPlace } from '../../engine/formats/read-place';
import { decodeSmoothGrid, encodeSmoothGrid } from '../../engine/formats/smooth-grid';
import { measureGrid } from '../../engine/voxels/figures';
import { VoxelGrid } from '../../engine/voxels/grid';
import * as f from './fixtures';

const { binaryFile, inst, join, prnt, prop, u32, PLACE_XML } = f;
const xml = (items: string) => Buffer.from(`<roblox version="4">${items}</roblox>`);
const withProperty = (text: string) =>
  xml(`<Item class="Folder"><Properties>${text}</Properties></Item>`);

const FILES = {
  raw: binaryFile(f.placeChunks()),
  LZ4: binaryFile(f.placeChunks(), 'lz4'),
  zstd: binaryFile(f.placeChunks(), 'zstd'),
  XML: Buffer.from(PLACE_XML),
  'XML with a BOM, a declaration and CRLF': Buffer.from(
    `\ufeff<?xml version="1.0"?>\n${PLACE_XML}\n`.replaceAll('\n', '\r\n'),
  ),
  'XML in UTF-16': Buffer.from(`\ufeff${PLACE_XML}`, 'utf16le'),
  'XML in big-endian UTF-16': Buffer.from(`\ufeff${PLACE_XML}`, 'utf16le').swap16(),
};

describe.each(Object.entries(FILES))('a place as %s', (_, bytes) => {
  test('gives its terrain, colours and water', () => {
    const { chunks, materialColors, water } = readPlace(bytes).terrain;
    expect(measureGrid(VoxelGrid.fromChunks(chunks))).toEqual(measureGrid(f.pond()));
    expect([...materialColors.subarray(6, 9)]).toEqual([6, 7, 8]);
    expect(water).toEqual({ ...DEFAULT_WATER, color: [0.25, 0.5, 0.75], waveSpeed: 40 });
  });

  test('gives its instances, and survives a structured clone', () => {
    const [workspace] = structuredClone(readPlace(bytes)).roots;
    expect(workspace.children.map(({ className }) => className)).toEqual(['Terrain', 'Model']);
    const model = workspace.children[1];
    const [lake, dock] = model.children;
    expect(model.name).toBe('Caf\xc3\xa9 <1>');
    expect(model.properties.get('PrimaryPart')).toEqual({ type: 'Instance', id: dock.id });
    expect(Object.fromEntries(lake.properties)).toEqual({
      Anchored: true,
      Size: { type: 'Vector3', components: [8, 4, 16] },
      CFrame: { type: 'CFrame', components: [-1.5, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1] },
      Color: { type: 'Color3', components: [1, 0, 0] },
      Shape: { type: 'EnumItem', value: 0 },
    });
    expect(dock.properties.get('CFrame')).toMatchObject({
      components: [0, 0, 0, 0, 0, 1, 0, 1, 0, -1, 0, 0],
    });
    expect([lake.tags, dock.tags]).toEqual([['Wet', 'Deep'], []]);
    expect(Object.fromEntries(lake.attributes)).toEqual({
      Depth: 2.5,
      Biome: 'marsh',
      Fill: { type: 'EnumItem', enumName: 'Material', value: 1344 },
      Gate: { type: 'CFrame', components: [1, 2, 3, 0, 0, 1, 0, 1, 0, -1, 0, 0] },
    });
  });
});

test('takes the Terrain, else the first TerrainRegion, else nothing', () => {
  const grid = Buffer.from(encodeSmoothGrid(f.pond().chunks())).toString('base64');
  const region = `<Item class="TerrainRegion"><Properties>
    <BinaryString name="SmoothGrid">${grid}</BinaryString></Properties></Item>`;
  const chunksOf = (items: string) => readPlace(xml(items)).terrain.chunks.length;
  expect(chunksOf(`${region}<Item class="TerrainRegion"/>`)).toBe(8);
  expect(chunksOf(`${region}<Item class="Terrain"/>`)).toBe(0);
  expect(chunksOf('')).toBe(0);
});

test('reads the odd numbers and characters that Studio writes', () => {
  const { roots } = readPlace(
    withProperty(`<float name="A">-INF</float><double name="B">NAN</double>
      <int name="BrickColor">21</int><string name="C">a\x01b</string>`),
  );
  expect(Object.fromEntries(roots[0].properties)).toEqual({
    A: -Infinity,
    B: NaN,
    BrickColor: { type: 'BrickColor', components: [21] },
    C: 'a\x01b',
  });
});

test('reads negative and 64-bit integers', () => {
  const file = binaryFile([
    inst(0, 'IntValue', 0, 1),
    prop(0, 'Small', 0x03, f.integers(-7, 7)),
    prop(0, 'Large', 0x1b, f.words(2, 0), f.words(0, 5)),
    prnt([0, 1], [-1, -1]),
  ]);
  expect(readPlace(file).roots.map(({ properties }) => [...properties.values()])).toEqual([
    [-7, 2 ** 32],
    [7, -3],
  ]);
});

const nested = (depth: number) => {
  const ids = Array.from({ length: depth }, (_, id) => id);
  return binaryFile([inst(0, 'Folder', ...ids), prnt(ids, [-1, ...ids.slice(0, -1)])]);
};
const packedChunk = (size: number, data: number[]) =>
  join(f.HEADER, 'INST', u32(data.length, size, 0), data);

test('the deepest tree allowed can be sent to a worker', () => {
  expect(structuredClone(readPlace(nested(MAX_PLACE_DEPTH))).roots).toHaveLength(1);
});

test.each([
  ['the file is empty', join()],
  ['not a Roblox place or model file', join('print("hello")')],
  ['Git LFS pointer', join('version https://git-lfs.github.com/spec/v1\n')],
  ['the file is cut short', FILES.raw.subarray(0, 200)],
  ['the file is cut short', FILES.raw.subarray(0, -25)],
  ['treats it as text', join(FILES.raw.toString('latin1').replace('\r\n', '\n'))],
  ['LZ4 data does not unpack to 50 bytes', packedChunk(50, [0x10, 1])],
  ['zstd data does not unpack to 50 bytes', packedChunk(50, [0x28, 0xb5, 0x2f, 0xfd, 8])],
  ['more than the limit of 512 MiB', packedChunk(2 ** 31, [0])],
  ['INST chunk is cut short', binaryFile([['INST', join(u32(0), f.blob('A'), [0], u32(2 ** 30))]])],
  [
    '1,000,000 instances',
    binaryFile([
      ['INST', join(u32(0), f.blob('A'), [0], u32(1_000_001), new Uint8Array(4_000_004))],
    ]),
  ],
  ['there is no class 9', binaryFile([prop(9, 'Name', 1)])],
  ['there is no instance 5', binaryFile([inst(0, 'Folder', 0), prnt([0], [5])])],
  ['has two parents', binaryFile([inst(0, 'Folder', 0), prnt([0, 0], [-1, 0])])],
  ['no place in its tree', binaryFile([inst(0, 'Folder', 0, 1), prnt([0, 1], [1, 0])])],
  ['500 levels of nesting', nested(MAX_PLACE_DEPTH + 1)],
  ['500 levels of nesting', xml('<Item class="Folder">'.repeat(50_000))],
  ['cut short: its XML ends at line 7', FILES.XML.subarray(0, 300)],
  ['XML is broken at line 2', xml('<Item class="Folder">\n</Part>')],
  ['undefined entity', withProperty('<string name="Name">&secret;</string>')],
  [
    '"Tags" is corrupt: it is not base64',
    withProperty('<BinaryString name="Tags">?</BinaryString>'),
  ],
])('refuses a file with "%s"', (message, bytes) => {
  expect(() => readPlace(bytes)).toThrow(PlaceError);
  expect(() => readPlace(bytes)).toThrow(message);
});

describe('a mutated file is read or refused, and nothing else', () => {
  const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const mutation = fc.record({
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(0, 1, 1, 1, 4, 1e6),
    inserted: fc.oneof(fc.tuple(byte), fc.array(byte, { maxLength: 4 })),
  });

  test.each([
    ['SmoothGrid', encodeSmoothGrid(f.pond().chunks()), decodeSmoothGrid],
    ['raw', FILES.raw, readPlace],
    ['LZ4', FILES.LZ4, readPlace],
    ['zstd', FILES.zstd, readPlace],
    ['XML', FILES.XML, readPlace],
  ])('%s', (_, original, read) => {
    const outcomes = new Set<string>();
    const property = fc.property(fc.array(mutation, { minLength: 1, maxLength: 2 }), (changes) => {
      let bytes: Uint8Array = original;
      for (const { at, removed, inserted } of changes) {
        const start = at % (bytes.length + 1);
        bytes = join(bytes.subarray(0, start), inserted, bytes.subarray(start + removed));
      }
      try {
        read(bytes);
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof PlaceError)) throw error;
        outcomes.add('refused');
      }
    });
    fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
    expect([...outcomes].sort()).toEqual(['read', 'refused']);
  });
});
