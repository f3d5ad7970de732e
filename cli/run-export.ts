/** `--out` and `--as`. */
import fs from 'node:fs';
import { absolutePath, disk } from '../disk/disk';
import { writeAtomically } from '../disk/write';
import type { PlaceTerrain } from '../engine/formats/place';
import { folderOf } from '../engine/project/paths';
import { UsageError } from './command';
import { printable } from './terminal';

export interface Export {
  /** As the user typed it. */
  readonly path: string;
  readonly format: 'glb' | 'region' | 'terrain';
}

/** Refuses before the run what could not be written after it. */
export function planExports(paths: readonly string[], as?: string, place?: string): Export[] {
  if (as !== undefined && as !== 'region' && as !== 'terrain') {
    throw new UsageError(`--as takes region or terrain, not "${printable(as)}".`);
  }
  if (as !== undefined && !paths.some((path) => /\.rbxmx$/i.test(path))) {
    throw new UsageError('--as needs an --out that ends in .rbxmx.');
  }
  return paths.map((path) => {
    const file = absolutePath(path);
    if (!/\.(glb|rbxmx)$/i.test(path)) throw refusal(path, 'its name must end in .glb or .rbxmx');
    if (disk.kindOf(folderOf(file)) !== 'folder') throw refusal(path, 'its folder does not exist');
    if (disk.kindOf(file) === 'folder') throw refusal(path, 'it is a folder');
    if (place !== undefined && file === absolutePath(place)) {
      throw refusal(path, 'it is the --place file, whose instances would be lost');
    }
    return { path, format: /\.glb$/i.test(path) ? 'glb' : (as ?? 'region') };
  });
}

export async function writeExport({ path, format }: Export, terrain: PlaceTerrain): Promise<void> {
  const bytes =
    format === 'glb'
      ? await (await import('../engine/formats/glb')).writeGlb(terrain)
      : Buffer.from((await import('../engine/formats/rbxmx')).writeRbxmx(terrain, format));
  try {
    if (disk.kindOf(absolutePath(path)) === 'file') writeAtomically(path, bytes);
    else fs.writeFileSync(path, bytes);
  } catch (error) {
    throw error instanceof Error ? refusal(path, error.message) : error;
  }
}

function refusal(path: string, cause: string): UsageError {
  return new UsageError(printable(`cannot write ${path}: ${cause}.`));
}
