import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeSmoothGrid, encodeSmoothGrid } from '../../engine/formats/smooth-grid';
import { writeBox } from '../../engine/voxels/blocks';
import { makeBox } from '../../engine/voxels/box';
import { VoxelGrid } from '../../engine/voxels/grid';
import { makeVoxel } from '../../engine/voxels/voxel';
import { indexOf, join, words } from './fixtures';

const [ROCK, SAND] = [indexOf('Rock'), indexOf('Sand')];
const air = (count: number): number[] =>
  count > 256 ? [0x80, 255, ...air(count - 256)] : [0x80, count - 1];

const BY_HAND = join(
  [1, 5],
  words(-1, 0, 2),
  // Two full rocks along x, a shore voxel, and air to the end of the row.
  [0x80 | ROCK, 1, 0xc0 | SAND, 100, 0, 200, ...air(29)],
  // One step along z, then one along y.
  [0x40 | ROCK, 7, ...air(991), SAND, ...air(32768 - 1025)],
  words(1, -3, 0),
  air(32768),
);

test('voxels run along x, then z, then y, and chunks are placed from the one before', () => {
  const chunks = decodeSmoothGrid(BY_HAND);
  expect(chunks.map(({ x, y, z }) => [x, y, z])).toEqual([
    [-1, 0, 2],
    [0, -3, 2],
  ]);
  const grid = VoxelGrid.fromChunks(chunks);
  expect(grid.voxelAt(-31, 0, 64)).toBe(makeVoxel(ROCK, 255));
  expect(grid.voxelAt(-30, 0, 64)).toBe(makeVoxel(SAND, 100, 200));
  expect(grid.voxelAt(-29, 0, 64)).toBe(0);
  expect(grid.voxelAt(-32, 0, 65)).toBe(makeVoxel(ROCK, 7));
  expect(grid.voxelAt(-32, 1, 64)).toBe(makeVoxel(SAND, 255));
});

test('encoding gives back the same bytes, chunks of air included, in any order', () => {
  expect(Buffer.from(encodeSmoothGrid(decodeSmoothGrid(BY_HAND).reverse()))).toEqual(BY_HAND);
});

test('any grid survives encoding and decoding', () => {
  const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
  const cell = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.constantFrom(-32768, 32700));
  const side = fc.integer({ min: 1, max: 20 });
  const block = fc.tuple(cell, cell, cell, side, side, side, fc.nat(22), byte, byte);
  fc.assert(
    fc.property(fc.array(block, { maxLength: 4 }), (blocks) => {
      const grid = new VoxelGrid();
      for (const [x, y, z, dx, dy, dz, material, occupancy, water] of blocks) {
        const voxels = new Uint32Array(dx * dy * dz).fill(makeVoxel(material, occupancy, water));
        writeBox(grid, makeBox(x, y, z, x + dx, y + dy, z + dz), voxels);
      }
      const sorted = grid.chunks().sort((a, b) => a.x - b.x || a.y - b.y || a.z - b.z);
      expect(decodeSmoothGrid(encodeSmoothGrid(grid.chunks()))).toEqual(sorted);
    }),
    { numRuns: 30 },
  );
});

test.each([
  ['unknown format 2.5', join([2, 5])],
  ['is cut short', BY_HAND.subarray(0, -1)],
  ['there is no material 40', join([1, 5], words(0, 0, 0), [40])],
  ['passes the end of its chunk', join([1, 5], words(0, 0, 0), [0], air(32768))],
  ['chunk (1024, 0, 0) lies outside the world', join([1, 5], words(1024, 0, 0), air(32768))],
])('says that a grid %s', (message, bytes) => {
  expect(() => decodeSmoothGrid(bytes)).toThrow(message);
});
