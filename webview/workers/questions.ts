import { writeGlb } from '../../engine/formats/glb';
import type { PlaceTerrain } from '../../engine/formats/place';
import { writeRbxmx } from '../../engine/formats/rbxmx';
import { castRay, type RayHit } from '../../engine/mesh/raycast';
import type { Point } from '../../engine/voxels/box';
import type { TerrainCall } from '../../engine/voxels/journal';
import type { Voxel } from '../../engine/voxels/voxel';
import type { Archive } from './archive';
import { highlightOf, type Highlight, type HighlightQuery } from './highlight';
import type { MeshFeed } from './mesh-feed';
import { overviewOf, type CallOverview } from './overview';

/** What the page may ask the keeper about the terrain on show. */
export interface Questions {
  probe(ray: ProbeRay): Probe | undefined;
  highlight(query: HighlightQuery): Highlight | undefined;
  overview(query: undefined): CallOverview;
  /** Shows the terrain after that many calls, or after all. */
  seek(step: number | undefined): void;
  export(query: ExportQuery): Promise<Uint8Array>;
}

export interface ProbeRay {
  readonly origin: Point;
  readonly direction: Point;
  readonly ignoresWater: boolean;
}

export interface Probe extends RayHit {
  readonly voxel: Voxel;
  /** The call that last wrote the voxel. One that came with the place has none. */
  readonly writer: TerrainCall | undefined;
}

export type ExportFormat = 'region' | 'terrain' | 'glb';

export interface ExportQuery extends Omit<PlaceTerrain, 'chunks'> {
  readonly format: ExportFormat;
}

export function questionsFor(archive: Archive, feed: MeshFeed): Questions {
  return {
    probe({ origin, direction, ignoresWater }) {
      const hit = castRay(feed.grid, origin, direction, { ignoresWater, view: feed.view });
      if (!hit) return undefined;
      const { replay, journal } = archive.recording;
      const index = replay.lastWriter(hit.cell, archive.step);
      const voxel = feed.grid.voxelAt(hit.cell.x, hit.cell.y, hit.cell.z);
      return { ...hit, voxel, writer: index === undefined ? undefined : journal.callAt(index) };
    },
    highlight: (query) => highlightOf(archive.recording, query),
    overview: () => overviewOf(archive.recording),
    seek: (step) => archive.seek(step),
    async export({ format, ...look }) {
      const terrain = { ...look, chunks: archive.grid.chunks() };
      if (format === 'glb') return writeGlb(terrain);
      return new TextEncoder().encode(writeRbxmx(terrain, format));
    },
  };
}
