// Perlin's improved noise with every operation rounded to float32, to match Luau bit for bit.

const { floor, fround } = Math;

/** Ken Perlin's permutation, two hexadecimal digits to an entry. */
const PERMUTATION_DIGITS =
  '97a0895b5a0f830dc95f6035c2e907e18c24671e458e086325f0150a17be0694' +
  'f778ea4b001ac53e5efcdbcb75230b2039b12158ed953857ae147d88aba844af' +
  '4aa547868b301ba64d929ee7536fe57a3cd385e6dc695c29372ef528f4668f36' +
  '41193fa101d85049d14c84bbd05912a9c8c4878274bc9f56a4646dc6adba0340' +
  '34d9e2fa7c7b05ca2693767eff5255d4cfce3be32f103a11b6bd1c2adfb7aad5' +
  '77f898022c9aa346dd99659ba72bac09811627fd13626c6e4f71e0e8b2b97068' +
  'daf661e4fb22f2c1eed2900cbfb3a2f1513391ebf90eef6b31c0d61fb5c76a9d' +
  'b854ccb07379322d7f0496fe8aeccd5dde72431d1848f38d80c34e42d73d9cb4';

/** Twice over, so that a sum of two entries needs no wrapping. */
const PERMUTATION = Uint8Array.from({ length: 512 }, (_, index) => {
  const start = (index & 255) * 2;
  return parseInt(PERMUTATION_DIGITS.slice(start, start + 2), 16);
});

const GRADIENT_X = [1, -1, 1, -1, 1, -1, 1, -1, 0, 0, 0, 0, 1, 0, -1, 0];
const GRADIENT_Y = [1, 1, -1, -1, 0, 0, 0, 0, 1, -1, 1, -1, 1, -1, 1, -1];
const GRADIENT_Z = [0, 0, 0, 0, 1, 1, -1, -1, 1, 1, -1, -1, 0, 1, 0, -1];

/** The gradient that each entry of the permutation picks, in four slots. */
const GRADIENTS = Float64Array.from({ length: 512 * 4 }, (_, index) => {
  const components = [GRADIENT_X, GRADIENT_Y, GRADIENT_Z][index & 3];
  return components?.[PERMUTATION[index >> 2] & 15] ?? 0;
});

/** V8 boxes each number passed to a function too large to inline, so these go through memory. */
const point = new Float32Array(3);
const fades = new Float32Array(3);
const offsets = new Float32Array(3);
const cells = new Uint8Array(3);
const result = new Float64Array(1);

export function noise(x: number, y: number, z: number): number {
  point[0] = x;
  point[1] = y;
  point[2] = z;
  sample();
  return result[0];
}

function sample(): void {
  for (let axis = 0; axis < 3; axis++) {
    const cell = floor(point[axis]);
    const t = fround(point[axis] - cell);
    const cube = fround(fround(t * t) * t);
    cells[axis] = cell;
    offsets[axis] = t;
    fades[axis] = cube * fround(fround(t * fround(fround(t * 6) - 15)) + 10);
  }
  const x0 = offsets[0];
  const y0 = offsets[1];
  const z0 = offsets[2];
  const x1 = fround(x0 - 1);
  const y1 = fround(y0 - 1);
  const z1 = fround(z0 - 1);

  const a = PERMUTATION[cells[0]] + cells[1];
  const b = PERMUTATION[cells[0] + 1] + cells[1];
  const aa = PERMUTATION[a] + cells[2];
  const ab = PERMUTATION[a + 1] + cells[2];
  const ba = PERMUTATION[b] + cells[2];
  const bb = PERMUTATION[b + 1] + cells[2];

  const u = fades[0];
  const v = fades[1];
  const nearLow = lerp(u, slope(aa, x0, y0, z0), slope(ba, x1, y0, z0));
  const nearHigh = lerp(u, slope(ab, x0, y1, z0), slope(bb, x1, y1, z0));
  const farLow = lerp(u, slope(aa + 1, x0, y0, z1), slope(ba + 1, x1, y0, z1));
  const farHigh = lerp(u, slope(ab + 1, x0, y1, z1), slope(bb + 1, x1, y1, z1));
  result[0] = lerp(fades[2], lerp(v, nearLow, nearHigh), lerp(v, farLow, farHigh));
}

function lerp(t: number, from: number, to: number): number {
  return fround(from + fround(t * fround(to - from)));
}

/** One of the three terms is zero and the others are exact, so one rounding is enough. */
function slope(entry: number, x: number, y: number, z: number): number {
  const start = entry << 2;
  return fround(GRADIENTS[start] * x + GRADIENTS[start + 1] * y + GRADIENTS[start + 2] * z);
}
