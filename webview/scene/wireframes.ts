/** The edges of shapes, as flat lists of studs: x, y and z of each segment's two ends. */
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { scaledBox, type Point, type StudBox } from '../../engine/voxels/box';
import { unturned, type Frame, type Solid } from '../../engine/voxels/shapes';

/** Shapes from -1 to 1 on each axis, as the ends of their segments. */
type Ends = readonly (readonly number[])[];

const SIDES = [-1, 1];
const CIRCLE_SEGMENTS = 32;

const CUBE: Ends = SIDES.flatMap((a) =>
  SIDES.flatMap((b) => [
    ...SIDES.map((end) => [end, a, b]),
    ...SIDES.map((end) => [a, end, b]),
    ...SIDES.map((end) => [a, b, end]),
  ]),
);

const WEDGE_SIDE = [
  [-1, -1],
  [-1, 1],
  [1, 1],
];
const WEDGE: Ends = WEDGE_SIDE.flatMap((corner, index) =>
  SIDES.flatMap((x) => [
    [x, ...corner],
    [x, ...WEDGE_SIDE[(index + 1) % 3]],
  ]).concat(SIDES.map((x) => [x, ...corner])),
);

const CIRCLE = Array.from({ length: 2 * CIRCLE_SEGMENTS }, (_, end) => {
  const angle = (2 * Math.PI * Math.ceil(end / 2)) / CIRCLE_SEGMENTS;
  return [Math.cos(angle), Math.sin(angle)];
});

const BALL: Ends = [
  ...CIRCLE.map(([a, b]) => [a, b, 0]),
  ...CIRCLE.map(([a, b]) => [a, 0, b]),
  ...CIRCLE.map(([a, b]) => [0, a, b]),
];

const CYLINDER: Ends = [
  ...SIDES.flatMap((y) => CIRCLE.map(([x, z]) => [x, y, z])),
  ...SIDES.flatMap((side) => [
    ...SIDES.map((y) => [side, y, 0]),
    ...SIDES.map((y) => [0, y, side]),
  ]),
];

export function edgesOfBox(box: StudBox): number[] {
  return CUBE.flatMap(([x, y, z]) => [
    x < 0 ? box.minX : box.maxX,
    y < 0 ? box.minY : box.maxY,
    z < 0 ? box.minZ : box.maxZ,
  ]);
}

export function edgesOfSolid(solid: Solid): number[] {
  switch (solid.kind) {
    case 'region':
      return edgesOfBox(scaledBox(solid.box, STUDS_PER_CELL));
    case 'block':
      return placed(CUBE, solid.frame, solid.size);
    case 'wedge':
      return placed(WEDGE, solid.frame, solid.size);
    case 'ball': {
      const width = 2 * solid.radius;
      return placed(BALL, unturned(solid.center), { x: width, y: width, z: width });
    }
    case 'cylinder': {
      const width = 2 * solid.radius;
      return placed(CYLINDER, solid.frame, { x: width, y: solid.height, z: width });
    }
  }
}

function placed(ends: Ends, f: Frame, size: Point): number[] {
  return ends.flatMap((end) => {
    const [x, y, z] = [(end[0] * size.x) / 2, (end[1] * size.y) / 2, (end[2] * size.z) / 2];
    return [
      f.x + f.r00 * x + f.r01 * y + f.r02 * z,
      f.y + f.r10 * x + f.r11 * y + f.r12 * z,
      f.z + f.r20 * x + f.r21 * y + f.r22 * z,
    ];
  });
}
