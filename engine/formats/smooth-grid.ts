/** SmoothGrid, the property that holds a Terrain's or a TerrainRegion's voxels. See docs/files.md. */
import { AIR, MATERIALS } from '../datatypes/materials';
import { containsCell, type Point } from '../voxels/box';
import { CHUNK_CELLS, CHUNK_SHIFT, CHUNK_VOXELS, WORLD, type ChunkData } from '../voxels/chunk';
import { packRuns, uniformRuns, unpackRuns, type Runs } from '../voxels/runs';
import {
  FULL_BYTE,
  makeVoxel,
  materialOf,
  occupancyByteOf,
  waterByteOf,
  type Voxel,
} from '../voxels/voxel';
import { ByteReader } from './byte-reader';
import { Allowance } from './limits';
import { PlaceError } from './place';

const VERSION = 1;
const MATERIAL_BITS = 0x3f;
const HAS_OCCUPANCY = 0x40;
const HAS_COUNT = 0x80;
const LONGEST_RUN = 256;
const POSITION_BYTES = 12;
/** A shore voxel: material, occupancy, a count of 0, and water. */
const MOST_BYTES_PER_VOXEL = 4;
const ORIGIN: Point = { x: 0, y: 0, z: 0 };

/** In a file x changes fastest, then z, then y. */
const inFileOrder = new Uint32Array(CHUNK_VOXELS);
const inGridOrder = new Uint32Array(CHUNK_VOXELS);

/** Keeps chunks that are all air, so that encoding gives back the bytes that Studio wrote. */
export function decodeSmoothGrid(bytes: Uint8Array, allowance = new Allowance()): ChunkData[] {
  if (bytes.length === 0) return [];
  const reader = new ByteReader(bytes, 'its SmoothGrid');
  const [version, shift] = reader.bytes(2);
  if (version !== VERSION || shift !== CHUNK_SHIFT) {
    throw new PlaceError(`its SmoothGrid has the unknown format ${version}.${shift}, not 1.5`);
  }

  const chunks: ChunkData[] = [];
  while (reader.remaining > 0) {
    const position = readPosition(reader, chunks.at(-1) ?? ORIGIN);
    const runs = readVoxels(reader);
    allowance.spendBytes(runs.byteLength);
    chunks.push({ ...position, runs });
  }
  return chunks;
}

function readPosition(reader: ByteReader, previous: Point): Point {
  const step = reader.interleaved(3);
  const [x, y, z] = [previous.x + step[0], previous.y + step[1], previous.z + step[2]];
  if (!containsCell(WORLD, x * CHUNK_CELLS, y * CHUNK_CELLS, z * CHUNK_CELLS)) {
    throw reader.corrupt(`chunk (${x}, ${y}, ${z}) lies outside the world`);
  }
  return { x, y, z };
}

function readVoxels(reader: ByteReader): Runs {
  let isUniform = true;
  for (let index = 0; index < CHUNK_VOXELS;) {
    const head = reader.u8();
    const material = head & MATERIAL_BITS;
    if (material >= MATERIALS.length) throw reader.corrupt(`there is no material ${material}`);
    const occupancyByte = head & HAS_OCCUPANCY ? reader.u8() : FULL_BYTE;
    const repeats = head & HAS_COUNT ? reader.u8() : 0;
    const waterByte = head & HAS_COUNT && repeats === 0 ? reader.u8() : 0;

    const voxel = makeVoxel(material, occupancyByte, waterByte);
    const end = index + repeats + 1;
    if (end > CHUNK_VOXELS) throw reader.corrupt('a run of voxels passes the end of its chunk');
    while (index < end) inFileOrder[index++] = voxel;
    isUniform &&= voxel === inFileOrder[0];
  }
  if (isUniform) return uniformRuns(inFileOrder[0]);
  for (let index = 0; index < CHUNK_VOXELS; index++) {
    inGridOrder[gridIndexOf(index)] = inFileOrder[index];
  }
  return packRuns(inGridOrder);
}

/** Moves x from the lowest five bits to the highest. */
function gridIndexOf(fileIndex: number): number {
  return ((fileIndex & 31) << 10) | (fileIndex >> 5);
}

export function encodeSmoothGrid(chunks: readonly ChunkData[]): Uint8Array {
  const scratch = new Uint8Array(POSITION_BYTES + CHUNK_VOXELS * MOST_BYTES_PER_VOXEL);
  const pieces = [Uint8Array.of(VERSION, CHUNK_SHIFT)];
  let previous = ORIGIN;
  for (const chunk of chunks.toSorted((a, b) => a.x - b.x || a.y - b.y || a.z - b.z)) {
    writePosition(chunk, previous, scratch);
    pieces.push(scratch.slice(0, writeVoxels(chunk.runs, scratch, POSITION_BYTES)));
    previous = chunk;
  }
  return concatenate(pieces);
}

function writePosition({ x, y, z }: Point, previous: Point, target: Uint8Array): void {
  const steps = [x - previous.x, y - previous.y, z - previous.z];
  target.set([24, 16, 8, 0].flatMap((shift) => steps.map((step) => (step >> shift) & 255)));
}

/** Returns the offset after the last byte written. */
function writeVoxels(runs: Runs, target: Uint8Array, start: number): number {
  unpackRuns(runs, inGridOrder);
  let offset = start;
  for (let index = 0; index < CHUNK_VOXELS;) {
    const voxel = inGridOrder[gridIndexOf(index)];
    const longest = waterByteOf(voxel) > 0 ? 1 : Math.min(LONGEST_RUN, CHUNK_VOXELS - index);
    let length = 1;
    while (length < longest && inGridOrder[gridIndexOf(index + length)] === voxel) length++;
    offset = writeRun(voxel, length, target, offset);
    index += length;
  }
  return offset;
}

function writeRun(voxel: Voxel, length: number, target: Uint8Array, start: number): number {
  const material = materialOf(voxel);
  const waterByte = waterByteOf(voxel);
  const hasOccupancy = material !== AIR && occupancyByteOf(voxel) !== FULL_BYTE;
  const hasCount = length > 1 || waterByte > 0;

  let offset = start;
  target[offset++] = material | (hasOccupancy ? HAS_OCCUPANCY : 0) | (hasCount ? HAS_COUNT : 0);
  if (hasOccupancy) target[offset++] = occupancyByteOf(voxel);
  if (hasCount) target[offset++] = length - 1;
  if (waterByte > 0) target[offset++] = waterByte;
  return offset;
}

function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
