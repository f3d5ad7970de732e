import { CFrame } from '../../datatypes/cframe';
import {
  ROTATION_ORDERS,
  angleBetween,
  fromAnglesXYZ,
  fromAxisAngle,
  fromEulerAngles,
  fromQuaternion,
  lerpCFrame,
  rotationBetween,
  toAxisAngle,
  toEulerAngles,
  type RotationOrder,
} from '../../datatypes/rotation';
import { Vector3 } from '../../datatypes/vector3';
import {
  LuauError,
  checkNumber,
  optionalNumber,
  type LuauFunction,
  type Results,
  type Runtime,
  type Value,
} from '../../runtime';
import { checkCFrame, checkEnum, checkVector3 } from './checks';
import { defineDatatype, numberOrZero, type Datatype } from './define';
import { DEFAULT_EPSILON } from './vectors';

export function installCFrame(runtime: Runtime): void {
  defineDatatype(runtime, CFrame, CFRAME);
}

const CONSTRUCTORS: Readonly<Record<string, LuauFunction>> = {
  new: create,
  lookAt(at, target, up) {
    const position = checkVector3(at, 1, 'lookAt');
    const direction = checkVector3(target, 2, 'lookAt').subtract(position);
    return CFrame.lookAlong(position, direction, upOf(up, 'lookAt'));
  },
  lookAlong(at, direction, up) {
    const position = checkVector3(at, 1, 'lookAlong');
    const look = checkVector3(direction, 2, 'lookAlong');
    return CFrame.lookAlong(position, look, upOf(up, 'lookAlong'));
  },
  Angles: (x, y, z) =>
    fromAnglesXYZ(
      checkNumber(x, 1, 'Angles'),
      checkNumber(y, 2, 'Angles'),
      checkNumber(z, 3, 'Angles'),
    ),
  fromEulerAngles: eulerConstructor('fromEulerAngles'),
  fromEulerAnglesXYZ: eulerConstructor('fromEulerAnglesXYZ', 'XYZ'),
  fromEulerAnglesYXZ: eulerConstructor('fromEulerAnglesYXZ', 'YXZ'),
  fromOrientation: eulerConstructor('fromOrientation', 'YXZ'),
  fromAxisAngle: (axis, angle) =>
    fromAxisAngle(checkVector3(axis, 1, 'fromAxisAngle'), checkNumber(angle, 2, 'fromAxisAngle')),
  fromRotationBetweenVectors(from, to) {
    const name = 'fromRotationBetweenVectors';
    return rotationBetween(checkVector3(from, 1, name), checkVector3(to, 2, name));
  },
  fromMatrix(position, x, y, z) {
    const check = (value: Value, at: number): Vector3 => checkVector3(value, at, 'fromMatrix');
    const [origin, xAxis, yAxis] = [check(position, 1), check(x, 2), check(y, 3)];
    const zAxis = z === undefined ? xAxis.cross(yAxis).unit : check(z, 4);
    return CFrame.fromAxes(origin, xAxis, yAxis, zAxis);
  },
};

const CFRAME: Datatype<CFrame> = {
  name: 'CFrame',
  hasLowerCaseMembers: true,
  statics: { ...CONSTRUCTORS, identity: CFrame.IDENTITY },
  properties: {
    X: (frame) => frame.x,
    Y: (frame) => frame.y,
    Z: (frame) => frame.z,
    Position: (frame) => frame.position,
    p: (frame) => frame.position,
    Rotation: (frame) => frame.withPosition(Vector3.ZERO),
    LookVector: (frame) => frame.zAxis.negate(),
    RightVector: (frame) => frame.xAxis,
    UpVector: (frame) => frame.yAxis,
    XVector: (frame) => frame.xAxis,
    YVector: (frame) => frame.yAxis,
    ZVector: (frame) => frame.zAxis,
  },
  methods: {
    Inverse: (frame) => frame.inverse(),
    Orthonormalize: (frame) => frame.orthonormalize(),
    Lerp: (frame, goal, alpha) =>
      lerpCFrame(frame, checkCFrame(goal, 2, 'Lerp'), checkNumber(alpha, 3, 'Lerp')),
    ...forEachArgument('ToWorldSpace', checkCFrame, (frame, other) => frame.multiply(other)),
    ...forEachArgument('ToObjectSpace', checkCFrame, (a, b) => a.inverse().multiply(b)),
    ...forEachArgument('PointToWorldSpace', checkVector3, (a, b) => a.pointToWorldSpace(b)),
    ...forEachArgument('PointToObjectSpace', checkVector3, (a, b) => a.pointToObjectSpace(b)),
    ...forEachArgument('VectorToWorldSpace', checkVector3, (a, b) => a.vectorToWorldSpace(b)),
    ...forEachArgument('VectorToObjectSpace', checkVector3, (a, b) => a.vectorToObjectSpace(b)),
    GetComponents: (frame) => frame.components,
    components: (frame) => frame.components,
    ToEulerAngles: (frame, order) => toEulerAngles(frame, orderOf(order, 2, 'ToEulerAngles')),
    ToEulerAnglesXYZ: (frame) => toEulerAngles(frame, 'XYZ'),
    ToEulerAnglesYXZ: (frame) => toEulerAngles(frame, 'YXZ'),
    ToOrientation: (frame) => toEulerAngles(frame, 'YXZ'),
    ToAxisAngle: toAxisAngle,
    AngleBetween: (frame, other) => angleBetween(frame, checkCFrame(other, 2, 'AngleBetween')),
    FuzzyEq(frame, other, epsilon) {
      const goal = checkCFrame(other, 2, 'FuzzyEq');
      const tolerance = optionalNumber(epsilon, 3, 'FuzzyEq', DEFAULT_EPSILON);
      const isNear = frame.position.fuzzyEquals(goal.position, tolerance);
      return isNear && angleBetween(frame, goal) <= tolerance;
    },
  },
  operators: {
    mul(left, right) {
      const frame = checkCFrame(left, 1);
      if (right instanceof CFrame) return frame.multiply(right);
      return frame.pointToWorldSpace(checkVector3(right, 2));
    },
    add(left, right) {
      const frame = checkCFrame(left, 1);
      return frame.withPosition(frame.position.add(checkVector3(right, 2)));
    },
    sub(left, right) {
      const frame = checkCFrame(left, 1);
      return frame.withPosition(frame.position.subtract(checkVector3(right, 2)));
    },
  },
  equals: (a, b) => a.equals(b),
  toText: String,
};

/** The number of arguments chooses the form. */
function create(...args: Value[]): CFrame {
  switch (args.length) {
    case 3:
      return CFrame.at(numberOrZero(args[0]), numberOrZero(args[1]), numberOrZero(args[2]));
    case 0:
      return CFrame.IDENTITY;
    case 1:
      return CFrame.IDENTITY.withPosition(checkVector3(args[0], 1, 'new'));
    case 2: {
      const position = checkVector3(args[0], 1, 'new');
      return CFrame.lookAlong(position, checkVector3(args[1], 2, 'new').subtract(position));
    }
    case 7: {
      const [x, y, z, qx, qy, qz, qw] = args.map(numberOrZero);
      return fromQuaternion(new Vector3(x, y, z), [qx, qy, qz, qw]);
    }
    case 12:
      return CFrame.fromComponents(args.map(numberOrZero));
    default:
      throw new LuauError(`Invalid number of arguments: ${args.length}`);
  }
}

function upOf(up: Value, name: string): Vector3 {
  return up === undefined ? Vector3.Y_AXIS : checkVector3(up, 3, name);
}

function orderOf(order: Value, position: number, name: string): RotationOrder {
  return ROTATION_ORDERS[checkEnum('RotationOrder', order, position, name, 'XYZ').value];
}

function eulerConstructor(name: string, fixedOrder?: RotationOrder): LuauFunction {
  return (x, y, z, order) =>
    fromEulerAngles(
      [checkNumber(x, 1, name), checkNumber(y, 2, name), checkNumber(z, 3, name)],
      fixedOrder ?? orderOf(order, 4, name),
    );
}

/** A method that takes any number of values, and gives one result for each. */
function forEachArgument<T extends CFrame | Vector3>(
  name: string,
  check: (value: Value, position: number, name: string) => T,
  transform: (frame: CFrame, value: T) => T,
): Record<string, (frame: CFrame, ...values: Value[]) => Results> {
  return {
    [name]: (frame, ...values) =>
      values.length <= 1
        ? transform(frame, check(values[0], 2, name))
        : values.map((value, index) => transform(frame, check(value, index + 2, name))),
  };
}
