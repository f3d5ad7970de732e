import assert from 'node:assert/strict';
import { CFrame } from '../../engine/datatypes/cframe';
import { makeBox, volumeOf } from '../../engine/voxels/box';
import type { Edit } from '../../engine/voxels/edit';
import { measureGrid } from '../../engine/voxels/figures';
import { gridOf, material, point } from '../voxels/arbitrary';
import { timed, type Benchmark, type Comparison } from './benchmark';

/** 60 million voxels, and no face on a chunk's border. */
const CELLS = point(500, 240, 500);
const CORNER = point(-251, -117, -243);

/** One call takes little more than this, so ten times the work is ten calls side by side. */
function compare(name: string, calls: number, editAt: (x: number) => Edit): Comparison {
  const edits = Array.from({ length: calls }, (_, call) => editAt(CORNER.x + call * 600));
  const voxels = calls * volumeOf(makeBox(0, 0, 0, CELLS.x, CELLS.y, CELLS.z));
  return {
    name,
    baselineName: 'a new Uint8Array, filled',
    ours: () =>
      timed(
        () => gridOf(...edits),
        (grid) => assert.deepEqual(measureGrid(grid).materials, { Rock: voxels }),
      ),
    baseline: () =>
      timed(
        () => new Uint8Array(voxels).fill(255),
        (bytes) => assert.equal(bytes[voxels - 1], 255),
      ),
  };
}

const benchmark: Benchmark = {
  title: 'FillBlock and FillRegion of 60 million voxels, off chunk borders',
  reach: 3,
  aim: 1,
  prepare: (scale) => [
    // A stud short of the grid on every side, so that its outermost voxels are partly filled.
    compare('FillBlock', scale, (x) => ({
      kind: 'block',
      frame: CFrame.at(4 * x + 2 * CELLS.x, 4 * CORNER.y + 2 * CELLS.y, 4 * CORNER.z + 2 * CELLS.z),
      size: point(4 * CELLS.x - 2, 4 * CELLS.y - 2, 4 * CELLS.z - 2),
      material: material('Rock'),
    })),
    compare('FillRegion', scale, (x) => ({
      kind: 'region',
      box: makeBox(x, CORNER.y, CORNER.z, x + CELLS.x, CORNER.y + CELLS.y, CORNER.z + CELLS.z),
      material: material('Rock'),
    })),
  ],
};

export default benchmark;
