/** A box along the axes. Its name or its use says whether it counts cells or studs. */
export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly minZ: number;
  readonly maxX: number;
  readonly maxY: number;
  readonly maxZ: number;
}

/** Whole cells. The minimum is inside the box and the maximum is not. */
export type CellBox = Box;
export type StudBox = Box;

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export function makeBox(
  minX: number,
  minY: number,
  minZ: number,
  maxX: number,
  maxY: number,
  maxZ: number,
): Box {
  return { minX, minY, minZ, maxX, maxY, maxZ };
}

/** Also true of a box that is inverted or holds NaN. */
export function isEmptyBox(box: Box): boolean {
  return !(box.minX < box.maxX && box.minY < box.maxY && box.minZ < box.maxZ);
}

export function volumeOf(box: Box): number {
  if (isEmptyBox(box)) return 0;
  return (box.maxX - box.minX) * (box.maxY - box.minY) * (box.maxZ - box.minZ);
}

export function intersection(a: Box, b: Box): Box {
  return makeBox(
    Math.max(a.minX, b.minX),
    Math.max(a.minY, b.minY),
    Math.max(a.minZ, b.minZ),
    Math.min(a.maxX, b.maxX),
    Math.min(a.maxY, b.maxY),
    Math.min(a.maxZ, b.maxZ),
  );
}

export function union(a: Box | undefined, b: Box): Box {
  if (!a) return b;
  return makeBox(
    Math.min(a.minX, b.minX),
    Math.min(a.minY, b.minY),
    Math.min(a.minZ, b.minZ),
    Math.max(a.maxX, b.maxX),
    Math.max(a.maxY, b.maxY),
    Math.max(a.maxZ, b.maxZ),
  );
}

export function movedBox(box: Box, x: number, y: number, z: number): Box {
  return makeBox(
    box.minX + x,
    box.minY + y,
    box.minZ + z,
    box.maxX + x,
    box.maxY + y,
    box.maxZ + z,
  );
}

export function scaledBox(box: Box, factor: number): Box {
  return makeBox(
    box.minX * factor,
    box.minY * factor,
    box.minZ * factor,
    box.maxX * factor,
    box.maxY * factor,
    box.maxZ * factor,
  );
}

export function containsCell(box: CellBox, x: number, y: number, z: number): boolean {
  return (
    x >= box.minX && x < box.maxX && y >= box.minY && y < box.maxY && z >= box.minZ && z < box.maxZ
  );
}

/** Where a cell lies in an array of the box's voxels, in which z changes fastest and x slowest. */
export function indexInBox(box: CellBox, x: number, y: number, z: number): number {
  const row = (x - box.minX) * (box.maxY - box.minY) + (y - box.minY);
  return row * (box.maxZ - box.minZ) + (z - box.minZ);
}

/** The six numbers that `boxAt` reads. */
export function cornersOf(box: Box): number[] {
  return [box.minX, box.minY, box.minZ, box.maxX, box.maxY, box.maxZ];
}

export function boxAt(numbers: ArrayLike<number>, at: number): Box {
  return makeBox(
    numbers[at],
    numbers[at + 1],
    numbers[at + 2],
    numbers[at + 3],
    numbers[at + 4],
    numbers[at + 5],
  );
}
