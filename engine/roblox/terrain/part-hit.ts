/** A ray against one part. Every shape is convex, so the ray is inside it for one span. */
import { Vector3 } from '../../datatypes/vector3';
import type { Part } from '../instances/part';

interface PartHit {
  readonly distance: number;
  readonly normal: Vector3;
}

/** `direction` is of unit length. A ray that starts inside the part does not hit it. */
export function hitPart(part: Part, origin: Vector3, direction: Vector3): PartHit | undefined {
  const { cframe, shape } = part;
  const span = new Span(cframe.pointToObjectSpace(origin), cframe.vectorToObjectSpace(direction));
  const { x, y, z } = part.size.scale(0.5);

  if (shape === 'Ball') {
    span.keepWithin(Math.min(x, y, z), Vector3.ONE);
  } else if (shape === 'Cylinder') {
    span.keepBetween(Vector3.X_AXIS, x);
    span.keepWithin(Math.min(y, z), new Vector3(0, 1, 1));
  } else {
    span.keepBetween(Vector3.X_AXIS, x);
    span.keepBetween(Vector3.Y_AXIS, y);
    span.keepBetween(Vector3.Z_AXIS, z);
  }
  // A wedge is tall at +Z. A corner wedge has its peak at +X and -Z.
  if (shape === 'Wedge') span.keepBehind(new Vector3(0, z, -y), 0);
  if (shape === 'CornerWedge') {
    span.keepBehind(new Vector3(-y, x, 0), 0);
    span.keepBehind(new Vector3(0, z, y), 0);
  }

  if (!(span.entry >= 0 && span.entry <= span.exit)) return undefined;
  // Adding 0 turns -0 into 0.
  const normal = cframe.vectorToWorldSpace(span.entryNormal.unit).add(Vector3.ZERO);
  return { distance: span.entry, normal };
}

/** The distances along a ray between which it is inside all the shapes so far. */
class Span {
  entry = -Infinity;
  exit = Infinity;
  entryNormal = Vector3.ZERO;

  constructor(
    private readonly origin: Vector3,
    private readonly direction: Vector3,
  ) {}

  keepBetween(axis: Vector3, halfStuds: number): void {
    this.keepBehind(axis, halfStuds);
    this.keepBehind(axis.negate(), halfStuds);
  }

  /** Keeps the points p with normal · p at most `offset`. */
  keepBehind(normal: Vector3, offset: number): void {
    const room = offset - normal.dot(this.origin);
    const rate = normal.dot(this.direction);
    if (rate < 0) this.enterAt(room / rate, normal);
    else if (rate > 0) this.exit = Math.min(this.exit, room / rate);
    else if (room < 0) this.exit = -Infinity;
  }

  /** Keeps the points within `radius` of the centre, measured along the axes that are 1 in `axes`. */
  keepWithin(radius: number, axes: Vector3): void {
    const [origin, direction] = [this.origin.multiply(axes), this.direction.multiply(axes)];
    const speed = direction.magnitude;
    const nearestAt = speed === 0 ? 0 : -origin.dot(direction) / speed ** 2;
    const miss = origin.add(direction.scale(nearestAt)).magnitude;
    if (miss > radius) {
      this.exit = -Infinity;
    } else if (speed > 0) {
      const half = Math.sqrt(radius ** 2 - miss ** 2) / speed;
      this.enterAt(nearestAt - half, origin.add(direction.scale(nearestAt - half)));
      this.exit = Math.min(this.exit, nearestAt + half);
    }
  }

  private enterAt(distance: number, normal: Vector3): void {
    if (distance <= this.entry) return;
    this.entry = distance;
    this.entryNormal = normal;
  }
}
