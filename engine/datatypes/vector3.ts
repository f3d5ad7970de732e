import { isFuzzyEqual } from './float32';

const { fround } = Math;

/** Roblox's Vector3, which is also Luau's native `vector`. Immutable, in float32. */
export class Vector3 {
  static readonly ZERO = new Vector3(0, 0, 0);
  static readonly ONE = new Vector3(1, 1, 1);
  static readonly X_AXIS = new Vector3(1, 0, 0);
  static readonly Y_AXIS = new Vector3(0, 1, 0);
  static readonly Z_AXIS = new Vector3(0, 0, 1);

  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  constructor(x: number, y: number, z: number) {
    this.x = Math.fround(x);
    this.y = Math.fround(y);
    this.z = Math.fround(z);
  }

  get magnitude(): number {
    return fround(Math.sqrt(this.dot(this)));
  }

  /** NaN in each component for the zero vector, as in Roblox. */
  get unit(): Vector3 {
    return this.scale(1 / this.magnitude);
  }

  add(other: Vector3): Vector3 {
    return new Vector3(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  subtract(other: Vector3): Vector3 {
    return new Vector3(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  multiply(other: Vector3): Vector3 {
    return new Vector3(this.x * other.x, this.y * other.y, this.z * other.z);
  }

  divide(other: Vector3): Vector3 {
    return new Vector3(this.x / other.x, this.y / other.y, this.z / other.z);
  }

  scale(factor: number): Vector3 {
    const single = fround(factor);
    return new Vector3(this.x * single, this.y * single, this.z * single);
  }

  negate(): Vector3 {
    return new Vector3(-this.x, -this.y, -this.z);
  }

  /** Changes each component, as `Floor`, `Abs` and their like do. */
  map(change: (component: number) => number): Vector3 {
    return new Vector3(change(this.x), change(this.y), change(this.z));
  }

  min(other: Vector3): Vector3 {
    const { min } = Math;
    return new Vector3(min(this.x, other.x), min(this.y, other.y), min(this.z, other.z));
  }

  max(other: Vector3): Vector3 {
    const { max } = Math;
    return new Vector3(max(this.x, other.x), max(this.y, other.y), max(this.z, other.z));
  }

  dot(other: Vector3): number {
    const xy = fround(fround(this.x * other.x) + fround(this.y * other.y));
    return fround(xy + fround(this.z * other.z));
  }

  cross(other: Vector3): Vector3 {
    return new Vector3(
      fround(this.y * other.z) - fround(this.z * other.y),
      fround(this.z * other.x) - fround(this.x * other.z),
      fround(this.x * other.y) - fround(this.y * other.x),
    );
  }

  lerp(goal: Vector3, alpha: number): Vector3 {
    return alpha === 1 ? goal : this.add(goal.subtract(this).scale(alpha));
  }

  /** In radians. With an axis, negative when the turn about it is clockwise. */
  angleTo(other: Vector3, axis?: Vector3): number {
    const normal = this.cross(other);
    const angle = fround(Math.atan2(normal.magnitude, this.dot(other)));
    return axis && normal.dot(axis) < 0 ? -angle : angle;
  }

  equals(other: Vector3): boolean {
    return this.x === other.x && this.y === other.y && this.z === other.z;
  }

  fuzzyEquals(other: Vector3, epsilon: number): boolean {
    return (
      isFuzzyEqual(this.x, other.x, epsilon) &&
      isFuzzyEqual(this.y, other.y, epsilon) &&
      isFuzzyEqual(this.z, other.z, epsilon)
    );
  }
}
