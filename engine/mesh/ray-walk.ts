import type { Box } from '../voxels/box';

export type Triple = [x: number, y: number, z: number];

/** Steps a ray through the unit cubes of a lattice. Distances along it are in cubes too. */
export class RayWalk {
  readonly cube: Triple = [0, 0, 0];
  /** Where the ray entered the cube, and along which axis; -1 if it did not step into it. */
  entry = 0;
  entryAxis = -1;

  private readonly exits: Triple = [0, 0, 0];
  private end: number;

  /** `direction` is a unit vector. Only the cubes of `bounds` within `reach` are visited. */
  constructor(
    private readonly origin: Triple,
    private readonly direction: Triple,
    reach: number,
    bounds: Box,
  ) {
    const min = [bounds.minX, bounds.minY, bounds.minZ];
    const max = [bounds.maxX, bounds.maxY, bounds.maxZ];
    let start = 0;
    this.end = reach;
    for (let axis = 0; axis < 3; axis++) {
      if (direction[axis] === 0) {
        if (origin[axis] < min[axis] || origin[axis] >= max[axis]) this.end = -1;
        continue;
      }
      const toMin = (min[axis] - origin[axis]) / direction[axis];
      const toMax = (max[axis] - origin[axis]) / direction[axis];
      start = Math.max(start, Math.min(toMin, toMax));
      this.end = Math.min(this.end, Math.max(toMin, toMax));
    }
    // From far enough away, a double cannot tell one cube from the next.
    if (start > 2 ** 40) this.end = -1;
    this.jumpTo(start);
  }

  get isDone(): boolean {
    return !(this.entry <= this.end);
  }

  get exit(): number {
    return Math.min(this.exits[0], this.exits[1], this.exits[2]);
  }

  step(): void {
    const { exit, exits } = this;
    const axis = exits[0] === exit ? 0 : exits[1] === exit ? 1 : 2;
    this.entry = exit;
    this.entryAxis = axis;
    this.cube[axis] += Math.sign(this.direction[axis]);
    exits[axis] = this.exitOf(axis, this.cube[axis], 1);
  }

  /** Leaves the block of `size` cubes a side that holds this cube and starts at a multiple of `pitch`. */
  leaveBlock(pitch: number, size: number): void {
    let exit = Infinity;
    for (let axis = 0; axis < 3; axis++) {
      const start = Math.floor(this.cube[axis] / pitch) * pitch;
      exit = Math.min(exit, this.exitOf(axis, start, size));
    }
    // Stopping short and stepping the rest leaves no doubt about which cube comes next.
    if (exit - 0.01 > this.exit) this.jumpTo(exit - 0.01);
    this.step();
  }

  private jumpTo(distance: number): void {
    this.entry = distance;
    for (let axis = 0; axis < 3; axis++) {
      this.cube[axis] = Math.floor(this.origin[axis] + this.direction[axis] * distance);
      this.exits[axis] = this.exitOf(axis, this.cube[axis], 1);
    }
  }

  private exitOf(axis: number, start: number, size: number): number {
    const direction = this.direction[axis];
    if (direction === 0) return Infinity;
    return (start + (direction > 0 ? size : 0) - this.origin[axis]) / direction;
  }
}
