import { formatComponents } from './float32';

const { fround } = Math;

/** Roblox's Vector2. Immutable, in float32. */
export class Vector2 {
  static readonly ZERO = new Vector2(0, 0);

  declare readonly x: number;
  declare readonly y: number;

  constructor(x: number, y: number) {
    this.x = Math.fround(x);
    this.y = Math.fround(y);
  }

  get magnitude(): number {
    return fround(Math.sqrt(this.dot(this)));
  }

  get unit(): Vector2 {
    return this.scale(1 / this.magnitude);
  }

  add(other: Vector2): Vector2 {
    return new Vector2(this.x + other.x, this.y + other.y);
  }

  subtract(other: Vector2): Vector2 {
    return new Vector2(this.x - other.x, this.y - other.y);
  }

  multiply(other: Vector2): Vector2 {
    return new Vector2(this.x * other.x, this.y * other.y);
  }

  divide(other: Vector2): Vector2 {
    return new Vector2(this.x / other.x, this.y / other.y);
  }

  scale(factor: number): Vector2 {
    const single = fround(factor);
    return new Vector2(this.x * single, this.y * single);
  }

  map(change: (component: number) => number): Vector2 {
    return new Vector2(change(this.x), change(this.y));
  }

  min(other: Vector2): Vector2 {
    return new Vector2(Math.min(this.x, other.x), Math.min(this.y, other.y));
  }

  max(other: Vector2): Vector2 {
    return new Vector2(Math.max(this.x, other.x), Math.max(this.y, other.y));
  }

  dot(other: Vector2): number {
    return fround(fround(this.x * other.x) + fround(this.y * other.y));
  }

  cross(other: Vector2): number {
    return fround(fround(this.x * other.y) - fround(this.y * other.x));
  }

  lerp(goal: Vector2, alpha: number): Vector2 {
    return alpha === 1 ? goal : this.add(goal.subtract(this).scale(alpha));
  }

  /** In radians, negative when the turn is clockwise. */
  signedAngleTo(other: Vector2): number {
    return fround(Math.atan2(this.cross(other), this.dot(other)));
  }

  equals(other: Vector2): boolean {
    return this.x === other.x && this.y === other.y;
  }

  toString(): string {
    return formatComponents([this.x, this.y], 9);
  }
}
