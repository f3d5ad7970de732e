import { STUDS_PER_CELL, cutToCells, cutToGrid, isOnGrid } from '../../datatypes/cells';
import { formatComponents } from '../../datatypes/float32';
import { GRASS } from '../../datatypes/materials';
import type { Region3, Region3int16 } from '../../datatypes/region3';
import { TERRAIN_MESSAGES, type TerrainMethod } from '../../datatypes/terrain-members';
import { LuauError, type Results, type Value } from '../../runtime';
import { makeBox, type Box, type CellBox, type StudBox } from '../../voxels/box';
import { applyEdit, type Edit } from '../../voxels/edit';
import type { EnumItem } from '../datatypes';
import { castEnum, castNumber, castRegion3, type Cast } from '../datatypes/casts';
import type { World } from '../world';

/** By name. A method that returns nothing may simply end. */
export type TerrainMethods = Readonly<
  Record<string, ((call: Call) => Results) | ((call: Call) => void)>
>;

/** The runtime counts work in steps, and one step is about this many voxels. */
const VOXELS_PER_STEP = 10;

/** One call of a Terrain method: its arguments, and its way to the grid and the journal. */
export class Call {
  /** The region in the arguments, if it is off the grid. */
  private asked: StudBox | undefined = undefined;

  constructor(
    readonly world: World,
    readonly method: TerrainMethod,
    private readonly args: readonly Value[],
  ) {}

  /** Positions count from 1, after `self`. */
  argument<T>(position: number, cast: Cast<T>): T {
    return cast(this.world.runtime, this.args[position - 1], position);
  }

  enumArgument(position: number, enumName: string): EnumItem {
    return castEnum(this.world.runtime, this.args[position - 1], position, enumName);
  }

  /** An index into `MATERIALS`. */
  material(position: number): number {
    return storedIndexOf(this.enumArgument(position, 'Material'));
  }

  /** The first two arguments: a region and its resolution. Warns if the region is off the grid. */
  region(): { readonly asked: Region3; readonly cells: CellBox } {
    const asked = this.argument(1, castRegion3);
    if (this.argument(2, castNumber) !== STUDS_PER_CELL) {
      throw new LuauError(TERRAIN_MESSAGES.resolution);
    }
    if (!isOnGrid(asked)) {
      this.asked = boxOf(asked, (studs) => studs);
      this.world.report.find('unaligned', () => describeCut(this.method.name, asked));
    }
    return { asked, cells: boxOf(asked, cutToCells) };
  }

  /** `voxelCount` is the work that it takes, which counts toward the run's time. */
  edit(edit: Edit, bounds: CellBox | undefined, voxelCount: number): void {
    applyEdit(this.world.grid, edit);
    this.record(bounds, voxelCount, edit);
  }

  /** For a call that only reads. */
  record(bounds: CellBox | undefined, voxelCount: number, edit?: Edit): void {
    const { journal, report, runtime } = this.world;
    if (journal) {
      const { file, line } = report.here();
      journal.record({ method: this.method.name, file, line, edit, bounds, asked: this.asked });
    }
    runtime.spend(20 + voxelCount / VOXELS_PER_STEP);
  }
}

/** A material that terrain lacks is stored as Grass. */
export function storedIndexOf(material: EnumItem): number {
  return material.materialIndex < 0 ? GRASS : material.materialIndex;
}

export function boxOf({ min, max }: Region3, convert: (studs: number) => number): Box {
  return makeBox(
    convert(min.x),
    convert(min.y),
    convert(min.z),
    convert(max.x),
    convert(max.y),
    convert(max.z),
  );
}

/** A Region3int16 includes both of its corners. */
export function cellsOfRegion({ min, max }: Region3int16): CellBox {
  return makeBox(min.x, min.y, min.z, max.x + 1, max.y + 1, max.z + 1);
}

/** Also true of a box that holds NaN. A box with no volume is not inside out. */
export function isInsideOut(box: Box): boolean {
  return !(box.minX <= box.maxX && box.minY <= box.maxY && box.minZ <= box.maxZ);
}

function describeCut(method: string, asked: Region3): string {
  const used = cutToGrid(asked);
  const { x, y, z } = used.size;
  const result = x > 0 && y > 0 && z > 0 ? '' : ', which holds no voxel';
  return (
    `${TERRAIN_MESSAGES.unaligned}: ${method} was given ${describeRegion(asked)}, and used ` +
    `${describeRegion(used)}${result}. Add :ExpandToGrid(4).`
  );
}

function describeRegion({ min, max }: Region3): string {
  return [min, max].map(({ x, y, z }) => `(${formatComponents([x, y, z], 7)})`).join(' to ');
}
