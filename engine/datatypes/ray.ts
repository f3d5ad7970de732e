import type { Vector3 } from './vector3';

/** A half line. The direction need not be of unit length. */
export class Ray {
  constructor(
    readonly origin: Vector3,
    readonly direction: Vector3,
  ) {}

  get unit(): Ray {
    return new Ray(this.origin, this.direction.unit);
  }

  /** As in Roblox, the answer is right only for a unit ray. */
  closestPoint(point: Vector3): Vector3 {
    const along = this.direction.dot(point.subtract(this.origin));
    return along < 0 ? this.origin : this.origin.add(this.direction.scale(along));
  }

  distanceTo(point: Vector3): number {
    return this.closestPoint(point).subtract(point).magnitude;
  }
}
