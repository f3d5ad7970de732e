import type { Triple } from './ray-walk';

/** Triangles overlap by this share of their size, so that no ray slips between two. */
const OVERLAP = 1e-9;

/** How far along a unit direction a ray meets the front of a triangle (Möller and Trumbore). */
export function hitTriangle(
  origin: Triple,
  direction: Triple,
  a: Triple,
  b: Triple,
  c: Triple,
): number | undefined {
  const ab = difference(b, a);
  const ac = difference(c, a);
  const across = cross(direction, ac);
  const determinant = dot(ab, across);
  if (determinant < 1e-12) return undefined;
  const fromA = difference(origin, a);
  const u = dot(fromA, across) / determinant;
  if (u < -OVERLAP) return undefined;
  const along = cross(fromA, ab);
  const v = dot(direction, along) / determinant;
  if (v < -OVERLAP || u + v > 1 + OVERLAP) return undefined;
  const distance = dot(ac, along) / determinant;
  return distance >= 0 ? distance : undefined;
}

export function normalOfTriangle(a: Triple, b: Triple, c: Triple): Triple {
  const normal = cross(difference(b, a), difference(c, a));
  const length = Math.sqrt(dot(normal, normal));
  return [normal[0] / length, normal[1] / length, normal[2] / length];
}

function difference(a: Triple, b: Triple): Triple {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
