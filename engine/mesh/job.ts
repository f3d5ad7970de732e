/** Which chunks need a mesh, and what a worker needs to make one. */
import {
  intersection,
  isEmptyBox,
  makeBox,
  volumeOf,
  type CellBox,
  type Point,
} from '../voxels/box';
import { CHUNK_CELLS, cellsOfChunk, chunkKey } from '../voxels/chunk';
import type { VoxelGrid } from '../voxels/grid';
import { hashWords, type Runs } from '../voxels/runs';
import { EMPTY, isSolid } from '../voxels/voxel';
import { keptCells } from './cut';
import { BORDER_CELLS, FIELD_CELLS, type Field } from './field';
import type { MeshView } from './mesh';
import { packField } from './pack-field';

/** Plain data; x, y and z count chunks. */
export interface MeshJob extends Point {
  /** It holds air where the cut hides voxels. */
  readonly field: Field;
  readonly view: MeshView;
}

const AROUND: readonly Point[] = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => ({ x, y, z }))),
);
const FACING = AROUND.filter(({ x, y, z }) => Math.hypot(x, y, z) === 1);

/** The chunks whose meshes may differ once these have changed: they and their neighbours. */
export function chunksToMesh(changed: Iterable<Point>): Point[] {
  const chunks = new Map<number, Point>();
  for (const at of changed) {
    for (const step of AROUND) {
      const near = stepped(at, step);
      chunks.set(chunkKey(near.x, near.y, near.z), near);
    }
  }
  return [...chunks.values()];
}

/**
 * Equal keys mean equal meshes, in this grid or another. Undefined means that the chunk has no
 * surface. No chunk is unpacked to tell.
 */
export function meshKey(grid: VoxelGrid, at: Point, view: MeshView): string | undefined {
  if (!mayHaveSurface(grid, at, view)) return undefined;
  const words = new Uint32Array(2 * AROUND.length);
  AROUND.forEach((step, index) => {
    const hash = hashOfRuns(grid.runsOf(stepped(at, step)));
    words[2 * index] = hash % 2 ** 32;
    words[2 * index + 1] = hash / 2 ** 32;
  });
  const cut = view.cut && isCut(at, view) ? Object.values(view.cut).join() : '';
  return `${at.x},${at.y},${at.z} ${view.style} ${cut} ${hashWords(words).toString(36)}`;
}

/** False for air, for what the cut hides, and for a uniform chunk that others enclose. */
export function mayHaveSurface(grid: VoxelGrid, at: Point, view: MeshView): boolean {
  const voxel = grid.uniformVoxel(at);
  if (voxel === EMPTY) return false;
  if (isEmptyBox(intersection(cellsOfChunk(at), keptCells(view.cut)))) return false;
  if (voxel === undefined || isCut(at, view)) return true;
  return FACING.some((step) => {
    const near = grid.uniformVoxel(stepped(at, step));
    return near === undefined || near === EMPTY || (isSolid(voxel) && !isSolid(near));
  });
}

export function meshJob(grid: VoxelGrid, at: Point, view: MeshView): MeshJob {
  const { minX: x, minY: y, minZ: z } = fieldOf(at);
  const kept = intersection(fieldOf(at), keptCells(view.cut));
  const field = packField(
    AROUND.map((step) => grid.runsOf(stepped(at, step))),
    makeBox(
      kept.minX - x,
      kept.minY - y,
      kept.minZ - z,
      kept.maxX - x,
      kept.maxY - y,
      kept.maxZ - z,
    ),
  );
  return { x: at.x, y: at.y, z: at.z, field, view };
}

export function fieldOf(at: Point): CellBox {
  const [x, y, z] = [at.x, at.y, at.z].map((chunks) => chunks * CHUNK_CELLS - BORDER_CELLS);
  return makeBox(x, y, z, x + FIELD_CELLS, y + FIELD_CELLS, z + FIELD_CELLS);
}

function isCut(at: Point, { cut }: MeshView): boolean {
  return (
    cut !== undefined && volumeOf(intersection(fieldOf(at), keptCells(cut))) < FIELD_CELLS ** 3
  );
}

const hashesByRuns = new WeakMap<Runs, number>();

function hashOfRuns(runs: Runs): number {
  let hash = hashesByRuns.get(runs);
  if (hash === undefined) hashesByRuns.set(runs, (hash = hashWords(runs)));
  return hash;
}

function stepped(at: Point, step: Point): Point {
  return { x: at.x + step.x, y: at.y + step.y, z: at.z + step.z };
}
