/** What a fill or a replacement makes of one voxel. */
import { AIR, WATER } from '../datatypes/materials';
import {
  EMPTY,
  FULL_BYTE,
  isSolid,
  makeVoxel,
  materialOf,
  occupancyByteOf,
  waterByteOf,
  withoutWater,
  type Voxel,
} from './voxel';

/** `byte` is at least 1: a byte of 0 leaves a voxel alone. */
export function filledVoxel(old: Voxel, material: number, byte: number): Voxel {
  const oldByte = occupancyByteOf(old);
  if (material === AIR) {
    const room = FULL_BYTE - byte;
    if (room === 0) return EMPTY;
    return makeVoxel(materialOf(old), Math.min(oldByte, room), Math.min(waterByteOf(old), room));
  }
  if (material === WATER && isSolid(old) && oldByte < FULL_BYTE) {
    return makeVoxel(materialOf(old), oldByte, Math.max(waterByteOf(old), byte));
  }
  return byte >= oldByte ? makeVoxel(material, byte, waterByteOf(old)) : old;
}

/** The water of a shore voxel goes when Water is replaced, or a drained lake would keep its rim. */
export function replacedVoxel(old: Voxel, from: number, to: number): Voxel {
  const material = materialOf(old);
  if (material === from) {
    return makeVoxel(to, from === AIR ? FULL_BYTE : occupancyByteOf(old), waterByteOf(old));
  }
  return from === WATER && to !== WATER ? withoutWater(old) : old;
}
