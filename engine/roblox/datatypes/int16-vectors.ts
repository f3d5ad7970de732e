import {
  INT16_MAX,
  INT16_MIN,
  Vector2int16,
  Vector3int16,
  int16Arithmetic,
  overflowsInt16,
  toInt16,
  type Int16Operand,
  type Int16Operator,
} from '../../datatypes/int16';
import {
  LuauError,
  checkerOf,
  formatNumber,
  toNumber,
  type Runtime,
  type Value,
} from '../../runtime';
import type { Class } from '../../runtime/userdata';
import { componentReader } from './components';
import { defineDatatype, type Datatype } from './define';
import type { DatatypeHost } from './host';

export function installInt16Vectors(runtime: Runtime, host: DatatypeHost): void {
  install(runtime, host, Vector3int16, {
    name: 'Vector3int16',
    create: (x, y, z) => new Vector3int16(x, y, z),
    properties: { X: (v) => v.x, Y: (v) => v.y, Z: (v) => v.z },
    equals: (a, b) => a.equals(b),
  });
  install(runtime, host, Vector2int16, {
    name: 'Vector2int16',
    create: (x, y) => new Vector2int16(x, y),
    properties: { X: (v) => v.x, Y: (v) => v.y },
    equals: (a, b) => a.equals(b),
  });
}

function install<V extends Vector3int16 | Vector2int16>(
  runtime: Runtime,
  host: DatatypeHost,
  type: Class<V>,
  { create, ...datatype }: Datatype<V> & { create: (x: number, y: number, z: number) => V },
): void {
  const { name } = datatype;
  const check = checkerOf(type, name);
  const component = componentReader(runtime, host, name);
  const hasZ = create.length === 3;

  function wrap(x: number, y: number, z = 0): V {
    if (overflowsInt16(x) || overflowsInt16(y) || overflowsInt16(z)) {
      host.reportFinding('int16-wrap', describeWrap(name, hasZ ? [x, y, z] : [x, y]));
    }
    return create(x, y, z);
  }

  function apply(operator: Int16Operator, left: Int16Operand, right: Int16Operand): V {
    const result = int16Arithmetic(operator, left, right);
    if (!result) throw new LuauError('Divide by zero exception');
    return wrap(result[0], result[1], result[2]);
  }

  const term = (value: Value, position: number): number[] => check(value, position).components;
  const factor = (value: Value, position: number): Int16Operand =>
    toNumber(value) ?? term(value, position);

  defineDatatype(runtime, type, {
    ...datatype,
    hasLowerCaseMembers: true,
    statics: {
      new: (x: Value, y: Value, z: Value) =>
        wrap(component(x), component(y), hasZ ? component(z) : 0),
    },
    operators: {
      add: (a, b) => apply('+', term(a, 1), term(b, 2)),
      sub: (a, b) => apply('-', term(a, 1), term(b, 2)),
      mul: (a, b) => apply('*', factor(a, 1), factor(b, 2)),
      div: (a, b) => apply('/', factor(a, 1), factor(b, 2)),
      unm: (a) => apply('*', term(a, 1), -1),
    },
    index(_, key) {
      throw new LuauError(`'${runtime.toText(key)}' is not a valid member of ${name}`);
    },
    toText: String,
  });
}

function describeWrap(typeName: string, components: readonly number[]): string {
  const given = components.map(formatNumber).join(', ');
  const stored = components.map(toInt16).join(', ');
  const range = `${INT16_MIN} to ${INT16_MAX}`;
  return `(${given}) wraps to (${stored}): a ${typeName} holds only ${range}.`;
}
