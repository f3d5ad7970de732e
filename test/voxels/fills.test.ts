import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CFrame } from '../../engine/datatypes/cframe';
import { AIR, WATER } from '../../engine/datatypes/materials';
import { readBox, writeBox } from '../../engine/voxels/blocks';
import { makeBox, movedBox, volumeOf, type Point } from '../../engine/voxels/box';
import { applyEdit, boundsOfEdit, type Edit } from '../../engine/voxels/edit';
import { measureGrid } from '../../engine/voxels/figures';
import { VoxelGrid } from '../../engine/voxels/grid';
import { filledVoxel } from '../../engine/voxels/merge';
import { shapeOf, type Solid } from '../../engine/voxels/shapes';
import { makeVoxel } from '../../engine/voxels/voxel';
import {
  anyCell,
  anyEdits,
  anyFill,
  anyMaterial,
  cellsOf,
  contentOf,
  gridOf,
  material,
  point,
  region,
} from './arbitrary';

const [SAND, MUD] = ['Sand', 'Mud'].map(material);
const CELL = makeBox(0, 0, 0, 1, 1, 1);

function moved(edit: Edit, by: Point): Edit {
  const shift = <T extends Point>(at: T) => ({
    ...at,
    ...point(at.x + 4 * by.x, at.y + 4 * by.y, at.z + 4 * by.z),
  });
  if ('frame' in edit) return { ...edit, frame: shift(edit.frame) };
  if ('center' in edit) return { ...edit, center: shift(edit.center) };
  return 'box' in edit ? { ...edit, box: movedBox(edit.box, by.x, by.y, by.z) } : edit;
}

/** The fill with none of its shortcuts. */
function fillEachVoxel(grid: VoxelGrid, edit: Solid & { material: number }) {
  const shape = shapeOf(edit);
  const voxels = readBox(grid, shape.bounds);
  let index = 0;
  for (const { x, y, z } of cellsOf(shape.bounds)) {
    const byte = shape.byteAt(x, y, z);
    if (byte > 0)
      voxels[index] = filledVoxel(shape.replaces ? 0 : voxels[index], edit.material, byte);
    index++;
  }
  writeBox(grid, shape.bounds, voxels);
}

function expectSameAsEachVoxel(before: Edit[], fill: Edit) {
  const slow = gridOf(...before);
  fillEachVoxel(slow, fill as Solid & { material: number });
  expect(contentOf(gridOf(...before, fill))).toEqual(contentOf(slow));
}

test('a fill moved by whole voxels gives the same voxels, moved', () => {
  fc.assert(
    fc.property(anyFill(96), anyCell(3000), (fill, by) => {
      const bounds = boundsOfEdit(fill);
      const there = gridOf(moved(fill, by));
      const here = gridOf(fill);
      const voxels = readBox(there, movedBox(bounds, by.x, by.y, by.z));
      expect(voxels.join()).toBe(readBox(here, bounds).join());
      expect(measureGrid(there).byteSum).toBe(measureGrid(here).byteSum);
    }),
  );
});

test('filling and skipping by boxes gives what visiting each voxel gives', () => {
  fc.assert(fc.property(anyEdits, anyFill(160), expectSameAsEachVoxel), { numRuns: 80 });
});

test('so does a block or a ball that covers whole chunks', () => {
  const ground = [region('Water', -64, -64, -64, 64, 0, 64), region('Mud', 0, 0, 0, 40, 9, 70)];
  const quarterTurn = new CFrame(3, -2, 5.5, 0, 0, 1, 0, 1, 0, -1, 0, 0);
  for (const material of [SAND, WATER, AIR]) {
    const size = point(530, 270, 290.5);
    expectSameAsEachVoxel(ground, { kind: 'block', frame: quarterTurn, size, material });
    expectSameAsEachVoxel(ground, {
      kind: 'ball',
      center: point(64, 60, 70),
      radius: 130,
      material,
    });
  }
});

test('a cylinder turned a quarter in float32 is the upright one, turned', () => {
  const cos = Math.cos(Math.fround(Math.PI / 2));
  const count = (frame: CFrame) =>
    measureGrid(gridOf({ kind: 'cylinder', frame, height: 8, radius: 60, material: SAND })).byteSum;
  expect(count(new CFrame(0, 0, 0, cos, -1, 0, 1, cos, 0, 0, 0, 1))).toBe(count(CFrame.IDENTITY));
});

test('what is not a number, or lies beyond the world, fills nothing', () => {
  const grid = gridOf(
    { kind: 'ball', center: point(NaN, 0, 0), radius: 8, material: SAND },
    { kind: 'ball', center: point(0, 0, 0), radius: NaN, material: SAND },
    { kind: 'ball', center: point(2 ** 34, 0, 0), radius: 8, material: SAND },
    { kind: 'block', frame: CFrame.at(0, Infinity, 0), size: point(4, 4, 4), material: SAND },
    { kind: 'block', frame: CFrame.at(1, 1, 1), size: point(0, 0, 0), material: SAND },
  );
  expect(measureGrid(grid).voxels).toBe(0);
});

describe('over an existing voxel', () => {
  const shore = makeVoxel(SAND, 100, 200);

  test.each([
    ['water goes to the water byte of a partial solid', makeVoxel(SAND, 100), WATER, 200, shore],
    ['less water than is there changes nothing', shore, WATER, 50, shore],
    ['full water ties with a full solid', makeVoxel(SAND, 255), WATER, 255, makeVoxel(WATER, 255)],
    ['a fuller solid keeps the water', shore, MUD, 150, makeVoxel(MUD, 150, 200)],
    ['a full solid holds no water', shore, MUD, 255, makeVoxel(MUD, 255)],
    ['air takes from both', shore, AIR, 175, makeVoxel(SAND, 80, 80)],
    ['full air leaves nothing', shore, AIR, 255, 0],
  ])('%s', (_, old, material, byte, expected) => {
    expect(filledVoxel(old, material, byte)).toBe(expected);
  });

  test.each([
    ['keeps the bytes', shore, SAND, MUD, makeVoxel(MUD, 100, 200)],
    ['to Air clears', shore, SAND, AIR, 0],
    ['from Air fills', 0, AIR, MUD, makeVoxel(MUD, 255)],
    ['from Water dries a shore', shore, WATER, AIR, makeVoxel(SAND, 100)],
    ['leaves other materials', shore, MUD, AIR, shore],
  ])('replacing %s', (_, old, from, to, expected) => {
    const write: Edit = { kind: 'write', box: CELL, voxels: Uint32Array.of(old) };
    expect(gridOf(write, { kind: 'replace', box: CELL, from, to }).voxelAt(0, 0, 0)).toBe(expected);
  });
});

test('the largest fill and replacement take little memory', () => {
  fc.assert(
    fc.property(anyMaterial, (to) => {
      const box = makeBox(-199, -203, -190, 201, 197, 210);
      const grid = gridOf({ kind: 'region', box, material: SAND });
      expect(grid.byteSize).toBeLessThan(volumeOf(box) / 8);
      applyEdit(grid, { kind: 'replace', box, from: SAND, to });
      expect(measureGrid(grid).voxels).toBe(to === AIR ? 0 : volumeOf(box));
      expect(grid.byteSize).toBeLessThan(volumeOf(box) / 2);
    }),
    { numRuns: 2 },
  );
});
