import fc from 'fast-check';
import { CFrame } from '../../engine/datatypes/cframe';
import { MATERIALS, materialNamed } from '../../engine/datatypes/materials';
import { makeBox, volumeOf, type CellBox } from '../../engine/voxels/box';
import { applyEdit, type Edit } from '../../engine/voxels/edit';
import { VoxelGrid } from '../../engine/voxels/grid';
import { makeVoxel } from '../../engine/voxels/voxel';

export const material = (name: string) => materialNamed(name).index;
export const point = (x: number, y: number, z: number) => ({ x, y, z });

export function gridOf(...edits: Edit[]) {
  const grid = new VoxelGrid();
  for (const edit of edits) applyEdit(grid, edit);
  return grid;
}

export const region = (name: string, ...corners: Parameters<typeof makeBox>): Edit => ({
  kind: 'region',
  box: makeBox(...corners),
  material: material(name),
});

export function* cellsOf(box: CellBox) {
  for (let x = box.minX; x < box.maxX; x++) {
    for (let y = box.minY; y < box.maxY; y++) {
      for (let z = box.minZ; z < box.maxZ; z++) yield { x, y, z };
    }
  }
}

/** Two grids hold the same voxels exactly when this is equal. */
export const contentOf = (grid: VoxelGrid) =>
  grid
    .chunks()
    .map(({ x, y, z, runs }) => `${x},${y},${z}: ${runs.join()}`)
    .sort();

/** In eighths of a stud, so that moving one by whole cells is exact. */
const studs = (min: number, max: number) =>
  fc.integer({ min: 8 * min, max: 8 * max }).map((eighths) => eighths / 8);

export const anyCell = (reach: number) =>
  fc.record({
    x: fc.integer({ min: -reach, max: reach }),
    y: fc.integer({ min: -reach, max: reach }),
    z: fc.integer({ min: -reach, max: reach }),
  });

/** Air and Water are likelier than any one solid. */
export const anyMaterial = fc.oneof(fc.nat(1), fc.nat(MATERIALS.length - 1), fc.constant(2));

/** Around the origin, where eight chunks meet. */
export const anyBox = (longest: number) =>
  fc
    .tuple(anyCell(longest >> 1), anyCell(longest))
    .map(([{ x, y, z }, size]) =>
      makeBox(x, y, z, x + Math.abs(size.x), y + Math.abs(size.y), z + Math.abs(size.z)),
    );

const angle = fc.oneof(
  fc.nat(3).map((quarters) => (quarters * Math.PI) / 2),
  fc.nat(628).map((hundredths) => hundredths / 100),
);

function turned(x: number, y: number, z: number, yaw: number, pitch: number) {
  const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  return new CFrame(x, y, z, cy, sy * sp, sy * cp, 0, cp, -sp, -sy, cy * sp, cy * cp);
}

export function anyFill(longestStuds: number): fc.Arbitrary<Edit> {
  const place = studs(-24, 24);
  const length = studs(0, longestStuds);
  const radius = studs(0, longestStuds / 2);
  const frame = fc.tuple(place, place, place, angle, angle).map((values) => turned(...values));
  const size = fc.record({ x: length, y: length, z: length });
  const center = fc.record({ x: place, y: place, z: place });
  const material = anyMaterial;
  return fc.oneof(
    fc.record({ kind: fc.constantFrom('block', 'wedge'), frame, size, material }),
    fc.record({ kind: fc.constant('ball'), center, radius, material }),
    fc.record({ kind: fc.constant('cylinder'), frame, height: length, radius, material }),
    fc.record({ kind: fc.constant('region'), box: anyBox(longestStuds / 4), material }),
  );
}

const anyVoxel = fc
  .tuple(anyMaterial, fc.oneof(fc.constant(255), fc.nat(255)), fc.constantFrom(0, 0, 90, 255))
  .map((parts) => makeVoxel(...parts));

/** A few voxels, repeated through a box. */
export const anyWrite = (longest: number) =>
  fc
    .tuple(anyBox(longest), fc.array(anyVoxel, { minLength: 1, maxLength: 7 }))
    .map(([box, some]) => ({
      kind: 'write' as const,
      box,
      voxels: new Uint32Array(volumeOf(box)).map((_, index) => some[index % some.length]),
    }));

export const anyEdit: fc.Arbitrary<Edit> = fc.oneof(
  { arbitrary: anyFill(64), weight: 5 },
  anyWrite(8),
  fc.record({ kind: fc.constant('replace'), box: anyBox(12), from: anyMaterial, to: anyMaterial }),
);

export const anyEdits = fc.array(anyEdit, { minLength: 1, maxLength: 6 });
