import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MATERIALS } from '../../engine/datatypes/materials';
import { readBox } from '../../engine/voxels/blocks';
import { containsCell, makeBox, volumeOf } from '../../engine/voxels/box';
import { byteSizeOfCopy, copyBox, pasteBounds } from '../../engine/voxels/copy';
import { applyEdit } from '../../engine/voxels/edit';
import { measureGrid } from '../../engine/voxels/figures';
import { VoxelGrid } from '../../engine/voxels/grid';
import { packRuns, unpackRuns, voxelInRuns } from '../../engine/voxels/runs';
import { materialOf, occupancyByteOf } from '../../engine/voxels/voxel';
import {
  anyBox,
  anyCell,
  anyEdits,
  anyWrite,
  cellsOf,
  contentOf,
  gridOf,
  point,
  region,
} from './arbitrary';
import { hills } from './hills';

/** All that `anyEdits` can reach. */
const NEAR = makeBox(-24, -24, -24, 26, 26, 26);

test('runs unpack to what was packed', () => {
  const run = fc.tuple(
    fc.nat(2 ** 21 - 1),
    fc.constantFrom(1, 2, 49, 2047, 2048, 2049, 4096, 5000),
  );
  fc.assert(
    fc.property(fc.array(run, { minLength: 1 }), fc.nat(), (pairs, probe) => {
      const voxels = Uint32Array.from(
        pairs.flatMap(([voxel, length]) => Array(length).fill(voxel)),
      );
      const runs = packRuns(voxels);
      const unpacked = new Uint32Array(voxels.length);
      unpackRuns(runs, unpacked);
      expect(unpacked.join()).toBe(voxels.join());
      expect(voxelInRuns(runs, probe % voxels.length)).toBe(voxels[probe % voxels.length]);
    }),
    { numRuns: 40 },
  );
});

test('a box reads back as it was written, and nothing around it changes', () => {
  fc.assert(
    fc.property(anyEdits, anyWrite(70), anyCell(24), (edits, write, { x, y, z }) => {
      const grid = gridOf(...edits, write);
      expect(readBox(grid, write.box).join()).toBe(write.voxels.join());
      if (containsCell(write.box, x, y, z)) return;
      expect(grid.voxelAt(x, y, z)).toBe(gridOf(...edits).voxelAt(x, y, z));
    }),
    { numRuns: 40 },
  );
});

test('a reused array holds air beyond the edge of the world', () => {
  const grid = gridOf(region('Sand', 32760, 0, 0, 32780, 1, 1));
  const voxels = readBox(grid, makeBox(32767, 0, 0, 32769, 1, 1), Uint32Array.of(7, 7));
  expect(Array.from(voxels, materialOf)).toEqual([6, 0]);
});

test('figures are those of counting each voxel', () => {
  fc.assert(
    fc.property(anyEdits, (edits) => {
      const grid = gridOf(...edits);
      const cells = [...cellsOf(NEAR)].filter(({ x, y, z }) => grid.voxelAt(x, y, z) !== 0);
      const voxels = cells.map(({ x, y, z }) => grid.voxelAt(x, y, z));
      const names = voxels.map((voxel) => MATERIALS[materialOf(voxel)].name);
      const corner = (pick: (...values: number[]) => number) =>
        cells.length === 0
          ? null
          : (['x', 'y', 'z'] as const).map((a) => pick(...cells.map((c) => c[a])));
      const materials: Record<string, number> = {};
      for (const name of names) materials[name] = (materials[name] ?? 0) + 1;
      expect(measureGrid(grid)).toEqual({
        voxels: voxels.length,
        byteSum: voxels.reduce((sum, voxel) => sum + occupancyByteOf(voxel), 0),
        materials,
        min: corner(Math.min),
        max: corner(Math.max),
      });
    }),
    { numRuns: 30 },
  );
});

test('posted changes keep a mirror equal, through a clear too', () => {
  fc.assert(
    fc.property(fc.array(fc.option(anyEdits)), (batches) => {
      const [grid, mirror] = [new VoxelGrid(), new VoxelGrid()];
      for (const edits of batches) {
        for (const edit of edits ?? [{ kind: 'clear' } as const]) applyEdit(grid, edit);
        for (const chunk of structuredClone(grid.takeChanges())) mirror.setChunk(chunk);
        expect(contentOf(mirror)).toEqual(contentOf(grid));
      }
      expect(grid.takeChanges()).toEqual([]);
    }),
    { numRuns: 30 },
  );
});

test('chunks keep their voxels when more are written than stay unpacked', () => {
  const grid = new VoxelGrid();
  for (const name of ['Sand', 'Air', 'Mud']) {
    const y = name === 'Mud' ? 1 : 0;
    for (let x = 0; x < 500 * 32; x += name === 'Air' ? 64 : 32) {
      applyEdit(grid, region(name, x, y, 0, x + 1, y + 1, 1));
    }
  }
  expect(measureGrid(grid).materials).toEqual({ Sand: 250, Mud: 500 });
});

test('a paste puts the copy over what is there, with its air only if asked', () => {
  const corners = fc.oneof(anyCell(20), fc.constant(undefined));
  fc.assert(
    fc.property(anyEdits, anyEdits, anyBox(24), corners, fc.boolean(), (a, b, box, to, withAir) => {
      const source = gridOf(...a);
      const copied = readBox(source, box);
      const copy = copyBox(source, box);
      source.clear();
      const corner = to ?? point(box.minX, box.minY, box.minZ);
      const target = pasteBounds(copy, corner);
      const under = readBox(gridOf(...b), target);
      const voxels = copied.map((voxel, index) => (withAir ? voxel : voxel || under[index]));
      expect(
        contentOf(gridOf(...b, { kind: 'paste', copy, corner, pastesEmptyCells: withAir })),
      ).toEqual(contentOf(gridOf(...b, { kind: 'write', box: target, voxels })));
    }),
    { numRuns: 60 },
  );
});

test('a copy of the greatest extents holds only what is there, and restores it', () => {
  const grid = hills(64, 40, 16);
  const before = contentOf(grid);
  const copy = copyBox(grid, makeBox(-32000, -32000, -32000, 32001, 32001, 32001));
  expect(byteSizeOfCopy(copy)).toBeLessThan(64 * 40 * 64);
  applyEdit(grid, region('Mud', -5, -5, -5, 900, 5, 5));
  const corner = point(-32000, -32000, -32000);
  applyEdit(grid, { kind: 'paste', copy, corner, pastesEmptyCells: true });
  expect(contentOf(grid)).toEqual(before);
});

test('a map of 4096 by 256 by 4096 studs takes under a byte a voxel', () => {
  const grid = hills(1024, 64, 28);
  expect(measureGrid(grid).max).toEqual([1023, 52, 1023]);
  expect(grid.byteSize).toBeLessThan(volumeOf(makeBox(0, 0, 0, 1024, 64, 1024)));
});
