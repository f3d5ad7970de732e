import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CFrame } from '../../engine/datatypes/cframe';
import { makeBox } from '../../engine/voxels/box';
import { copyBox } from '../../engine/voxels/copy';
import type { Edit } from '../../engine/voxels/edit';
import { measureGrid } from '../../engine/voxels/figures';
import { Journal } from '../../engine/voxels/journal';
import { Replay } from '../../engine/voxels/replay';
import {
  anyBox,
  anyCell,
  anyEdit,
  anyEdits,
  contentOf,
  gridOf,
  material,
  point,
  region,
} from './arbitrary';

const anyPaste = fc.record({
  kind: fc.constant('paste'),
  copy: fc.tuple(anyEdits, anyBox(12)).map(([edits, box]) => copyBox(gridOf(...edits), box)),
  corner: anyCell(8),
  pastesEmptyCells: fc.boolean(),
});

const anyHistory = fc.array<Edit>(
  fc.oneof({ arbitrary: anyEdit, weight: 8 }, anyPaste, fc.constant({ kind: 'clear' })),
  { minLength: 1 },
);

/** The journal as another worker has it, after a slice for each call. */
function posted(edits: Edit[]) {
  const [journal, mirror] = [new Journal(), new Journal()];
  edits.forEach((edit, index) => {
    journal.record({ method: edit.kind, file: '/a.luau', line: index + 1, edit });
    mirror.append(structuredClone(journal.takeSlice()));
  });
  return mirror;
}

const ball = (name: string, x: number, radius: number): Edit => ({
  kind: 'ball',
  center: point(x, 2, 2),
  radius,
  material: material(name),
});

test('a replay gives the terrain of any step, in any order', () => {
  fc.assert(
    fc.property(anyEdits, anyHistory, fc.array(fc.nat(12)), (start, edits, steps) => {
      const replay = new Replay(posted(edits), gridOf(...start).chunks());
      for (const step of steps) {
        replay.seek(step);
        expect(contentOf(replay.grid)).toEqual(
          contentOf(gridOf(...start, ...edits.slice(0, step))),
        );
      }
    }),
    { numRuns: 30 },
  );
});

test('no call after the last writer changes a voxel', () => {
  fc.assert(
    fc.property(anyHistory, anyCell(3), (edits, cell) => {
      const writer = new Replay(posted(edits)).lastWriter(cell) ?? -1;
      const after = (step: number) =>
        gridOf(...edits.slice(0, step)).voxelAt(cell.x, cell.y, cell.z);
      for (let step = writer + 1; step < edits.length; step++) {
        expect(after(step)).toBe(after(edits.length));
      }
    }),
    { numRuns: 60 },
  );
});

test('a fill that only came near, or lost to a fuller voxel, is not the writer', () => {
  const edits = [ball('Sand', 2, 8), ball('Mud', 6, 4), ball('Rock', 10, 4), ball('Sand', 2, 3)];
  const replay = new Replay(posted(edits));
  expect(replay.lastWriter(point(0, 0, 0), 3)).toBe(0);
  expect(replay.lastWriter(point(0, 0, 0))).toBe(3);
  expect(replay.lastWriter(point(1, 0, 0))).toBe(1);
  expect(replay.lastWriter(point(3, 1, 1))).toBeUndefined();
});

test('a read keeps its line, the region asked for and the region used', () => {
  const read = {
    method: 'ReadVoxels',
    file: '/b.luau',
    line: 7,
    bounds: makeBox(-4, 3, 0, -3, 4, 0),
    asked: makeBox(-18, 14, -2, -14, 18.5, 2),
  };
  const [journal, mirror] = [new Journal(), new Journal()];
  journal.record(read);
  mirror.append(structuredClone(journal.takeSlice()));
  expect(mirror.callAt(0)).toEqual(read);
  expect(mirror.editAt(0)).toBeUndefined();
});

test('a full journal counts the calls that it drops', () => {
  const journal = new Journal(1000);
  const edit = region('Sand', 0, 0, 0, 1, 1, 1);
  for (let line = 1; line <= 100; line++) journal.record({ method: 'm', file: 'f', line, edit });
  expect(journal.byteSize).toBeLessThan(1200);
  expect(journal.length + journal.takeSlice().unrecordedCalls).toBe(100);
});

test('250,000 calls can be recorded, scrubbed and asked about', () => {
  const journal = new Journal();
  for (let call = 0; call < 250_000; call++) {
    const frame = CFrame.at(4 * Math.floor(call / 500) + 2, 4, 4 * (call % 500) + 2);
    const edit: Edit = { kind: 'block', frame, size: point(4, 8, 4), material: material('Grass') };
    journal.record({ method: 'FillBlock', file: '/a.luau', line: 3, edit });
  }
  expect(journal.byteSize).toBeLessThan(250_000 * 200);
  const replay = new Replay(journal);
  for (const step of [250_000, 1234, 200_001, 199_000]) {
    replay.seek(step);
    expect(measureGrid(replay.grid).voxels).toBe(2 * step);
  }
  expect(replay.lastWriter(point(300, 1, 7))).toBe(150_007);
});
