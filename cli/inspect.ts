import { parseArgs } from 'node:util';
import { STUDS_PER_CELL } from '../engine/datatypes/cells';
import { absolutePath, disk } from '../disk/disk';
import type { Place, PlaceInstance } from '../engine/formats/place';
import { readPlace } from '../engine/formats/read-place';
import { measureGrid, type TerrainFigures } from '../engine/voxels/figures';
import { VoxelGrid } from '../engine/voxels/grid';
import { UsageError, type Command } from './command';
import { printable } from './terminal';

export const command: Command = {
  help: `Usage: voxlens inspect FILE [--json]

Gives the figures of the terrain in a .rbxl, .rbxlx, .rbxm or .rbxmx file: that of its
Terrain, else of its first TerrainRegion. Cells are 4 studs wide.

  --json   Print { "terrain": { "voxels", "byteSum", "materials", "min", "max" } }.
           min and max are cells, both included, or null when there are no voxels.

Exits with 2 if the file cannot be read, and says what is wrong with it.
`,

  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      options: { json: { type: 'boolean' } },
      allowPositionals: true,
    });
    if (positionals.length !== 1) {
      throw new UsageError('inspect takes one file. See voxlens inspect --help.');
    }
    const place = readPlaceFile(positionals[0]);
    const terrain = measureGrid(VoxelGrid.fromChunks(place.terrain.chunks));
    console.log(values.json ? JSON.stringify({ terrain }) : describe(terrain, place));
    return 0;
  },
};

/** `path` is as the user typed it. Whatever keeps the file from being read is a usage error. */
export function readPlaceFile(path: string): Place {
  try {
    const file = absolutePath(path);
    const bytes = disk.readBytes(file);
    if (bytes) return readPlace(bytes);
    throw new Error(disk.kindOf(file) === 'folder' ? 'it is a folder' : 'there is no such file');
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new UsageError(printable(`cannot read ${path}: ${error.message}.`));
  }
}

function describe({ voxels, materials, min, max }: TerrainFigures, { roots }: Place): string {
  const row = (label: string, text: string): string => `${label.padEnd(14)}${text}`;
  const instances = row('Instances', count(countInstances(roots)));
  if (!min || !max) return [row('Voxels', '0'), instances].join('\n');

  const ends = max.map((cell) => cell + 1);
  const inStuds = (cells: readonly number[]): number[] => cells.map((n) => n * STUDS_PER_CELL);
  const size = ends.map((end, axis) => end - min[axis]);
  const width = count(voxels).length;
  const byMaterial = Object.entries(materials)
    .sort(([, a], [, b]) => b - a)
    .map(([name, amount]) => row(`  ${name}`, count(amount).padStart(width)));
  return [
    row('Voxels', count(voxels)),
    ...byMaterial,
    row('Cells', extent(min, max, size)),
    row('Studs', extent(inStuds(min), inStuds(ends), inStuds(size))),
    instances,
  ].join('\n');
}

function extent(from: readonly number[], to: readonly number[], size: readonly number[]): string {
  return `(${from.join(', ')}) to (${to.join(', ')}), ${size.join(' x ')}`;
}

function count(amount: number): string {
  return amount.toLocaleString('en-US');
}

function countInstances(instances: readonly PlaceInstance[]): number {
  return instances.reduce((sum, { children }) => sum + 1 + countInstances(children), 0);
}
