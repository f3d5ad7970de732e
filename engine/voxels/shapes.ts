/**
 * The occupancy byte that each of Roblox's fills gives a voxel. Lengths are in studs, and `p` is the
 * voxel's centre in the shape's own frame. Halves round up.
 */
import { STUDS_PER_CELL } from '../datatypes/cells';
import { containsCell, makeBox, type CellBox, type Point } from './box';
import { FULL_BYTE } from './voxel';

/** A CFrame: a position, and a rotation by rows. */
export interface Frame extends Point {
  readonly r00: number;
  readonly r01: number;
  readonly r02: number;
  readonly r10: number;
  readonly r11: number;
  readonly r12: number;
  readonly r20: number;
  readonly r21: number;
  readonly r22: number;
}

export type Solid =
  | { readonly kind: 'block' | 'wedge'; readonly frame: Frame; readonly size: Point }
  | { readonly kind: 'ball'; readonly center: Point; readonly radius: number }
  | {
      readonly kind: 'cylinder';
      readonly frame: Frame;
      readonly height: number;
      readonly radius: number;
    }
  | { readonly kind: 'region'; readonly box: CellBox };

/** The cells that a shape fills to 255 form a convex set, so a box's corners speak for all of it. */
export interface Shape {
  /** Only these cells are visited, and only these may be asked about. */
  readonly bounds: CellBox;
  /** The fill replaces what is there, and does not merge with it. */
  readonly replaces: boolean;
  byteAt(x: number, y: number, z: number): number;
  /** True only if every byte in the box is 0. */
  misses(box: CellBox): boolean;
  /** For a box along the axes: the span on each axis within which bytes do not depend on that axis. */
  plateau(): CellBox | undefined;
}

export function shapeOf(solid: Solid): Shape {
  switch (solid.kind) {
    case 'block':
      return new Block(solid.frame, solid.size.x / 2, solid.size.y / 2, solid.size.z / 2);
    case 'wedge':
      return new Wedge(solid.frame, solid.size.x / 2, solid.size.y / 2, solid.size.z / 2);
    case 'ball':
      return new Ball(unturned(solid.center), solid.radius, solid.radius, solid.radius);
    case 'cylinder':
      return new Cylinder(solid.frame, solid.radius, solid.height / 2, solid.radius);
    case 'region':
      return new Region(solid.box);
  }
}

export function unturned({ x, y, z }: Point): Frame {
  return { x, y, z, r00: 1, r01: 0, r02: 0, r10: 0, r11: 1, r12: 0, r20: 0, r21: 0, r22: 1 };
}

const HALF_CELL = STUDS_PER_CELL / 2;

/** A shape that fits a turned box of the given half sizes. */
abstract class TurnedShape implements Shape {
  readonly bounds: CellBox;
  readonly replaces = false;
  protected readonly frame: Frame;

  constructor(
    frame: Frame,
    protected readonly halfX: number,
    protected readonly halfY: number,
    protected readonly halfZ: number,
  ) {
    this.frame = withoutRoundingDust(frame);
    this.bounds = this.cellsOfBoundingBox(Math.floor, Math.ceil);
  }

  byteAt(x: number, y: number, z: number): number {
    const f = this.frame;
    const dx = x * STUDS_PER_CELL + HALF_CELL - f.x;
    const dy = y * STUDS_PER_CELL + HALF_CELL - f.y;
    const dz = z * STUDS_PER_CELL + HALF_CELL - f.z;
    return this.byteOf(
      f.r00 * dx + f.r10 * dy + f.r20 * dz,
      f.r01 * dx + f.r11 * dy + f.r21 * dz,
      f.r02 * dx + f.r12 * dy + f.r22 * dz,
    );
  }

  misses(box: CellBox): boolean {
    const f = this.frame;
    const dx = (box.minX + box.maxX) * HALF_CELL - f.x;
    const dy = (box.minY + box.maxY) * HALF_CELL - f.y;
    const dz = (box.minZ + box.maxZ) * HALF_CELL - f.z;
    // A little more than the span of the centres, so that rounding cannot hide a voxel.
    const ex = (box.maxX - box.minX - 0.999) * HALF_CELL;
    const ey = (box.maxY - box.minY - 0.999) * HALF_CELL;
    const ez = (box.maxZ - box.minZ - 0.999) * HALF_CELL;
    const most = this.greatestByte(
      f.r00 * dx + f.r10 * dy + f.r20 * dz,
      f.r01 * dx + f.r11 * dy + f.r21 * dz,
      f.r02 * dx + f.r12 * dy + f.r22 * dz,
      Math.abs(f.r00) * ex + Math.abs(f.r10) * ey + Math.abs(f.r20) * ez,
      Math.abs(f.r01) * ex + Math.abs(f.r11) * ey + Math.abs(f.r21) * ez,
      Math.abs(f.r02) * ex + Math.abs(f.r12) * ey + Math.abs(f.r22) * ez,
    );
    return most === 0;
  }

  plateau(): CellBox | undefined {
    return undefined;
  }

  protected abstract byteOf(px: number, py: number, pz: number): number;

  /** The most that `byteOf` gives within `e` of `p`. A symmetric shape is fullest at its middle. */
  protected greatestByte(
    px: number,
    py: number,
    pz: number,
    ex: number,
    ey: number,
    ez: number,
  ): number {
    return this.byteOf(nearestToZero(px, ex), nearestToZero(py, ey), nearestToZero(pz, ez));
  }

  protected cellsOfBoundingBox(
    roundMin: (cells: number) => number,
    roundMax: (cells: number) => number,
  ): CellBox {
    const { frame: f, halfX, halfY, halfZ } = this;
    const x = Math.abs(f.r00) * halfX + Math.abs(f.r01) * halfY + Math.abs(f.r02) * halfZ;
    const y = Math.abs(f.r10) * halfX + Math.abs(f.r11) * halfY + Math.abs(f.r12) * halfZ;
    const z = Math.abs(f.r20) * halfX + Math.abs(f.r21) * halfY + Math.abs(f.r22) * halfZ;
    // Adding 0 turns -0 into 0.
    return makeBox(
      roundMin((f.x - x) / STUDS_PER_CELL) + 0,
      roundMin((f.y - y) / STUDS_PER_CELL) + 0,
      roundMin((f.z - z) / STUDS_PER_CELL) + 0,
      roundMax((f.x + x) / STUDS_PER_CELL) + 0,
      roundMax((f.y + y) / STUDS_PER_CELL) + 0,
      roundMax((f.z + z) / STUDS_PER_CELL) + 0,
    );
  }
}

class Block extends TurnedShape {
  protected byteOf(px: number, py: number, pz: number): number {
    return roundedByte(
      Math.min(cover(px, this.halfX), cover(py, this.halfY), cover(pz, this.halfZ)),
    );
  }

  override plateau(): CellBox | undefined {
    const { r00, r01, r02, r10, r11, r12, r20, r21, r22 } = this.frame;
    const isAlongAxes = [
      [r00, r01, r02],
      [r10, r11, r12],
      [r20, r21, r22],
      [r00, r10, r20],
      [r01, r11, r21],
    ].every((line) => line.every(Number.isInteger) && Math.hypot(...line) === 1);
    return isAlongAxes ? this.cellsOfBoundingBox(Math.ceil, Math.floor) : undefined;
  }
}

class Ball extends TurnedShape {
  protected byteOf(px: number, py: number, pz: number): number {
    const distance = Math.sqrt(px * px + py * py + pz * pz);
    return roundedByte((this.halfX - distance) / STUDS_PER_CELL + 0.5);
  }
}

/** Along its Y, with hard ends, and half a voxel thinner than a ball of its radius. */
class Cylinder extends TurnedShape {
  protected byteOf(px: number, py: number, pz: number): number {
    if (!(Math.abs(py) - HALF_CELL < this.halfY)) return 0;
    const fraction = (this.halfX - Math.sqrt(px * px + pz * pz)) / STUDS_PER_CELL;
    return fraction > 0 ? Math.floor(FULL_BYTE * Math.min(fraction, 1)) : 0;
  }
}

/** Tall at +Z, with a hard bottom and back. */
class Wedge extends TurnedShape {
  protected byteOf(px: number, py: number, pz: number): number {
    return this.greatestByte(px, py, pz, 0, 0, 0);
  }

  protected override greatestByte(
    px: number,
    py: number,
    pz: number,
    ex: number,
    ey: number,
    ez: number,
  ): number {
    if (py + ey + HALF_CELL <= -this.halfY || pz - ez - HALF_CELL >= this.halfZ) return 0;
    const top = ((pz + ez - HALF_CELL) * this.halfY) / this.halfZ;
    const underSlope = (top - (py - ey)) / STUDS_PER_CELL + 0.5;
    return roundedByte(Math.min(cover(nearestToZero(px, ex), this.halfX), underSlope));
  }
}

class Region implements Shape {
  readonly replaces = true;

  constructor(readonly bounds: CellBox) {}

  byteAt(x: number, y: number, z: number): number {
    return containsCell(this.bounds, x, y, z) ? FULL_BYTE : 0;
  }

  misses(): boolean {
    return false;
  }

  plateau(): CellBox {
    return this.bounds;
  }
}

/** The share of a voxel's width, centred on `p`, that lies within `half` of zero. */
function cover(p: number, half: number): number {
  return (Math.min(p + HALF_CELL, half) - Math.max(p - HALF_CELL, -half)) / STUDS_PER_CELL;
}

/** NaN gives 0, which leaves a voxel alone. */
function roundedByte(fraction: number): number {
  if (fraction >= 1) return FULL_BYTE;
  return fraction > 0 ? (FULL_BYTE * fraction + 0.5) | 0 : 0;
}

function nearestToZero(middle: number, reach: number): number {
  return Math.max(Math.abs(middle) - reach, 0);
}

/**
 * A quarter turn in float32 leaves 4e-8 where 0 belongs. At a hard end that lies on the grid, that
 * would let in half of one more layer of voxels.
 */
function withoutRoundingDust(f: Frame): Frame {
  return {
    x: f.x,
    y: f.y,
    z: f.z,
    r00: dusted(f.r00),
    r01: dusted(f.r01),
    r02: dusted(f.r02),
    r10: dusted(f.r10),
    r11: dusted(f.r11),
    r12: dusted(f.r12),
    r20: dusted(f.r20),
    r21: dusted(f.r21),
    r22: dusted(f.r22),
  };
}

function dusted(entry: number): number {
  return Math.abs(entry) < 2e-7 ? 0 : entry;
}
