import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WATER } from '../../engine/datatypes/materials';
import { chunksToMesh, meshKey } from '../../engine/mesh/job';
import {
  FACE_CUT,
  TRAIT_FACE,
  TRAIT_LANE,
  TRAIT_OPENNESS,
  WHOLE_SMOOTH_VIEW,
  type Cut,
} from '../../engine/mesh/mesh';
import { readBox } from '../../engine/voxels/blocks';
import { makeBox, volumeOf } from '../../engine/voxels/box';
import { applyEdit, type Edit } from '../../engine/voxels/edit';
import { isSolid, makeVoxel } from '../../engine/voxels/voxel';
import { anyEdits, gridOf, material, point, region } from '../voxels/arbitrary';
import { hills } from '../voxels/hills';
import { cornersOf, enclosedVolume, openEdges, surfacesOf, trianglesOf } from './surfaces';

const anyCut: fc.Arbitrary<Cut> = fc.record({
  axis: fc.constantFrom('x', 'y', 'z'),
  cell: fc.integer({ min: -3, max: 3 }),
  keeps: fc.constantFrom('below', 'above'),
});

/** A layer 8 cells wide at the height of cell 0. */
function layer(name: string, byte: number): Edit {
  const box = makeBox(-4, 0, -4, 4, 1, 4);
  const voxels = new Uint32Array(volumeOf(box)).fill(makeVoxel(material(name), byte));
  return { kind: 'write', box, voxels };
}

function topsOf(edit: Edit, of: 'solid' | 'water' = 'solid') {
  const middle = cornersOf(surfacesOf(gridOf(edit), of)).filter(
    ([x, , z]) => Math.hypot(x, z) < 10,
  );
  const heights = [...new Set(middle.map(([, y]) => y))].sort((a, b) => b - a);
  return heights.filter((y) => y >= 2);
}

describe('the surface', () => {
  test('of a lone full voxel reaches 1.333 studs, in six quads', () => {
    const [surface] = surfacesOf(gridOf(region('Sand', 0, 0, 0, 1, 1, 1)));
    expect([...surface.quadMaterials]).toEqual(Array(6).fill(material('Sand')));
    for (const studs of surface.positions) expect(Math.abs(studs - 2)).toBeCloseTo(4 / 3, 5);
  });

  test.each([
    ['Grass', 255, 6],
    ['Grass', 63, 3],
    ['Grass', 0, 2 + 4 / 256],
    ['Brick', 255, 4],
    ['WoodPlanks', 20, 4],
    ['Concrete', 191, 6],
    ['Concrete', 190, 4],
    ['Concrete', 63, 2],
    ['Pavement', 170, 5],
    ['Cobblestone', 255, 5.8],
  ])('of a layer of %s with byte %i is at %f studs', (name, byte, studs) => {
    expect(topsOf(layer(name, byte))).toEqual([Math.fround(studs)]);
  });

  test('of Rock is jittered by up to 0.3 cells', () => {
    const tops = topsOf(layer('Rock', 127));
    expect(tops.length).toBeGreaterThan(10);
    for (const studs of tops) expect(Math.abs(studs - 4)).toBeLessThanOrEqual(1.2);
  });

  test('of water is 2 studs lower', () => {
    expect(topsOf(layer('Water', 255), 'water')).toEqual([4]);
  });

  test('of water in a basin is level, and reaches into thin walls', () => {
    const box = makeBox(-4, -2, -4, 4, 3, 4);
    const voxels = new Uint32Array(volumeOf(box)).fill(makeVoxel(material('Sand'), 20));
    const grid = gridOf(
      { kind: 'write', box, voxels },
      region('Air', -2, 0, -2, 2, 3, 2),
      region('Water', -2, 0, -2, 2, 1, 2),
    );
    const corners = cornersOf(surfacesOf(grid, 'water'));
    expect(new Set(corners.map(([, y]) => y))).toEqual(new Set([4]));
    expect(Math.max(...corners.map(([x]) => x))).toBe(10);
  });

  test('of water goes on over shore voxels', () => {
    const box = makeBox(0, 0, 0, 4, 1, 4);
    const voxels = new Uint32Array(16).fill(makeVoxel(material('Sand'), 30, 255));
    const [water] = surfacesOf(gridOf({ kind: 'write', box, voxels }), 'water');
    expect(new Set(water.quadMaterials)).toEqual(new Set([WATER]));
    expect(Math.max(...cornersOf([water]).map(([, y]) => y))).toBe(4);
  });
});

test('a mesh is closed across chunk borders, whatever level each chunk is drawn at', () => {
  fc.assert(
    fc.property(anyEdits, fc.array(fc.nat(3), { minLength: 8 }), (edits, levels) => {
      const surfaces = surfacesOf(gridOf(...edits));
      expect(openEdges(surfaces.flatMap((s) => trianglesOf(s)))).toEqual([]);
      expect(openEdges(surfaces.flatMap((s, index) => trianglesOf(s, levels[index % 8])))).toEqual(
        [],
      );
    }),
    { numRuns: 50 },
  );
});

test('chunks agree on the normal of a vertex that they share, and normals point outward', () => {
  const grid = gridOf({ kind: 'ball', center: point(1, 2, 3), radius: 40, material: 2 });
  const normalsAt = new Map<string, string>();
  let shared = 0;
  for (const { positions, normals } of surfacesOf(grid)) {
    for (let vertex = 0; vertex < positions.length / 3; vertex++) {
      const [x, y, z] = positions.subarray(3 * vertex);
      const normal = normals.subarray(4 * vertex, 4 * vertex + 3);
      const outward = normal[0] * (x - 1) + normal[1] * (y - 2) + normal[2] * (z - 3);
      expect(outward / 127 / Math.hypot(x - 1, y - 2, z - 3)).toBeGreaterThan(0.9);
      const known = normalsAt.get(`${[x, y, z]}`);
      if (known === `${normal}`) shared++;
      else expect(known).toBeUndefined();
      normalsAt.set(`${[x, y, z]}`, `${normal}`);
    }
  }
  expect(shared).toBeGreaterThan(100);
});

test('the corners of each triangle are in different lanes', () => {
  for (const { indices, traits, levelEnds } of surfacesOf(hills(40, 40, 0))) {
    const lanes = Array.from(indices.subarray(0, levelEnds[0]), (v) => traits[4 * v + TRAIT_LANE]);
    const triangles = lanes.flatMap((_, at) =>
      at % 3 ? [] : new Set(lanes.slice(at, at + 3)).size,
    );
    expect(new Set(triangles)).toEqual(new Set([3]));
  }
});

test('the foot of a wall is darker than open ground', () => {
  const [{ positions, traits }] = surfacesOf(
    gridOf(region('Grass', 2, 2, 2, 30, 4, 30), region('Grass', 2, 4, 2, 8, 12, 30)),
  );
  const openness = (x: number) => {
    const vertex = positions.findIndex(
      (_, at) => at % 3 === 0 && `${positions.subarray(at, at + 3)}` === `${x},18,64`,
    );
    return traits[(4 * vertex) / 3 + TRAIT_OPENNESS];
  };
  expect(openness(80)).toBe(255);
  expect(openness(34)).toBeLessThan(200);
});

test('coarser levels have far fewer triangles', () => {
  const surfaces = surfacesOf(hills(64, 30, 0));
  const count = (level: number) => surfaces.flatMap((s) => trianglesOf(s, level)).length;
  expect(count(1)).toBeLessThan(count(0) / 2);
  expect(count(3)).toBeLessThan(count(0) / 6);
});

test('blocks enclose exactly the solid voxels', () => {
  fc.assert(
    fc.property(anyEdits, (edits) => {
      const grid = gridOf(...edits);
      const cubes = surfacesOf(grid, 'solid', { style: 'blocks' }).flatMap((s) => trianglesOf(s));
      const solids = readBox(grid, makeBox(-24, -24, -24, 26, 26, 26)).filter(isSolid).length;
      expect(enclosedVolume(cubes)).toBeCloseTo(64 * solids);
    }),
    { numRuns: 25 },
  );
});

describe('a cut', () => {
  test('leaves a closed surface on its own side of the plane', () => {
    fc.assert(
      fc.property(anyEdits, anyCut, (edits, cut) => {
        const surfaces = surfacesOf(gridOf(...edits), 'solid', { style: 'smooth', cut });
        expect(openEdges(surfaces.flatMap((s) => trianglesOf(s)))).toEqual([]);
        const beyond = (corner: number[]) =>
          (corner['xyz'.indexOf(cut.axis)] - 4 * cut.cell) * (cut.keeps === 'below' ? 1 : -1) > 0;
        expect(cornersOf(surfaces).filter(beyond)).toEqual([]);
      }),
      { numRuns: 50 },
    );
  });

  test.each(['smooth', 'blocks'] as const)('shows the materials inside, when %s', (style) => {
    const grid = gridOf(
      region('Grass', -64, -64, -64, 64, 64, 64),
      region('Salt', 0, 0, 0, 32, 32, 32),
    );
    const cut: Cut = { axis: 'z', cell: 32, keeps: 'below' };
    const onFace = surfacesOf(grid, 'solid', { style, cut }).flatMap(
      ({ quadMaterials, indices, traits }) => [
        ...quadMaterials.filter(
          (_, quad) => traits[4 * indices[6 * quad] + TRAIT_FACE] === FACE_CUT,
        ),
      ],
    );
    expect(new Set(onFace)).toEqual(new Set(['Grass', 'Salt'].map(material)));
  });
});

test('a key changes only near an edit, and a buried chunk has none', () => {
  const grid = gridOf(region('Grass', 0, 0, 0, 160, 96, 96));
  const keyOf = (x: number, y: number) => meshKey(grid, point(x, y, 1), WHOLE_SMOOTH_VIEW);
  const before = [keyOf(1, 2), keyOf(3, 2)];
  expect([keyOf(1, 1), keyOf(1, 3)]).toEqual([undefined, undefined]);
  grid.takeChanges();
  applyEdit(grid, region('Air', 31, 95, 40, 32, 96, 41));
  expect(keyOf(1, 2)).not.toBe(before[0]);
  expect(keyOf(3, 2)).toBe(before[1]);
  expect(chunksToMesh(grid.takeChanges())).toContainEqual(point(1, 2, 1));
});

test('the most tangled chunk fits', () => {
  const box = makeBox(-1, -1, -1, 34, 34, 34);
  const voxels = new Uint32Array(volumeOf(box)).map((_, at) => (at % 2) * makeVoxel(2, 99));
  const grid = gridOf({ kind: 'write', box, voxels });
  for (const style of ['smooth', 'blocks'] as const) {
    const quads = surfacesOf(grid, 'solid', { style }).map((s) => s.quadMaterials.length);
    expect(Math.max(...quads)).toBe(3 * 32 ** 3);
  }
});
