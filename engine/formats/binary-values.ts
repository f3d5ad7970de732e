/** A PROP chunk's column: one property's values, for every instance of one class. */
import { CFrame } from '../datatypes/cframe';
import { Vector3 } from '../datatypes/vector3';
import { arrayToBytes } from '../syntax/bytes';
import type { ByteReader } from './byte-reader';
import type { PlaceDatatype } from './place';
import { colorFromBytes, colorSequence, datatype, type StoredValue } from './stored-instance';

export const SHARED_STRING_TYPE = 0x1c;
const LONGEST_SHORT_STRING = 1024;

/** Undefined stands for nil. */
type Column = (StoredValue | undefined)[];
type ColumnReader = (chunk: ByteReader, count: number) => Column;

const COLUMN_READERS = new Map<number, ColumnReader>([
  [0x01, inSequence(readString)],
  [0x02, inSequence((chunk) => chunk.u8() !== 0)],
  [0x03, (chunk, count) => Array.from(readIntegers(chunk, count))],
  [0x04, (chunk, count) => Array.from(readFloats(chunk, count))],
  [0x05, inSequence((chunk) => chunk.f64())],
  [0x06, (chunk, count) => zip('UDim', [readFloats(chunk, count), readIntegers(chunk, count)])],
  [0x07, readUDim2s],
  [0x0b, (chunk, count) => zip('BrickColor', [chunk.interleaved(count)])],
  [0x0c, floatColumns('Color3', 3)],
  [0x0d, floatColumns('Vector2', 2)],
  [0x0e, floatColumns('Vector3', 3)],
  [0x10, readCFrames],
  [0x12, readEnumItems],
  [0x13, readInstanceReferences],
  [0x14, inSequence((chunk) => datatype('Vector3int16', [chunk.i16(), chunk.i16(), chunk.i16()]))],
  [0x15, inSequence((chunk) => datatype('NumberSequence', chunk.floats(3 * chunk.u32())))],
  [0x16, inSequence((chunk) => colorSequence(chunk.floats(5 * chunk.u32())))],
  [0x17, inSequence((chunk) => datatype('NumberRange', chunk.floats(2)))],
  [0x18, floatColumns('Rect', 4)],
  [0x1a, readByteColors],
  [0x1b, readLongIntegers],
  [0x1e, readOptionalCFrames],
]);

/** Empty for a type that a preview has no use for, or that is newer than this code. */
export function readColumn(
  chunk: ByteReader,
  typeId: number,
  count: number,
  sharedStrings: readonly Uint8Array[],
): Column {
  if (typeId !== SHARED_STRING_TYPE) return COLUMN_READERS.get(typeId)?.(chunk, count) ?? [];
  return Array.from(chunk.interleaved(count), (index) => {
    if (!(index in sharedStrings)) throw chunk.corrupt(`there is no shared string ${index}`);
    return sharedStrings[index];
  });
}

/** Each is stored as its difference from the one before. */
export function readReferents(chunk: ByteReader, count: number): Int32Array {
  const ids = readIntegers(chunk, count);
  for (let index = 1; index < count; index++) ids[index] += ids[index - 1];
  return ids;
}

const NORMALS = [Vector3.X_AXIS, Vector3.Y_AXIS, Vector3.Z_AXIS];
const DIRECTIONS = [...NORMALS, ...NORMALS.map((normal) => Vector3.ZERO.subtract(normal))];

/** A matrix, row by row: nine floats, or one byte that gives the directions of its X and Y axes. */
export function readRotation(reader: ByteReader): number[] {
  const id = reader.u8();
  if (id === 0) return reader.floats(9);
  const xAxis = DIRECTIONS.at(Math.floor((id - 1) / 6));
  const yAxis = DIRECTIONS[(id - 1) % 6];
  if (xAxis?.dot(yAxis) !== 0) throw reader.corrupt(`there is no rotation ${id}`);
  // Adding 0 turns -0 into 0.
  const zAxis = xAxis.cross(yAxis).add(Vector3.ZERO);
  return CFrame.fromAxes(Vector3.ZERO, xAxis, yAxis, zAxis).components.slice(3);
}

function inSequence(read: (chunk: ByteReader) => StoredValue): ColumnReader {
  return (chunk, count) => Array.from({ length: count }, () => read(chunk));
}

function floatColumns(type: PlaceDatatype['type'], width: number): ColumnReader {
  return (chunk, count) => {
    const columns = Array.from({ length: width }, () => readFloats(chunk, count));
    return zip(type, columns);
  };
}

function zip(type: PlaceDatatype['type'], columns: ArrayLike<number>[]): PlaceDatatype[] {
  return Array.from(columns[0], (_, index) => {
    const components = columns.map((column) => column[index]);
    return datatype(type, components);
  });
}

function readString(chunk: ByteReader): StoredValue {
  const bytes = chunk.blob();
  return bytes.length <= LONGEST_SHORT_STRING ? arrayToBytes(bytes) : bytes;
}

/** The sign is in the lowest bit. */
function readIntegers(chunk: ByteReader, count: number): Int32Array {
  return chunk.interleaved(count).map((word) => (word >>> 1) ^ -(word & 1));
}

/** Here too the sign is in the lowest bit. */
function readFloats(chunk: ByteReader, count: number): Float32Array {
  const bits = chunk.interleaved(count).map((word) => (word >>> 1) | (word << 31));
  return new Float32Array(bits.buffer);
}

function readLongIntegers(chunk: ByteReader, count: number): Column {
  const highs = chunk.interleaved(count);
  return Array.from(chunk.interleaved(count), (low, index) => {
    const half = (highs[index] >>> 0) * 2 ** 31 + (low >>> 1);
    return low & 1 ? -half - 1 : half;
  });
}

function readUDim2s(chunk: ByteReader, count: number): Column {
  const [xScales, yScales] = [readFloats(chunk, count), readFloats(chunk, count)];
  const [xOffsets, yOffsets] = [readIntegers(chunk, count), readIntegers(chunk, count)];
  return zip('UDim2', [xScales, xOffsets, yScales, yOffsets]);
}

function readCFrames(chunk: ByteReader, count: number): Column {
  const rotations = Array.from({ length: count }, () => readRotation(chunk));
  const [xs, ys, zs] = Array.from({ length: 3 }, () => readFloats(chunk, count));
  return rotations.map((rotation, at) => datatype('CFrame', [xs[at], ys[at], zs[at], ...rotation]));
}

/** A column of CFrames and one of booleans, each after its type. */
function readOptionalCFrames(chunk: ByteReader, count: number): Column {
  chunk.u8();
  const frames = readCFrames(chunk, count);
  chunk.u8();
  return frames.map((frame) => (chunk.u8() ? frame : undefined));
}

function readEnumItems(chunk: ByteReader, count: number): Column {
  return Array.from(chunk.interleaved(count), (value) => ({
    type: 'EnumItem',
    enumName: undefined,
    value,
  }));
}

function readInstanceReferences(chunk: ByteReader, count: number): Column {
  const ids = readReferents(chunk, count);
  return Array.from(ids, (id) => (id < 0 ? undefined : { type: 'Instance', id }));
}

function readByteColors(chunk: ByteReader, count: number): Column {
  const [reds, greens, blues] = Array.from({ length: 3 }, () => chunk.bytes(count));
  return Array.from(reds, (red, index) => colorFromBytes([red, greens[index], blues[index]]));
}
