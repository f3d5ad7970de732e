import type { VoxelGrid } from '../voxels/grid';
import { SurfaceBuilder } from './builder';
import { addCoarseLevels } from './coarsen';
import { buildCubes } from './cubes';
import { mayHaveSurface, meshJob, type MeshJob } from './job';
import { WHOLE_SMOOTH_VIEW, type ChunkMesh, type Surface } from './mesh';
import { openField } from './open-field';
import { buildSurfaceNet, cellsOfVertices } from './surface-nets';

const builder = new SurfaceBuilder();

/** A smooth mesh also gets its coarser levels, unless `levels` says otherwise. */
export function meshChunk(job: MeshJob, levels: 'all' | 'finest' = 'all'): ChunkMesh {
  const { hasWater } = openField(job.field);
  const surface = (isWater: boolean): Surface | undefined => {
    if (job.view.style === 'blocks') {
      buildCubes(job, isWater, builder);
      builder.endLevel();
    } else {
      buildSurfaceNet(job, isWater, builder);
      builder.endLevel();
      if (levels === 'all') addCoarseLevels(builder, cellsOfVertices(builder));
    }
    return builder.take();
  };
  const { x, y, z } = job;
  return { x, y, z, solid: surface(false), water: hasWater ? surface(true) : undefined };
}

/** The whole terrain as Roblox draws it, at full detail, one chunk that has a surface at a time. */
export function* meshGrid(grid: VoxelGrid): Generator<ChunkMesh> {
  for (const at of grid.chunks().sort((a, b) => a.x - b.x || a.z - b.z || a.y - b.y)) {
    if (!mayHaveSurface(grid, at, WHOLE_SMOOTH_VIEW)) continue;
    const mesh = meshChunk(meshJob(grid, at, WHOLE_SMOOTH_VIEW), 'finest');
    if (mesh.solid || mesh.water) yield mesh;
  }
}
