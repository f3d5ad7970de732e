import assert from 'node:assert/strict';
import ndarray from 'ndarray';
import surfaceNets from 'surface-nets';
import { meshGrid } from '../../engine/mesh/mesher';
import { readBox } from '../../engine/voxels/blocks';
import { makeBox } from '../../engine/voxels/box';
import { VoxelGrid } from '../../engine/voxels/grid';
import { occupancyByteOf } from '../../engine/voxels/voxel';
import { hills } from '../voxels/hills';
import { timed, type Benchmark } from './benchmark';

const EDGE_CELLS = 128;

const benchmark: Benchmark = {
  title: 'Meshing a 128^3 landscape, with normals and materials',
  reach: 1 / 3,
  aim: 1 / 10,
  prepare(scale) {
    const width = Math.round(EDGE_CELLS * Math.sqrt(scale));
    const grid = hills(width, EDGE_CELLS, 0);
    // With a layer of air around it, so that both close the sides and the bottom.
    const voxels = readBox(grid, makeBox(-1, -1, -1, width + 1, EDGE_CELLS + 1, width + 1));
    const values = Float32Array.from(voxels, (voxel) =>
      voxel === 0 ? 0.5 : -(occupancyByteOf(voxel) + 1) / 256,
    );
    const field = ndarray(values, [width + 2, EDGE_CELLS + 2, width + 2]);
    const baseline = () => surfaceNets(field, 0).cells.length;
    const ours = (fresh: VoxelGrid) => [...meshGrid(fresh)];
    // The mesher remembers where it was in the runs that it has seen, so each round gets new ones.
    const copy = () =>
      VoxelGrid.fromChunks(grid.chunks().map((chunk) => ({ ...chunk, runs: chunk.runs.slice() })));

    // Each makes two triangles for every edge that crosses the surface.
    const triangles = baseline();
    const check = (meshes: ReturnType<typeof ours>) => {
      const indices = meshes.reduce((sum, { solid }) => sum + (solid?.indices.length ?? 0), 0);
      assert.equal(indices / 3, triangles);
    };
    check(ours(copy()));
    return [
      {
        name: `${triangles} triangles`,
        baselineName: 'npm surface-nets',
        ours: () => timed(ours.bind(undefined, copy()), check),
        baseline: () => timed(baseline, (count) => assert.equal(count, triangles)),
      },
    ];
  },
};

export default benchmark;
