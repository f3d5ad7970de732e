/** Conversions between a CFrame's matrix and angles, axes and quaternions. Angles are radians. */
import { CFrame } from './cframe';
import { Vector3 } from './vector3';

const { fround } = Math;

/** By their values in `Enum.RotationOrder`. */
export const ROTATION_ORDERS = ['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'] as const;

export type RotationOrder = (typeof ROTATION_ORDERS)[number];
type EulerAngles = [x: number, y: number, z: number];
type Quaternion = [x: number, y: number, z: number, w: number];

const sin = (angle: number): number => fround(Math.sin(fround(angle)));
const cos = (angle: number): number => fround(Math.cos(fround(angle)));

/** `CFrame.Angles`, multiplied out in float32, which gives Roblox's digits. */
export function fromAnglesXYZ(rx: number, ry: number, rz: number): CFrame {
  const sx = sin(rx);
  const sy = sin(ry);
  const sz = sin(rz);
  const cx = cos(rx);
  const cy = cos(ry);
  const cz = cos(rz);
  const sycz = fround(sy * cz);
  const sysz = fround(sy * sz);
  // prettier-ignore
  return new CFrame(
    0, 0, 0,
    cy * cz, -cy * sz, sy,
    fround(cx * sz) + fround(sx * sycz), fround(cx * cz) - fround(sx * sysz), -sx * cy,
    fround(sx * sz) - fround(cx * sycz), fround(sx * cz) + fround(cx * sysz), cx * cy,
  );
}

/** The product of the three turns, in the order named. */
export function fromEulerAngles([rx, ry, rz]: EulerAngles, order: RotationOrder): CFrame {
  if (order === 'XYZ') return fromAnglesXYZ(rx, ry, rz);
  const turns = [fromAnglesXYZ(rx, 0, 0), fromAnglesXYZ(0, ry, 0), fromAnglesXYZ(0, 0, rz)];
  const [first, second, third] = axesOf(order);
  return turns[first].multiply(turns[second]).multiply(turns[third]);
}

export function toEulerAngles(frame: CFrame, order: RotationOrder): EulerAngles {
  const { components } = frame;
  const entry = (row: number, column: number): number => components[3 + 3 * row + column];
  const [i, j, k] = axesOf(order);
  const sign = (i + 1) % 3 === j ? 1 : -1;
  const middleSine = sign * entry(i, k);

  const angles: EulerAngles = [0, 0, 0];
  angles[j] = fround(Math.asin(Math.max(-1, Math.min(1, middleSine))));
  if (Math.abs(middleSine) < 1) {
    angles[i] = fround(Math.atan2(-sign * entry(j, k), entry(k, k)));
    angles[k] = fround(Math.atan2(-sign * entry(i, j), entry(i, i)));
  } else {
    // The first and last axes coincide, so the first takes the whole turn.
    angles[i] = fround(Math.atan2(sign * entry(k, j), entry(j, j)));
  }
  return angles;
}

function axesOf(order: RotationOrder): number[] {
  return Array.from(order, (letter) => 'XYZ'.indexOf(letter));
}

/** The quaternion need not be of unit length. */
export function fromQuaternion(position: Vector3, [x, y, z, w]: Quaternion): CFrame {
  const s = 2 / (x * x + y * y + z * z + w * w);
  // prettier-ignore
  return new CFrame(
    position.x, position.y, position.z,
    1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w),
    s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w),
    s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y),
  );
}

/** Of unit length, with w at least 0. Starts from the largest component, for precision. */
function toQuaternion({ r00, r01, r02, r10, r11, r12, r20, r21, r22 }: CFrame): Quaternion {
  const candidates: Quaternion[] = [
    [1 + r00 - r11 - r22, r01 + r10, r02 + r20, r21 - r12],
    [r01 + r10, 1 - r00 + r11 - r22, r12 + r21, r02 - r20],
    [r02 + r20, r12 + r21, 1 - r00 - r11 + r22, r10 - r01],
    [r21 - r12, r02 - r20, r10 - r01, 1 + r00 + r11 + r22],
  ];
  let best = 3;
  for (let index = 0; index < 3; index++) {
    if (candidates[index][index] > candidates[best][best]) best = index;
  }
  const [x, y, z, w] = candidates[best];
  const length = Math.hypot(x, y, z, w) * (w < 0 ? -1 : 1);
  return [x / length, y / length, z / length, w / length];
}

export function fromAxisAngle(axis: Vector3, angle: number): CFrame {
  const { x, y, z } = axis;
  const scale = Math.sin(angle / 2) / Math.hypot(x, y, z);
  return fromQuaternion(Vector3.ZERO, [x * scale, y * scale, z * scale, Math.cos(angle / 2)]);
}

/** The angle is from 0 to pi. With no turn, the axis is X. */
export function toAxisAngle(frame: CFrame): [axis: Vector3, angle: number] {
  const [x, y, z, w] = toQuaternion(frame);
  const sine = Math.hypot(x, y, z);
  if (sine === 0) return [Vector3.X_AXIS, 0];
  return [new Vector3(x / sine, y / sine, z / sine), fround(2 * Math.atan2(sine, w))];
}

/** The shortest turn that takes the direction `from` to the direction `to`. */
export function rotationBetween(from: Vector3, to: Vector3): CFrame {
  const angle = from.angleTo(to);
  if (angle === 0) return CFrame.IDENTITY;
  // Opposite directions may turn about any axis across them.
  const axes = [to, Vector3.X_AXIS, Vector3.Y_AXIS].map((other) => from.unit.cross(other.unit));
  return fromAxisAngle(axes.find((axis) => axis.magnitude > 1e-7) ?? axes[0], angle);
}

export function angleBetween(from: CFrame, to: CFrame): number {
  return toAxisAngle(from.inverse().multiply(to))[1];
}

/** Moves in a straight line, and turns at a steady rate about one axis. */
export function lerpCFrame(from: CFrame, to: CFrame, alpha: number): CFrame {
  if (alpha === 0) return from;
  if (alpha === 1) return to;
  const [axis, angle] = toAxisAngle(from.inverse().multiply(to));
  const turned = from.multiply(fromAxisAngle(axis, angle * alpha));
  return turned.withPosition(from.position.lerp(to.position, alpha));
}
