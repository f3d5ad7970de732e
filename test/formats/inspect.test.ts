import { expect, test } from 'vitest';
import { measureGrid } from '../../engine/voxels/figures';
import { folderWith, voxlens } from '../support/cli';
import { binaryFile, placeChunks, pond } from './fixtures';

const PLACE = binaryFile(placeChunks(), 'lz4');

test('--json gives the figures of the terrain, whatever the file is called', () => {
  const folder = folderWith({ 'Mön étang.RBXL': PLACE });
  const { status, stdout } = voxlens(folder, ['inspect', 'Mön étang.RBXL', '--json']);
  expect([status, JSON.parse(stdout)]).toEqual([0, { terrain: measureGrid(pond()) }]);
});

test('the text gives materials, cells and studs', () => {
  expect(voxlens(folderWith({ 'a.rbxl': PLACE }), ['inspect', 'a.rbxl']).stdout)
    .toMatchInlineSnapshot(`
    "Voxels        312
      Water       168
      Sand        100
      Rock         44
    Cells         (-6, -4, -4) to (5, 3, 3), 12 x 8 x 8
    Studs         (-24, -16, -16) to (24, 16, 16), 48 x 32 x 32
    Instances     5
    "
  `);
});

test.each([
  [['cut.rbxl'], 'cannot read cut.rbxl: the file is cut short'],
  [['none.rbxl'], 'cannot read none.rbxl: there is no such file.'],
  [['.'], 'it is a folder'],
  [[], 'inspect takes one file'],
])('inspect %j exits with 2 and says why', (args, message) => {
  const folder = folderWith({ 'cut.rbxl': PLACE.subarray(0, 100) });
  const { status, stdout, stderr } = voxlens(folder, ['inspect', ...args]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
