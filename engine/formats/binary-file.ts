/** The container of .rbxl and .rbxm files. rojo-rbx/rbx-dom's docs/binary.md specifies it. */
import { decompress as decompressZstd } from 'fzstd';
import { decompressBlock as decompressLz4 } from 'lz4js';
import { arrayToBytes } from '../syntax/bytes';
import { SHARED_STRING_TYPE, readColumn, readReferents } from './binary-values';
import { ByteReader } from './byte-reader';
import type { Allowance } from './limits';
import { PlaceError } from './place';
import { isWorthReading, type StoredInstance } from './stored-instance';

export const BINARY_MAGIC = '<roblox!';
const SIGNATURE = '\x89\xff\r\n\x1a\n';
const ZSTD_MAGIC = '\x28\xb5\x2f\xfd';
const NO_INSTANCE = -1;

/** What the chunks so far have defined. */
interface Contents {
  readonly allowance: Allowance;
  readonly sharedStrings: Uint8Array[];
  readonly classes: Map<number, StoredInstance[]>;
  readonly instances: Map<number, StoredInstance>;
  readonly parented: Set<StoredInstance>;
  readonly roots: StoredInstance[];
}

const CHUNK_READERS = new Map([
  ['SSTR', readSharedStrings],
  ['INST', readInstances],
  ['PROP', readProperty],
  ['PRNT', readParents],
]);

/** Returns the instances at the top of the file. */
export function readBinaryFile(bytes: Uint8Array, allowance: Allowance): StoredInstance[] {
  const file = new ByteReader(bytes, 'the file');
  readHeader(file);
  const contents: Contents = {
    allowance,
    sharedStrings: [],
    classes: new Map(),
    instances: new Map(),
    parented: new Set(),
    roots: [],
  };

  for (;;) {
    const name = arrayToBytes(file.bytes(4));
    const packedSize = file.u32();
    const size = file.u32();
    file.bytes(4);
    const stored = file.bytes(packedSize || size);
    if (name === 'END\0') break;
    const read = CHUNK_READERS.get(name);
    if (!read) continue;
    allowance.spendBytes(size);
    const subject = `its ${name} chunk`;
    read(new ByteReader(packedSize ? unpack(stored, size, subject) : stored, subject), contents);
  }

  if (countInTrees(contents.roots) < contents.instances.size) {
    throw file.corrupt('some instances have no place in its tree');
  }
  return contents.roots;
}

function readHeader(file: ByteReader): void {
  file.bytes(BINARY_MAGIC.length);
  if (arrayToBytes(file.bytes(SIGNATURE.length)) !== SIGNATURE) {
    throw file.corrupt('its header was changed, as happens when a tool treats it as text');
  }
  const version = file.u16();
  if (version !== 0) throw new PlaceError(`it is in the unknown binary format ${version}, not 0`);
  // The counts of classes and instances, which the chunks give again, and spare bytes.
  file.bytes(16);
}

function unpack(packed: Uint8Array, size: number, subject: string): Uint8Array {
  const isZstd = arrayToBytes(packed.subarray(0, 4)) === ZSTD_MAGIC;
  const data = new Uint8Array(size);
  const unpackedSize = isZstd
    ? unpackZstd(packed, data)
    : decompressLz4(packed, data, 0, packed.length, 0);
  if (unpackedSize === size) return data;
  const method = isZstd ? 'zstd' : 'LZ4';
  throw new PlaceError(
    `${subject} is corrupt: its ${method} data does not unpack to ${size} bytes`,
  );
}

/** Undefined if the data is not valid. */
function unpackZstd(packed: Uint8Array, target: Uint8Array): number | undefined {
  try {
    return decompressZstd(packed, target).length;
  } catch {
    return undefined;
  }
}

function readSharedStrings(chunk: ByteReader, { sharedStrings, allowance }: Contents): void {
  // The chunk's version, and before each string a hash that Studio ignores too.
  chunk.u32();
  for (let left = chunk.u32(); left > 0; left--) {
    chunk.bytes(16);
    sharedStrings.push(chunk.blob());
    allowance.spendValues(1);
  }
}

function readInstances(chunk: ByteReader, { classes, instances, allowance }: Contents): void {
  const classId = chunk.u32();
  const className = chunk.string();
  // Whether the class is a service.
  chunk.u8();
  const ids = readReferents(chunk, chunk.u32());
  allowance.spendInstances(ids.length);

  const members = Array.from(ids, (id) => {
    if (instances.has(id)) throw chunk.corrupt(`two instances have the number ${id}`);
    const instance: StoredInstance = { id, className, properties: new Map(), children: [] };
    instances.set(id, instance);
    return instance;
  });
  classes.set(classId, members);
}

function readProperty(chunk: ByteReader, { classes, sharedStrings, allowance }: Contents): void {
  const classId = chunk.u32();
  const members = classes.get(classId);
  if (!members) throw chunk.corrupt(`there is no class ${classId}`);
  const name = chunk.string();
  // Studio has saved properties with neither a type nor values.
  if (chunk.remaining === 0) return;
  const typeId = chunk.u8();
  if (!isWorthReading(name, typeId === SHARED_STRING_TYPE)) return;

  const values = readColumn(chunk, typeId, members.length, sharedStrings);
  allowance.spendValues(values.length);
  values.forEach((value, index) => {
    if (value !== undefined) members[index].properties.set(name, value);
  });
}

function readParents(chunk: ByteReader, { instances, parented, roots }: Contents): void {
  const instanceOf = (id: number): StoredInstance => {
    const instance = instances.get(id);
    if (!instance) throw chunk.corrupt(`there is no instance ${id}`);
    return instance;
  };

  // The chunk's version.
  chunk.u8();
  const count = chunk.u32();
  const childIds = readReferents(chunk, count);
  readReferents(chunk, count).forEach((parentId, index) => {
    const child = instanceOf(childIds[index]);
    if (parented.has(child)) throw chunk.corrupt(`instance ${child.id} has two parents`);
    parented.add(child);
    (parentId === NO_INSTANCE ? roots : instanceOf(parentId).children).push(child);
  });
}

/** Leaves out instances with no parent, and those that are their own ancestors. */
function countInTrees(roots: readonly StoredInstance[]): number {
  const found = [...roots];
  for (const { children } of found) for (const child of children) found.push(child);
  return found.length;
}
