import { meshJob, meshKey } from '../../engine/mesh/job';
import { WHOLE_SMOOTH_VIEW, type MeshView, type Surface } from '../../engine/mesh/mesh';
import { meshChunk } from '../../engine/mesh/mesher';
import type { VoxelGrid } from '../../engine/voxels/grid';

/** As the preview makes them: only of the chunks that have a key. */
export function surfacesOf(
  grid: VoxelGrid,
  layer: 'solid' | 'water' = 'solid',
  view: MeshView = WHOLE_SMOOTH_VIEW,
) {
  return grid
    .chunks()
    .filter((at) => meshKey(grid, at, view) !== undefined)
    .flatMap((at) => meshChunk(meshJob(grid, at, view))[layer] ?? []);
}

/** Each triangle as its three corners. */
export function trianglesOf({ positions, indices, levelEnds }: Surface, level = 0) {
  const triangles: number[][][] = [];
  for (let at = level === 0 ? 0 : levelEnds[level - 1]; at < levelEnds[level]; at += 3) {
    const corners = Array.from(indices.subarray(at, at + 3));
    triangles.push(corners.map((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]));
  }
  return triangles;
}

export const cornersOf = (surfaces: Surface[]) => surfaces.flatMap((s) => trianglesOf(s).flat());

/** The edges that are not matched by as many going the other way. A closed surface has none. */
export function openEdges(triangles: number[][][]) {
  const balance = new Map<string, number>();
  for (const corners of triangles) {
    const names = corners.map(String);
    names.forEach((from, index) => {
      const to = names[(index + 1) % 3];
      if (from === to) return;
      const edge = from < to ? `${from} ${to}` : `${to} ${from}`;
      balance.set(edge, (balance.get(edge) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return [...balance].filter(([, count]) => count !== 0);
}

/** In cubic studs; positive when the triangles face outward. */
export function enclosedVolume(triangles: number[][][]) {
  const determinant = ([a, b, c]: number[][]) =>
    a[0] * (b[1] * c[2] - b[2] * c[1]) +
    a[1] * (b[2] * c[0] - b[0] * c[2]) +
    a[2] * (b[0] * c[1] - b[1] * c[0]);
  return triangles.reduce((sum, corners) => sum + determinant(corners), 0) / 6;
}
