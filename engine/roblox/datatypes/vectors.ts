import { Vector2 } from '../../datatypes/vector2';
import { Vector3 } from '../../datatypes/vector3';
import {
  LuauError,
  checkNumber,
  formatNumber,
  isTruthy,
  optionalNumber,
  toNumber,
  type LuauFunction,
  type Runtime,
  type Value,
} from '../../runtime';
import { checkEnum, checkVector2, checkVector3 } from './checks';
import { componentReader } from './components';
import { defineDatatype } from './define';
import type { DatatypeHost } from './host';

export const DEFAULT_EPSILON = 1e-5;

/** By the values of `Enum.Axis`, and the first three of `Enum.NormalId`. */
const AXES = [Vector3.X_AXIS, Vector3.Y_AXIS, Vector3.Z_AXIS];

export function installVectors(runtime: Runtime, host: DatatypeHost): void {
  installVector3(runtime, componentReader(runtime, host, 'Vector3'));
  installVector2(runtime, componentReader(runtime, host, 'Vector2'));
}

/** The runtime itself has X, Y, Z and the arithmetic, since this is Luau's native vector. */
function installVector3(runtime: Runtime, component: (argument: Value) => number): void {
  const create: LuauFunction = (x, y, z) => new Vector3(component(x), component(y), component(z));
  runtime.declareVectorConstructor(create);
  defineDatatype(runtime, Vector3, {
    name: 'Vector3',
    hasLowerCaseMembers: true,
    statics: {
      new: create,
      FromNormalId: fromNormalId,
      fromNormalId,
      FromAxis: fromAxis,
      fromAxis,
      zero: Vector3.ZERO,
      one: Vector3.ONE,
      xAxis: Vector3.X_AXIS,
      yAxis: Vector3.Y_AXIS,
      zAxis: Vector3.Z_AXIS,
    },
    properties: { Magnitude: (v) => v.magnitude, Unit: (v) => v.unit },
    methods: {
      ...componentMethods<Vector3>(checkVector3),
      Dot: (v, other) => v.dot(checkVector3(other, 2, 'Dot')),
      Cross: (v, other) => v.cross(checkVector3(other, 2, 'Cross')),
      Lerp: (v, goal, t) => v.lerp(checkVector3(goal, 2, 'Lerp'), checkNumber(t, 3, 'Lerp')),
      Angle: (v, other, axis) =>
        v.angleTo(
          checkVector3(other, 2, 'Angle'),
          axis === undefined ? axis : checkVector3(axis, 3, 'Angle'),
        ),
      FuzzyEq: vector3FuzzyEq,
      isClose: vector3FuzzyEq,
    },
    assign(_, key) {
      throw new LuauError(`${runtime.toText(key)} cannot be assigned to`);
    },
    toText: ({ x, y, z }) => [x, y, z].map(formatNumber).join(', '),
  });
}

function fromNormalId(normal: Value): Vector3 {
  const { value } = checkEnum('NormalId', normal, 1, 'FromNormalId');
  return value < 3 ? AXES[value] : Vector3.ZERO.subtract(AXES[value - 3]);
}

function fromAxis(axis: Value): Vector3 {
  return AXES[checkEnum('Axis', axis, 1, 'FromAxis').value];
}

function vector3FuzzyEq(vector: Vector3, other: Value, epsilon: Value): boolean {
  const goal = checkVector3(other, 2, 'FuzzyEq');
  return vector.fuzzyEquals(goal, optionalNumber(epsilon, 3, 'FuzzyEq', DEFAULT_EPSILON));
}

function installVector2(runtime: Runtime, component: (argument: Value) => number): void {
  defineDatatype(runtime, Vector2, {
    name: 'Vector2',
    hasLowerCaseMembers: true,
    statics: {
      new: (x: Value, y: Value) => new Vector2(component(x), component(y)),
      zero: Vector2.ZERO,
      one: new Vector2(1, 1),
      xAxis: new Vector2(1, 0),
      yAxis: new Vector2(0, 1),
    },
    properties: {
      X: (v) => v.x,
      Y: (v) => v.y,
      Magnitude: (v) => v.magnitude,
      Unit: (v) => v.unit,
    },
    methods: {
      ...componentMethods<Vector2>(checkVector2),
      Dot: (v, other) => v.dot(checkVector2(other, 2, 'Dot')),
      Cross: (v, other) => v.cross(checkVector2(other, 2, 'Cross')),
      Lerp: (v, goal, t) => v.lerp(checkVector2(goal, 2, 'Lerp'), checkNumber(t, 3, 'Lerp')),
      Angle(v, other, isSigned) {
        const angle = v.signedAngleTo(checkVector2(other, 2, 'Angle'));
        return isTruthy(isSigned) ? angle : Math.abs(angle);
      },
      FuzzyEq(v, other, epsilon) {
        const { x, y } = v.subtract(checkVector2(other, 2, 'FuzzyEq')).map(Math.abs);
        return Math.max(x, y) <= optionalNumber(epsilon, 3, 'FuzzyEq', DEFAULT_EPSILON);
      },
    },
    operators: {
      add: (a, b) => checkVector2(a, 1).add(checkVector2(b, 2)),
      sub: (a, b) => checkVector2(a, 1).subtract(checkVector2(b, 2)),
      mul: (a, b) => factorOf(a, 1).multiply(factorOf(b, 2)),
      div: (a, b) => factorOf(a, 1).divide(factorOf(b, 2)),
      idiv: (a, b) => factorOf(a, 1).divide(factorOf(b, 2)).map(Math.floor),
      unm: (a) => checkVector2(a, 1).scale(-1),
    },
    equals: (a, b) => a.equals(b),
    toText: String,
  });
}

/** An operand of `*` or `/`, where a number stands for both components. */
function factorOf(operand: Value, position: number): Vector2 {
  const number = toNumber(operand);
  return number === undefined ? checkVector2(operand, position) : new Vector2(number, number);
}

interface ByComponent<V> {
  map(change: (component: number) => number): V;
  min(other: V): V;
  max(other: V): V;
}

function componentMethods<V extends ByComponent<V>>(
  check: (value: Value, position: number, name: string) => V,
): Record<string, (self: V, ...args: Value[]) => V> {
  return {
    Abs: (v) => v.map(Math.abs),
    Ceil: (v) => v.map(Math.ceil),
    Floor: (v) => v.map(Math.floor),
    Sign: (v) => v.map((component) => Math.sign(component) || 0),
    Min: (v, ...others) => others.reduce<V>((a, b, at) => a.min(check(b, at + 2, 'Min')), v),
    Max: (v, ...others) => others.reduce<V>((a, b, at) => a.max(check(b, at + 2, 'Max')), v),
  };
}
