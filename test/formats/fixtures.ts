/** Place files of our own, built by the formats' specifications. */
import { compressBlock, compressBound } from 'lz4js';
import { MATERIALS } from '../../engine/datatypes/materials';
import { encodeSmoothGrid } from '../../engine/formats/smooth-grid';
import { applyEdit } from '../../engine/voxels/edit';
import { VoxelGrid } from '../../engine/voxels/grid';

type Piece = Uint8Array | number[] | string;

export const indexOf = (name: string) => MATERIALS.findIndex((one) => one.name === name);

export const join = (...pieces: Piece[]) =>
  Buffer.concat(
    pieces.map((piece) =>
      typeof piece === 'string' ? Buffer.from(piece, 'latin1') : Buffer.from(piece),
    ),
  );
export const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
export const f32 = (...values: number[]) => Buffer.from(Float32Array.from(values).buffer);
export const f64 = (value: number) => Buffer.from(Float64Array.of(value).buffer);
export const blob = (piece: Piece) => join(u32(piece.length), piece);

export const words = (...values: number[]) =>
  [24, 16, 8, 0].flatMap((shift) => values.map((value) => (value >> shift) & 255));
export const integers = (...values: number[]) => words(...values.map((n) => (n << 1) ^ (n >> 31)));
export const referents = (...ids: number[]) =>
  integers(...ids.map((id, index) => id - (ids[index - 1] ?? 0)));
export const floats = (...values: number[]) =>
  words(...new Uint32Array(Float32Array.from(values).buffer).map((n) => (n << 1) | (n >>> 31)));

export type Packing = 'raw' | 'lz4' | 'zstd';
export type Chunk = [name: string, data: Uint8Array];

function pack(data: Uint8Array, packing: Packing) {
  if (packing === 'zstd') {
    // One frame of one stored block.
    return join(
      [0x28, 0xb5, 0x2f, 0xfd, 0xa0],
      u32(data.length),
      u32((data.length << 3) | 1).subarray(0, 3),
      data,
    );
  }
  const target = new Uint8Array(compressBound(data.length));
  const size =
    packing === 'lz4' ? compressBlock(data, target, 0, data.length, new Uint32Array(1 << 16)) : 0;
  return target.subarray(0, size);
}

export const HEADER = join('<roblox!\x89\xff\r\n\x1a\n', new Uint8Array(18));

export function binaryFile(chunks: Chunk[], packing: Packing = 'raw') {
  const framed = chunks.map(([name, data]) => {
    const packed = pack(data, packing);
    return join(name, u32(packed.length, data.length, 0), packed.length > 0 ? packed : data);
  });
  return join(HEADER, ...framed, 'END\0', u32(0, 9, 0), '</roblox>');
}

export const inst = (classId: number, className: string, ...ids: number[]): Chunk => [
  'INST',
  join(u32(classId), blob(className), [0], u32(ids.length), referents(...ids)),
];
export const prop = (classId: number, name: string, typeId: number, ...values: Piece[]): Chunk => [
  'PROP',
  join(u32(classId), blob(name), [typeId], ...values),
];
export const prnt = (children: number[], parents: number[]): Chunk => [
  'PRNT',
  join([0], u32(children.length), referents(...children), referents(...parents)),
];

/** A rock and a sandy shore in water, across eight chunks. */
export function pond() {
  const grid = new VoxelGrid();
  const ball = (name: string, x: number, radius: number) =>
    applyEdit(grid, { kind: 'ball', center: { x, y: 0, z: 0 }, radius, material: indexOf(name) });
  ball('Sand', 0, 11);
  ball('Rock', -14, 7);
  ball('Water', 10, 13);
  return grid;
}

const GRID = encodeSmoothGrid(pond().chunks());
const COLORS = Uint8Array.from({ length: 69 }, (_, index) => index);
const ATTRIBUTES = join(
  u32(4),
  ...[blob('Depth'), [0x06], f64(2.5)],
  ...[blob('Biome'), [0x02], blob('marsh')],
  ...[blob('Fill'), [0x15], blob('Material'), u32(1344)],
  ...[blob('Gate'), [0x14], f32(1, 2, 3), [0x20]],
);

/** A workspace with Terrain, and a model of two parts. */
export const placeChunks = (): Chunk[] => [
  ['META', u32(0)],
  ['SSTR', join(u32(0, 2), new Uint8Array(16), blob(''), new Uint8Array(16), blob('Wet\0Deep'))],
  inst(0, 'Workspace', 0),
  inst(1, 'Terrain', 1),
  inst(2, 'Model', 2),
  inst(3, 'Part', 3, 4),
  prop(1, 'SmoothGrid', 0x01, blob(GRID)),
  prop(1, 'MaterialColors', 0x01, blob(COLORS)),
  prop(1, 'WaterColor', 0x0c, floats(0.25), floats(0.5), floats(0.75)),
  prop(1, 'WaterWaveSpeed', 0x04, floats(40)),
  prop(2, 'Name', 0x01, blob(Buffer.from('Café <1>'))),
  prop(2, 'PrimaryPart', 0x13, referents(4)),
  prop(3, 'Name', 0x01, blob('Lake'), blob('Dock')),
  prop(3, 'Anchored', 0x02, [1, 0]),
  prop(3, 'size', 0x0e, floats(8, 1), floats(4, 2), floats(16, 3)),
  prop(
    3,
    'CFrame',
    0x10,
    [0x02, 0],
    f32(0, 0, 1, 0, 1, 0, -1, 0, 0),
    floats(-1.5, 0),
    floats(2, 0),
    floats(3, 0),
  ),
  prop(3, 'Color3uint8', 0x1a, [255, 0], [0, 51], [0, 255]),
  prop(3, 'shape', 0x12, words(0, 2)),
  prop(3, 'Tags', 0x1c, words(1, 0)),
  prop(3, 'AttributesSerialize', 0x01, blob(ATTRIBUTES), blob('')),
  prop(3, 'FromTheFuture', 0x7f, [1, 2, 3]),
  prnt([1, 3, 4, 2, 0], [0, 2, 2, 0, -1]),
];

const base64 = (bytes: Piece) => join(bytes).toString('base64').replace(/.{72}/g, '$&\n');
const fields = (names: string, ...values: number[]) =>
  names
    .split(' ')
    .map((name, index) => `<${name}>${values[index]}</${name}>`)
    .join('');
const frame = (...values: number[]) =>
  `<CoordinateFrame name="CFrame">${fields('X Y Z R00 R01 R02 R10 R11 R12 R20 R21 R22', ...values)}</CoordinateFrame>`;

/** The same place as `placeChunks`. */
export const PLACE_XML = `<roblox version="4">
  <Meta name="ExplicitAutoJoints">true</Meta>
  <Item class="Workspace" referent="W">
    <Properties/>
    <Item class="Terrain" referent="T">
      <Properties>
        <BinaryString name="SmoothGrid"><![CDATA[${base64(GRID)}]]></BinaryString>
        <BinaryString name="MaterialColors">${base64(COLORS)}</BinaryString>
        <Color3 name="WaterColor">${fields('R G B', 0.25, 0.5, 0.75)}</Color3>
        <float name="WaterWaveSpeed">40</float>
      </Properties>
    </Item>
    <Item class="Model" referent="M">
      <Properties>
        <string name="Name">Café &lt;1&#62;</string>
        <Ref name="PrimaryPart">Dock</Ref>
      </Properties>
      <Item class="Part" referent="Lake">
        <Properties>
          <string name="Name">Lake</string>
          <bool name="Anchored">true</bool>
          <Vector3 name="size">${fields('X Y Z', 8, 4, 16)}</Vector3>
          ${frame(-1.5, 2, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1)}
          <Color3uint8 name="Color3uint8">4294901760</Color3uint8>
          <token name="shape">0</token>
          <SharedString name="Tags">key</SharedString>
          <BinaryString name="AttributesSerialize">${base64(ATTRIBUTES)}</BinaryString>
          <FromTheFuture name="FromTheFuture"><Item>1</Item></FromTheFuture>
        </Properties>
      </Item>
      <Item class="Part" referent="Dock">
        <Properties>
          <string name="Name">Dock</string>
          <bool name="Anchored">false</bool>
          <Vector3 name="size">${fields('X Y Z', 1, 2, 3)}</Vector3>
          ${frame(0, 0, 0, 0, 0, 1, 0, 1, 0, -1, 0, 0)}
          <Color3uint8 name="Color3uint8">4278203391</Color3uint8>
          <token name="shape">2</token>
        </Properties>
      </Item>
    </Item>
  </Item>
  <SharedStrings><SharedString md5="key">${base64('Wet\0Deep')}</SharedString></SharedStrings>
</roblox>`;
