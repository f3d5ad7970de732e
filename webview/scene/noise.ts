/** Noise that tiles: `u` and `v` run from 0 to 1 across a tile, and so do the results. */

/** Blends random values on a lattice of `across` by `down` whole steps. */
export function smoothNoise(u: number, v: number, across: number, down: number = across): number {
  const x = u * across;
  const y = v * down;
  const left = Math.floor(x);
  const top = Math.floor(y);
  const [x0, x1] = [wrapped(left, across), wrapped(left + 1, across)];
  const [y0, y1] = [wrapped(top, down), wrapped(top + 1, down)];
  const s = ramp(0, 1, x - left);
  const upper = mix(random(x0, y0, across), random(x1, y0, across), s);
  const lower = mix(random(x0, y1, across), random(x1, y1, across), s);
  return mix(upper, lower, ramp(0, 1, y - top));
}

/** Three octaves, from features of one `across`th of the tile. */
export function clouds(u: number, v: number, across: number, down: number = across): number {
  return (
    0.52 * smoothNoise(u, v, across, down) +
    0.3 * smoothNoise(u + 0.37, v + 0.11, 2 * across + 1, 2 * down + 1) +
    0.18 * smoothNoise(u + 0.71, v + 0.53, 4 * across + 3, 4 * down + 3)
  );
}

export interface Stone {
  /** How far the point is from the stone's edge, in stones. */
  readonly inset: number;
  /** A random value that is the same all over the stone. */
  readonly shade: number;
}

/** The Voronoi cell around a point, among `across` by `down` scattered ones. */
export function stoneAt(u: number, v: number, across: number, down: number = across): Stone {
  const x = u * across;
  const y = v * down;
  let nearest = Infinity;
  let second = Infinity;
  let shade = 0;
  for (let column = Math.floor(x) - 1; column <= x + 1; column++) {
    for (let row = Math.floor(y) - 1; row <= y + 1; row++) {
      const seed = random(wrapped(column, across), wrapped(row, down), across);
      const dx = column + 0.1 + 0.8 * seed - x;
      const dy = row + 0.1 + 0.8 * ((seed * 257) % 1) - y;
      const distance = dx * dx + dy * dy;
      second = Math.min(second, Math.max(distance, nearest));
      if (distance < nearest) shade = (seed * 4099) % 1;
      nearest = Math.min(nearest, distance);
    }
  }
  return { inset: Math.sqrt(second) - Math.sqrt(nearest), shade };
}

/** Rectangles in rows, each row moved on by `stagger` of one. The inset is in rows. */
export function brickAt(
  u: number,
  v: number,
  across: number,
  rows: number,
  stagger: number,
): Stone {
  const row = Math.floor(v * rows);
  const x = u * across + row * stagger;
  const fromEdge = (position: number): number => 0.5 - Math.abs((position % 1) - 0.5);
  return {
    inset: Math.min((fromEdge(x) * rows) / across, fromEdge(v * rows)),
    shade: random(wrapped(Math.floor(x), across), row, rows),
  };
}

/** Rises smoothly from 0 at `low` to 1 at `high`. */
export function ramp(low: number, high: number, value: number): number {
  const t = Math.max(0, Math.min((value - low) / (high - low), 1));
  return t * t * (3 - 2 * t);
}

function mix(a: number, b: number, share: number): number {
  return a + (b - a) * share;
}

function wrapped(step: number, count: number): number {
  return (step + count) % count;
}

function random(x: number, y: number, seed: number): number {
  let hash = Math.imul(x + 1, 0x27d4eb2f) ^ Math.imul(y + 1, 0x165667b1) ^ (seed << 20);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}
