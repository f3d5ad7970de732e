import type { CFrame } from '../../datatypes/cframe';
import { Vector3 } from '../../datatypes/vector3';
import type { Part } from '../instances/part';
import type { World } from '../world';

/** The width of a column. */
export const COLUMN_STUDS = 32;
/** A part that covers more columns than this is tried by every query instead. */
const MOST_COLUMNS = 64;
/** The key of the list of those parts, which no column has. */
const EVERYWHERE = 0.5;

const indices = new WeakMap<World, PartIndex>();

/**
 * The workspace's parts by the columns that they reach, seen from above. Without it, a generator that
 * casts a ray for each prop that it places would take quadratic time. It is made at the first query.
 */
export class PartIndex {
  private readonly partsByColumn = new Map<number, Set<Part>>();
  private readonly columnsByPart = new Map<Part, readonly number[]>();
  /** Changed since the last query. */
  private readonly stale: Set<Part>;

  static of(world: World): PartIndex {
    let index = indices.get(world);
    if (!index) indices.set(world, (index = new PartIndex(world)));
    return index;
  }

  private constructor(private readonly world: World) {
    this.stale = new Set(world.parts);
    world.onPartChanged = (part) => {
      if (part.isInWorkspace) this.stale.add(part);
      else this.forget(part);
    };
  }

  /** At least the parts that reach the box between two corners, each once. */
  near(min: Vector3, max: Vector3): Set<Part> {
    for (const part of this.stale) this.update(part);
    const { parts, runtime } = this.world;
    const columns = columnsBetween(min, max, parts.size);
    const found = new Set(columns ? this.partsByColumn.get(EVERYWHERE) : parts);
    for (const column of columns ?? []) {
      for (const part of this.partsByColumn.get(column) ?? []) found.add(part);
    }
    runtime.spend((columns?.length ?? 0) + found.size * 10);
    return found;
  }

  private update(part: Part): void {
    this.forget(part);
    if (!this.world.parts.has(part)) return;
    const [min, max] = worldCornersOf(part.cframe, part.size);
    const columns = columnsBetween(min, max, MOST_COLUMNS) ?? [EVERYWHERE];
    this.columnsByPart.set(part, columns);
    for (const column of columns) {
      this.partsByColumn.set(column, (this.partsByColumn.get(column) ?? new Set<Part>()).add(part));
    }
  }

  private forget(part: Part): void {
    this.stale.delete(part);
    for (const column of this.columnsByPart.get(part) ?? []) {
      const parts = this.partsByColumn.get(column);
      parts?.delete(part);
      if (parts?.size === 0) this.partsByColumn.delete(column);
    }
    this.columnsByPart.delete(part);
  }
}

/** The corners of the box along the world's axes that holds a turned box. */
export function worldCornersOf(frame: CFrame, size: Vector3): [min: Vector3, max: Vector3] {
  const reach = (x: number, y: number, z: number): number =>
    (Math.abs(x * size.x) + Math.abs(y * size.y) + Math.abs(z * size.z)) / 2;
  const half = new Vector3(
    reach(frame.r00, frame.r01, frame.r02),
    reach(frame.r10, frame.r11, frame.r12),
    reach(frame.r20, frame.r21, frame.r22),
  );
  return [frame.position.subtract(half), frame.position.add(half)];
}

/** Undefined if there are more than `most`. Far columns may share a key, which only costs time. */
function columnsBetween(min: Vector3, max: Vector3, most: number): number[] | undefined {
  const firstX = Math.floor(min.x / COLUMN_STUDS);
  const firstZ = Math.floor(min.z / COLUMN_STUDS);
  const countX = Math.floor(max.x / COLUMN_STUDS) - firstX + 1;
  const countZ = Math.floor(max.z / COLUMN_STUDS) - firstZ + 1;
  if (!(countX * countZ <= most)) return undefined;
  return Array.from({ length: countX * countZ }, (_, index) => {
    const [x, z] = [firstX + (index % countX), firstZ + Math.floor(index / countX)];
    return ((x & 0x7fff) << 15) | (z & 0x7fff);
  });
}
