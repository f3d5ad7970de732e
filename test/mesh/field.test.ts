import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keptCells } from '../../engine/mesh/cut';
import { FIELD_CELLS, placeAt } from '../../engine/mesh/field';
import { fieldOf, meshJob } from '../../engine/mesh/job';
import { WHOLE_SMOOTH_VIEW, type Cut } from '../../engine/mesh/mesh';
import { openField, solidLimits, voxelAt } from '../../engine/mesh/open-field';
import { isWet } from '../../engine/mesh/vertex';
import { readBox } from '../../engine/voxels/blocks';
import { containsCell, type Point } from '../../engine/voxels/box';
import type { VoxelGrid } from '../../engine/voxels/grid';
import { isSolid } from '../../engine/voxels/voxel';
import { anyEdits, cellsOf, gridOf, point, region } from '../voxels/arbitrary';
import { hills } from '../voxels/hills';

const anyCut: fc.Arbitrary<Cut | undefined> = fc.option(
  fc.record({
    axis: fc.constantFrom('x', 'y', 'z'),
    cell: fc.integer({ min: -40, max: 40 }),
    keeps: fc.constantFrom('below', 'above'),
  }),
  { nil: undefined, freq: 3 },
);
const anyChunk = fc.record({
  x: fc.integer({ min: -1, max: 0 }),
  y: fc.integer({ min: -1, max: 0 }),
  z: fc.integer({ min: -1, max: 0 }),
});

function expectTheGridsVoxels(grid: VoxelGrid, at: Point, cut: Cut | undefined) {
  const { hasWater } = openField(meshJob(grid, at, { style: 'smooth', cut }).field);
  const box = fieldOf(at);
  const kept = keptCells(cut);
  const voxels = readBox(grid, box);
  const cells = [...cellsOf(box)];
  const shown = cells.map(({ x, y, z }, at) => (containsCell(kept, x, y, z) ? voxels[at] : 0));
  const wrong = cells.find(
    ({ x, y, z }, at) => voxelAt(placeAt(x - box.minX, y - box.minY, z - box.minZ)) !== shown[at],
  );
  expect(wrong).toBeUndefined();
  expect(hasWater).toBe(shown.some(isWet));

  const solids = cells.filter((_, at) => isSolid(shown[at]));
  const limits = (['x', 'y', 'z'] as const).flatMap((axis, index) => {
    const layers = new Set(
      solids.map((cell) => cell[axis] - [box.minX, box.minY, box.minZ][index]),
    );
    return [Math.min(FIELD_CELLS, ...layers), Math.max(-1, ...layers)];
  });
  expect([...solidLimits]).toEqual(limits);
}

test('a field holds the voxels in and around its chunk, and air where a cut hides them', () => {
  fc.assert(
    fc.property(anyEdits, anyChunk, anyCut, (edits, at, cut) =>
      expectTheGridsVoxels(gridOf(...edits), at, cut),
    ),
    { numRuns: 40 },
  );
});

test('so does the field of a chunk amid hills, whose neighbours have many runs', () => {
  const grid = hills(96, 96, 40);
  expectTheGridsVoxels(grid, point(1, 1, 1), undefined);
  expectTheGridsVoxels(grid, point(1, 1, 1), { axis: 'z', cell: 50, keeps: 'above' });
});

test('level ground is held as one row', () => {
  const grid = gridOf(region('Grass', -40, -40, -40, 80, 9, 80));
  const { spans, rows } = meshJob(grid, point(0, 0, 0), WHOLE_SMOOTH_VIEW).field;
  expect(spans).toHaveLength(1);
  expect(rows.filter((row) => row === 1)).toHaveLength(FIELD_CELLS * (2 + 9));
});
