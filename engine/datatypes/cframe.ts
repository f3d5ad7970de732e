import { formatComponents } from './float32';
import { Vector3 } from './vector3';

const { fround } = Math;

/**
 * Roblox's CFrame: a position and a rotation matrix, immutable, in float32. `rij` is row i, column
 * j, and the columns are the frame's X, Y and Z axes. Angles and quaternions are in rotation.ts.
 */
export class CFrame {
  static readonly IDENTITY = CFrame.at(0, 0, 0);

  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly r00: number;
  declare readonly r01: number;
  declare readonly r02: number;
  declare readonly r10: number;
  declare readonly r11: number;
  declare readonly r12: number;
  declare readonly r20: number;
  declare readonly r21: number;
  declare readonly r22: number;

  // prettier-ignore
  constructor(
    x: number, y: number, z: number,
    r00: number, r01: number, r02: number,
    r10: number, r11: number, r12: number,
    r20: number, r21: number, r22: number,
  ) {
    this.x = fround(x);
    this.y = fround(y);
    this.z = fround(z);
    this.r00 = fround(r00);
    this.r01 = fround(r01);
    this.r02 = fround(r02);
    this.r10 = fround(r10);
    this.r11 = fround(r11);
    this.r12 = fround(r12);
    this.r20 = fround(r20);
    this.r21 = fround(r21);
    this.r22 = fround(r22);
  }

  static at(x: number, y: number, z: number): CFrame {
    return new CFrame(x, y, z, 1, 0, 0, 0, 1, 0, 0, 0, 1);
  }

  /** From the twelve numbers of `components`. */
  static fromComponents(values: ArrayLike<number>): CFrame {
    // prettier-ignore
    return new CFrame(
      values[0], values[1], values[2],
      values[3], values[4], values[5],
      values[6], values[7], values[8],
      values[9], values[10], values[11],
    );
  }

  static fromAxes(position: Vector3, xAxis: Vector3, yAxis: Vector3, zAxis: Vector3): CFrame {
    // prettier-ignore
    return new CFrame(
      position.x, position.y, position.z,
      xAxis.x, yAxis.x, zAxis.x,
      xAxis.y, yAxis.y, zAxis.y,
      xAxis.z, yAxis.z, zAxis.z,
    );
  }

  /** The frame at `position` whose -Z axis points along `direction`. */
  static lookAlong(position: Vector3, direction: Vector3, up = Vector3.Y_AXIS): CFrame {
    const look = direction.unit;
    let right = look.cross(up);
    // Straight up or down, Roblox takes the X axis for up.
    if (right.magnitude < 1e-6) right = look.cross(Vector3.X_AXIS);
    if (right.magnitude < 1e-6) right = look.cross(Vector3.Y_AXIS);
    right = right.unit;
    // Adding 0 turns -0 into 0.
    const [xAxis, yAxis] = [right.add(Vector3.ZERO), right.cross(look).add(Vector3.ZERO)];
    return CFrame.fromAxes(position, xAxis, yAxis, Vector3.ZERO.subtract(look));
  }

  get position(): Vector3 {
    return new Vector3(this.x, this.y, this.z);
  }

  get xAxis(): Vector3 {
    return new Vector3(this.r00, this.r10, this.r20);
  }

  get yAxis(): Vector3 {
    return new Vector3(this.r01, this.r11, this.r21);
  }

  get zAxis(): Vector3 {
    return new Vector3(this.r02, this.r12, this.r22);
  }

  /** The position, then the matrix row by row, as `GetComponents` gives them. */
  get components(): number[] {
    const { x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22 } = this;
    return [x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22];
  }

  withPosition({ x, y, z }: Vector3): CFrame {
    const { r00, r01, r02, r10, r11, r12, r20, r21, r22 } = this;
    return new CFrame(x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22);
  }

  multiply(other: CFrame): CFrame {
    const { r00, r01, r02, r10, r11, r12, r20, r21, r22 } = this;
    return new CFrame(
      dot(r00, r01, r02, other.x, other.y, other.z) + this.x,
      dot(r10, r11, r12, other.x, other.y, other.z) + this.y,
      dot(r20, r21, r22, other.x, other.y, other.z) + this.z,
      dot(r00, r01, r02, other.r00, other.r10, other.r20),
      dot(r00, r01, r02, other.r01, other.r11, other.r21),
      dot(r00, r01, r02, other.r02, other.r12, other.r22),
      dot(r10, r11, r12, other.r00, other.r10, other.r20),
      dot(r10, r11, r12, other.r01, other.r11, other.r21),
      dot(r10, r11, r12, other.r02, other.r12, other.r22),
      dot(r20, r21, r22, other.r00, other.r10, other.r20),
      dot(r20, r21, r22, other.r01, other.r11, other.r21),
      dot(r20, r21, r22, other.r02, other.r12, other.r22),
    );
  }

  inverse(): CFrame {
    const { x, y, z } = this.pointToObjectSpace(Vector3.ZERO);
    const { r00, r01, r02, r10, r11, r12, r20, r21, r22 } = this;
    return new CFrame(x, y, z, r00, r10, r20, r01, r11, r21, r02, r12, r22);
  }

  pointToWorldSpace({ x, y, z }: Vector3): Vector3 {
    return new Vector3(
      dot(this.r00, this.r01, this.r02, x, y, z) + this.x,
      dot(this.r10, this.r11, this.r12, x, y, z) + this.y,
      dot(this.r20, this.r21, this.r22, x, y, z) + this.z,
    );
  }

  pointToObjectSpace({ x, y, z }: Vector3): Vector3 {
    return this.vectorToObjectSpace(new Vector3(x - this.x, y - this.y, z - this.z));
  }

  vectorToWorldSpace({ x, y, z }: Vector3): Vector3 {
    return new Vector3(
      dot(this.r00, this.r01, this.r02, x, y, z),
      dot(this.r10, this.r11, this.r12, x, y, z),
      dot(this.r20, this.r21, this.r22, x, y, z),
    );
  }

  vectorToObjectSpace({ x, y, z }: Vector3): Vector3 {
    return new Vector3(
      dot(this.r00, this.r10, this.r20, x, y, z),
      dot(this.r01, this.r11, this.r21, x, y, z),
      dot(this.r02, this.r12, this.r22, x, y, z),
    );
  }

  /** Keeps the direction of the X axis, and the plane of X and Y. */
  orthonormalize(): CFrame {
    const xAxis = this.xAxis.unit;
    const yAxis = this.yAxis.subtract(xAxis.scale(xAxis.dot(this.yAxis))).unit;
    return CFrame.fromAxes(this.position, xAxis, yAxis, xAxis.cross(yAxis));
  }

  equals(other: CFrame): boolean {
    const theirs = other.components;
    return this.components.every((component, index) => component === theirs[index]);
  }

  toString(): string {
    return formatComponents(this.components, 9);
  }
}

function dot(ax: number, ay: number, az: number, bx: number, by: number, bz: number): number {
  return fround(fround(fround(ax * bx) + fround(ay * by)) + fround(az * bz));
}
