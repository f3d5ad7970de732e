/**
 * Where the surface passes through one cell: the rule that the mesher and the ray cast share.
 *
 * Here a cell is the cube between 2×2×2 voxel centres, and is named after its lowest voxel. Corner c
 * is the voxel at (c >> 2, (c >> 1) & 1, c & 1) from that one. A vertex is in cells from corner 0,
 * and never leaves its cell.
 */
import { STUDS_PER_CELL } from '../datatypes/cells';
import { MATERIALS, WATER } from '../datatypes/materials';
import {
  EMPTY,
  FULL_BYTE,
  isSolid,
  materialOf,
  occupancyByteOf,
  waterByteOf,
  withoutWater,
  type Voxel,
} from '../voxels/voxel';
import { AXIS_BITS, FIRST_CROSSED_CORNER, corners, meanOfCrossings } from './crossings';
import { AXIS_INDEX, isJustBeforeCut } from './cut';
import type { Cut } from './mesh';

/** Water's surface is found like the solid one, then lowered by this much. */
export const WATER_DROP_STUDS = STUDS_PER_CELL / 2;

const UP = 2;
/** The corners on the low side of each axis, as a mask. */
const LOW_CORNERS = [0x0f, 0x33, 0x55];
/** Keeps the cut face of water behind that of a solid which shares its plane. */
const WATER_CUT_INSET_CELLS = 0.02;

const SHIFT_CELLS = Float64Array.from(MATERIALS, ({ shape }) =>
  shape.kind === 'shift' ? shape.cells : 0,
);
/** A step so long that every vertex rounds to the centre stands for cubify. */
const STEP_CELLS = Float64Array.from(MATERIALS, ({ shape }) =>
  shape.kind === 'quantize' ? shape.cells : shape.kind === 'cubify' ? 2 : 0,
);
/** By material, the bits of a voxel that `fullestMaterial` compares: none unless it is solid. */
const FULLNESS_BITS = Uint16Array.from({ length: 32 }, (_, material) =>
  isSolid(material) ? withoutWater(-1) : 0,
);

/** The caller fills `corners`, calls a `place` method and reads the result. Nothing is allocated. */
export class CellVertex {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** That of one of the quads that meet here, chosen so that a lone voxel's material shows. */
  material = 0;

  constructor(public cut: Cut | undefined) {}

  /** `mask` has a bit for each solid corner. */
  placeSolid(mask: number, cellX: number, cellY: number, cellZ: number): void {
    const { cut } = this;
    const isOnCut = cut !== undefined && isJustBeforeCut(cut, cellX, cellY, cellZ);
    this.material = materialOf(corners[FIRST_CROSSED_CORNER[mask]]);
    meanOfCrossings(isOnCut ? this.extrudeAcross(cut, mask) : mask, this);

    const fullest = fullestMaterial();
    if (SHIFT_CELLS[fullest] > 0) this.shift(fullest, cellX, cellY, cellZ);
    else if (STEP_CELLS[fullest] > 0) this.quantize(fullest);
    if (isOnCut) this.setAlong(cut, 0.5);
  }

  /** `mask` has a bit for each corner that is not air. The vertex is not yet lowered. */
  placeWater(mask: number, cellX: number, cellY: number, cellZ: number): void {
    const { cut } = this;
    const isOnCut = cut !== undefined && isJustBeforeCut(cut, cellX, cellY, cellZ);
    const inside = isOnCut ? this.extrudeAcross(cut, mask) : mask;
    this.material = WATER;
    for (let corner = 0; corner < 8; corner++) {
      corners[corner] = filledToWaterLevel(corners[corner]);
    }
    meanOfCrossings(inside, this);
    this.tuckIntoShore(inside);
    if (!isOnCut) return;
    const plane = cut.axis === 'y' ? 0.5 + WATER_DROP_STUDS / STUDS_PER_CELL : 0.5;
    const inset = cut.keeps === 'below' ? -WATER_CUT_INSET_CELLS : WATER_CUT_INSET_CELLS;
    this.setAlong(cut, Math.min(plane + inset, 1));
  }

  /**
   * Where level water ends against dry land, the mean would leave a gap or climb the bank. The
   * vertex goes on, level, to the middle of the land, and sinks only if the land is lower there.
   */
  private tuckIntoShore(mask: number): void {
    let wetColumns = 0;
    let level = 0;
    let landColumns = 0;
    let landX = 0;
    let landZ = 0;
    let landTop = 1;
    for (let low = 0; low < 8; low++) {
      if (low & UP) continue;
      if (!((mask >> low) & 1)) return;
      const isOpenAbove = !((mask >> (low | UP)) & 1);
      if (!isOpenAbove && !isSolid(corners[low | UP])) return;
      if (isOpenAbove && isWet(corners[low])) {
        wetColumns++;
        level += (occupancyByteOf(corners[low]) + 1) / 256;
        continue;
      }
      landColumns++;
      landX += low >> 2;
      landZ += low & 1;
      // The land's own surface there is a mean with the lower bed beside it.
      if (isOpenAbove)
        landTop = Math.min(landTop, 0.5 + (0.75 * occupancyByteOf(corners[low])) / 256);
    }
    if (wetColumns === 0 || landColumns === 0) return;
    this.x = landX / landColumns;
    this.y = Math.min(level / wetColumns, landTop);
    this.z = landZ / landColumns;
  }

  private shift(material: number, cellX: number, cellY: number, cellZ: number): void {
    const cells = SHIFT_CELLS[material];
    let hash = Math.imul(cellX, 0x8da6b343) ^ Math.imul(cellY, 0xd8163841);
    hash = Math.imul(hash ^ (hash >>> 15) ^ Math.imul(cellZ, 0xcb1ab31f), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
    this.x = withinCell(this.x + cells * signedShare(hash));
    this.y = withinCell(this.y + cells * signedShare(hash >> 10));
    this.z = withinCell(this.z + cells * signedShare(hash >> 20));
  }

  private quantize(material: number): void {
    const stepCells = STEP_CELLS[material];
    this.x = stepFromCentre(this.x, stepCells);
    this.y = stepFromCentre(this.y, stepCells);
    this.z = stepFromCentre(this.z, stepCells);
  }

  /** Repeats the kept corners beyond the cut, so that the surface meets its plane squarely. */
  private extrudeAcross(cut: Cut, mask: number): number {
    const axis = AXIS_INDEX[cut.axis];
    const bit = AXIS_BITS[axis];
    const keptBit = cut.keeps === 'below' ? 0 : bit;
    for (let corner = 0; corner < 8; corner++) {
      corners[corner] = corners[(corner & ~bit) | keptBit];
    }
    const low = (mask >> keptBit) & LOW_CORNERS[axis];
    return low | (low << bit);
  }

  private setAlong(cut: Cut, cells: number): void {
    if (cut.axis === 'x') this.x = cells;
    else if (cut.axis === 'y') this.y = cells;
    else this.z = cells;
  }
}

/** Water alone, or a shore voxel. Only these have quads of water. */
export function isWet(voxel: Voxel): boolean {
  return materialOf(voxel) === WATER || waterByteOf(voxel) > 0;
}

/** Whether a voxel lies behind the solid surface, or behind water's, for which solids count too. */
export function isInside(voxel: Voxel, isWater: boolean): boolean {
  return isWater ? voxel !== EMPTY : isSolid(voxel);
}

/** Without its water byte, a fuller voxel is a greater number. A tie goes to the later material. */
function fullestMaterial(): number {
  const lowX = greater(greater(fullness(0), fullness(1)), greater(fullness(2), fullness(3)));
  const highX = greater(greater(fullness(4), fullness(5)), greater(fullness(6), fullness(7)));
  return materialOf(greater(lowX, highX));
}

function fullness(corner: number): number {
  return corners[corner] & FULLNESS_BITS[corners[corner] & 31];
}

/** Without a branch, which the processor would often guess wrong. */
function greater(a: number, b: number): number {
  return a - ((a - b) & ((a - b) >> 31));
}

/** Gives a shore voxel its water byte as its occupancy. It stays both solid and wet. */
function filledToWaterLevel(voxel: Voxel): Voxel {
  const water = waterByteOf(voxel);
  return water === 0 ? voxel : (voxel & ~(FULL_BYTE << 5)) | (water << 5);
}

/** Between -1 and 1, from the lowest ten bits. */
function signedShare(bits: number): number {
  return ((bits & 1023) - 511.5) / 512;
}

/** Clamps from 0 to 1, exactly. Half of all shifts leave the cell, so a branch would be slow. */
function withinCell(cells: number): number {
  return positivePart(cells) - positivePart(cells - 1);
}

function positivePart(value: number): number {
  return (value + Math.abs(value)) / 2;
}

/** Halves round away from the centre. */
function stepFromCentre(cells: number, stepCells: number): number {
  const offset = cells - 0.5;
  const steps = Math.floor(Math.abs(offset) / stepCells + 0.5 + 1e-9);
  return 0.5 + Math.sign(offset) * steps * stepCells;
}
