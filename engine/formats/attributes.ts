/** The AttributesSerialize property. rojo-rbx/rbx-dom's docs/attributes.md specifies it. */
import { readRotation } from './binary-values';
import { ByteReader } from './byte-reader';
import type { Allowance } from './limits';
import type { PlaceValue } from './place';
import { datatype } from './stored-instance';

const VALUE_READERS = new Map<number, (reader: ByteReader) => PlaceValue | undefined>([
  [0x02, (reader) => reader.string()],
  [0x03, (reader) => reader.u8() !== 0],
  [0x04, (reader) => reader.i32()],
  [0x05, (reader) => reader.f32()],
  [0x06, (reader) => reader.f64()],
  [0x09, (reader) => datatype('UDim', readUDim(reader))],
  [0x0a, (reader) => datatype('UDim2', [...readUDim(reader), ...readUDim(reader)])],
  [0x0e, (reader) => datatype('BrickColor', [reader.u32()])],
  [0x0f, (reader) => datatype('Color3', reader.floats(3))],
  [0x10, (reader) => datatype('Vector2', reader.floats(2))],
  [0x11, (reader) => datatype('Vector3', reader.floats(3))],
  [0x14, (reader) => datatype('CFrame', [...reader.floats(3), ...readRotation(reader)])],
  [0x15, (reader) => ({ type: 'EnumItem', enumName: reader.string(), value: reader.u32() })],
  [0x17, readNumberSequence],
  [0x19, readColorSequence],
  [0x1b, (reader) => datatype('NumberRange', reader.floats(2))],
  [0x1c, (reader) => datatype('Rect', reader.floats(4))],
  [0x21, skipFont],
]);

export function decodeAttributes(bytes: Uint8Array, allowance: Allowance): Map<string, PlaceValue> {
  const attributes = new Map<string, PlaceValue>();
  if (bytes.length === 0) return attributes;
  const reader = new ByteReader(bytes, 'a list of attributes in it');
  for (let left = reader.u32(); left > 0; left--) {
    const name = reader.string();
    const read = VALUE_READERS.get(reader.u8());
    // The size of a type that is newer than this code is unknown, so the rest cannot be found.
    if (!read) break;
    const value = read(reader);
    if (value !== undefined) attributes.set(name, value);
    allowance.spendValues(1);
  }
  return attributes;
}

function readUDim(reader: ByteReader): number[] {
  return [reader.f32(), reader.i32()];
}

/** Here a keypoint starts with its envelope. */
function readNumberSequence(reader: ByteReader): PlaceValue {
  const stored = reader.floats(3 * reader.u32());
  const components = stored.map((_, index) => stored[index % 3 === 2 ? index - 2 : index + 1]);
  return datatype('NumberSequence', components);
}

function readColorSequence(reader: ByteReader): PlaceValue {
  const components = reader.floats(5 * reader.u32()).filter((_, index) => index % 5 !== 0);
  return datatype('ColorSequence', components);
}

/** Its weight and style, then the addresses of its family and face. */
function skipFont(reader: ByteReader): undefined {
  reader.bytes(3);
  reader.blob();
  reader.blob();
}
