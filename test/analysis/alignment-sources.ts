/** What the tests of unaligned-region share. */
export const WARNING = '--> warning unaligned-region';
export const INFO = '--> info unaligned-region';
export const read = (x: string) =>
  `terrain:ReadVoxels(Region3.new(V(${x}, 0, 0), V(${x}, 0, 0) + V(8, 8, 8)), 4)`;
export const inFunction = (body: string) =>
  `return function(u, v, part: BasePart, point: Vector3)\n${body}\nend`;

export const CROOKED = 'Region3.new(V(1, 0, 0), V(9, 8, 8))';
export const STRAIGHT = 'Region3.new(V(0, 0, 0), V(8, 8, 8))';
