import type { Vector3int16 } from './int16';
import type { Vector3 } from './vector3';

/** A box in studs. The corners stay as given, so it can be inside out. */
export class Region3 {
  constructor(
    readonly min: Vector3,
    readonly max: Vector3,
  ) {}

  get size(): Vector3 {
    return this.max.subtract(this.min);
  }

  get center(): Vector3 {
    return this.min.add(this.max).scale(0.5);
  }

  expandToGrid(studs: number): Region3 {
    return new Region3(
      this.min.map((value) => Math.floor(value / studs) * studs),
      this.max.map((value) => Math.ceil(value / studs) * studs),
    );
  }

  equals(other: Region3): boolean {
    return this.min.equals(other.min) && this.max.equals(other.max);
  }
}

/** A box in cells that includes both corners, which stay as given. */
export class Region3int16 {
  constructor(
    readonly min: Vector3int16,
    readonly max: Vector3int16,
  ) {}

  equals(other: Region3int16): boolean {
    return this.min.equals(other.min) && this.max.equals(other.max);
  }

  toString(): string {
    return `${this.min}; ${this.max}`;
  }
}
