import fc from 'fast-check';
import { Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { WATER } from '../../engine/datatypes/materials';
import type { MeshView } from '../../engine/mesh/mesh';
import { castRay } from '../../engine/mesh/raycast';
import { anyCell, anyEdits, gridOf, material, point, region } from '../voxels/arbitrary';
import { surfacesOf, trianglesOf } from './surfaces';

const DOWN = point(0, -1000, 0);

const anyView: fc.Arbitrary<MeshView> = fc.record({
  style: fc.constantFrom('smooth', 'smooth', 'blocks'),
  cut: fc.option(
    fc.record({
      axis: fc.constantFrom('x', 'y', 'z'),
      cell: fc.integer({ min: -3, max: 3 }),
      keeps: fc.constantFrom('below', 'above'),
    }),
    { nil: undefined, freq: 2 },
  ),
});

/** Off the lattice, so that no ray merely grazes an edge. */
const anyRay = fc.tuple(anyCell(200), anyCell(16)).map(([from, to]) => {
  const origin = new Vector3(from.x + 0.1317, from.y + 0.2731, from.z + 0.4193);
  const target = new Vector3(to.x + 0.7071, to.y + 0.5772, to.z + 0.3183);
  return new Ray(origin, target.sub(origin).normalize());
});

test('a ray hits where it meets the mesh', () => {
  let hits = 0;
  fc.assert(
    fc.property(anyEdits, anyView, fc.array(anyRay, { minLength: 12 }), (edits, view, rays) => {
      const grid = gridOf(...edits);
      const triangles = [...surfacesOf(grid, 'solid', view), ...surfacesOf(grid, 'water', view)]
        .flatMap((surface) => trianglesOf(surface))
        .map((corners) => corners.map((corner) => new Vector3(...corner)));
      for (const ray of rays) {
        const distances = triangles.flatMap(
          ([a, b, c]) =>
            ray.intersectTriangle(a, b, c, true, new Vector3())?.distanceTo(ray.origin) ?? [],
        );
        const hit = castRay(grid, ray.origin, ray.direction.clone().multiplyScalar(900), { view });
        expect(hit?.distance ?? Infinity).toBeCloseTo(Math.min(...distances), 2);
        if (hit) hits++;
      }
    }),
    { numRuns: 80 },
  );
  expect(hits).toBeGreaterThan(100);
});

test('no ray slips through a floor, on the lattice or at chunk borders', () => {
  const grid = gridOf(region('Grass', -40, -1, -40, 40, 0, 40));
  for (let x = -132; x <= 132; x += 2) {
    for (const z of [-2, 0, 2, 126, 128]) {
      const hit = castRay(grid, point(x, 500, z), DOWN);
      expect(hit).toMatchObject({
        position: point(x, 2, z),
        normal: point(0, 1, 0),
        distance: 498,
      });
    }
  }
});

test('a hit names the voxel behind the surface', () => {
  const grid = gridOf(region('Grass', -4, -1, -4, 4, 0, 4), region('Sand', 1, -1, -2, 2, 0, -1));
  const hit = castRay(grid, point(5, 9, -7), DOWN);
  expect(hit).toMatchObject({ cell: point(1, -1, -2), material: material('Sand') });
});

test('water is hit unless it is ignored, and not from below its surface', () => {
  const grid = gridOf(region('Sand', -4, -1, -4, 4, 0, 4), region('Water', -4, 0, -4, 4, 4, 4));
  expect(castRay(grid, point(1, 50, 1), DOWN)).toMatchObject({ material: WATER, distance: 34 });
  expect(castRay(grid, point(1, 50, 1), DOWN, { ignoresWater: true })?.position.y).toBe(2);
  expect(castRay(grid, point(1, 10, 1), DOWN)?.position.y).toBe(2);
});

test('a ray ends at its length, passes out of the ground unseen, and may be nonsense', () => {
  const grid = gridOf(region('Grass', -4, -4, -4, 4, 0, 4));
  expect(castRay(grid, point(1, 10, 1), point(0, -8, 0))?.distance).toBe(8);
  expect(castRay(grid, point(1, 10, 1), point(0, -7.9, 0))).toBeUndefined();
  expect(castRay(grid, point(1, -8, 1), point(0, 99, 0))).toBeUndefined();
  for (const bad of [0, NaN, Infinity]) {
    expect(castRay(grid, point(1, 10, 1), point(0, -bad, 0))).toBeUndefined();
  }
  expect(castRay(grid, point(1, 1e30, 1), point(0, -3e38, 0))).toBeUndefined();
});
