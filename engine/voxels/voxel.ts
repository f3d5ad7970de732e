import { AIR, WATER } from '../datatypes/materials';

/**
 * One voxel in one integer: the material's index in bits 0 to 4, the occupancy byte in 5 to 12, and
 * the water byte in 13 to 20. Air is 0. Water alone keeps its amount in the occupancy byte; only a
 * partly filled solid has a water byte.
 */
export type Voxel = number;

export const VOXEL_BITS = 21;
export const EMPTY: Voxel = 0;
export const FULL_BYTE = 255;
/** Air is material 0 and Water 1, so every solid has one of these bits. */
export const SOLID_BITS = 0b11110;

/** Drops what a voxel cannot hold: air's occupancy, and the water byte of all but a partial solid. */
export function makeVoxel(material: number, occupancyByte: number, waterByte = 0): Voxel {
  if (material === AIR) return EMPTY;
  const water = material === WATER || occupancyByte === FULL_BYTE ? 0 : waterByte;
  return material | (occupancyByte << 5) | (water << 13);
}

export function materialOf(voxel: Voxel): number {
  return voxel & 31;
}

export function occupancyByteOf(voxel: Voxel): number {
  return (voxel >> 5) & 255;
}

/** The water that shares a shore voxel with its solid. */
export function waterByteOf(voxel: Voxel): number {
  return (voxel >> 13) & 255;
}

export function withoutWater(voxel: Voxel): Voxel {
  return voxel & 0x1fff;
}

export function isSolid(voxel: Voxel): boolean {
  return (voxel & SOLID_BITS) !== 0;
}
