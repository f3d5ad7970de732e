import { MATERIALS } from '../datatypes/materials';
import { makeBox, movedBox, union, type CellBox } from './box';
import { CHUNK_CELLS, CHUNK_VOXELS } from './chunk';
import type { VoxelGrid } from './grid';
import { lengthOfRun, voxelOfRun, type Runs } from './runs';
import { EMPTY, materialOf, occupancyByteOf } from './voxel';

/** What a grid holds. As JSON it is the `terrain` of the command line's output. */
export interface TerrainFigures {
  /** Those that are not air. */
  readonly voxels: number;
  /** The sum of their occupancy bytes. */
  readonly byteSum: number;
  /** Voxels by the material's name, in the order of `MATERIALS`, without those that have none. */
  readonly materials: Readonly<Record<string, number>>;
  /** Cells, both inclusive; null when there are no voxels. */
  readonly min: readonly [x: number, y: number, z: number] | null;
  readonly max: readonly [x: number, y: number, z: number] | null;
}

interface ChunkFigures {
  readonly counts: Uint32Array;
  readonly byteSum: number;
  /** In cells from the chunk's corner. */
  readonly bounds: CellBox;
}

/** Runs never change, so measuring again costs only the chunks that were written since. */
const figuresByRuns = new WeakMap<Runs, ChunkFigures>();

export function measureGrid(grid: VoxelGrid): TerrainFigures {
  const counts = new Float64Array(MATERIALS.length);
  let byteSum = 0;
  let bounds: CellBox | undefined;
  for (const { x, y, z, runs } of grid.chunks()) {
    const figures = figuresByRuns.get(runs) ?? measureRuns(runs);
    figuresByRuns.set(runs, figures);
    for (let index = 0; index < counts.length; index++) counts[index] += figures.counts[index];
    byteSum += figures.byteSum;
    const edge = CHUNK_CELLS;
    bounds = union(bounds, movedBox(figures.bounds, x * edge, y * edge, z * edge));
  }
  const present = MATERIALS.filter(({ index }) => counts[index] > 0);
  return {
    voxels: counts.reduce((sum, count) => sum + count),
    byteSum,
    materials: Object.fromEntries(present.map(({ name, index }) => [name, counts[index]])),
    min: bounds ? [bounds.minX, bounds.minY, bounds.minZ] : null,
    max: bounds ? [bounds.maxX - 1, bounds.maxY - 1, bounds.maxZ - 1] : null,
  };
}

function measureRuns(runs: Runs): ChunkFigures {
  const counts = new Uint32Array(MATERIALS.length);
  let byteSum = 0;
  // One bit for each layer along the axis that holds a voxel.
  let [xs, ys, zs] = [0, 0, 0];
  for (let run = 0, start = 0; run < runs.length; run++) {
    const length = run === runs.length - 1 ? CHUNK_VOXELS - start : lengthOfRun(runs[run]);
    const voxel = voxelOfRun(runs[run]);
    const last = start + length - 1;
    if (voxel !== EMPTY) {
      counts[materialOf(voxel)] += length;
      byteSum += occupancyByteOf(voxel) * length;
      xs |= layersBetween(start >> 10, last >> 10);
      ys |= layersBetween(start >> 5, last >> 5);
      zs |= layersBetween(start, last);
    }
    start += length;
  }
  const lowest = (layers: number): number => 31 - Math.clz32(layers & -layers);
  const end = (layers: number): number => 32 - Math.clz32(layers);
  const bounds = makeBox(lowest(xs), lowest(ys), lowest(zs), end(xs), end(ys), end(zs));
  return { counts, byteSum, bounds };
}

/** The bits from `first` to `last`, both taken modulo 32. */
function layersBetween(first: number, last: number): number {
  if (last - first >= 31) return -1;
  const bits = (2 << (last - first)) - 1;
  return (bits << (first & 31)) | (bits >>> (-first & 31));
}
