import { argumentOf, type Invocation } from '../invocation';
import { absolute, derivedFrom, greater, lesser, multiply, rounded } from '../numbers/arithmetic';
import { constantsOf, Quantity } from '../numbers/quantity';
import { AXES, axisNamed, componentsOf, dimensionsOf, isInt16, quantityOf } from '../numeric';
import { float32 } from '../operators';
import {
  numberValue,
  present,
  unknown,
  type NumberValue,
  type Value,
  type VectorType,
  type VectorValue,
} from '../values';
import { storedAsInt16 } from './int16';
import { ROUNDINGS } from './math';

export function constructedVector(type: VectorType, call: Invocation): VectorValue {
  const args = AXES.slice(0, dimensionsOf(type)).map((_, axis) => argumentOf(call, axis));
  const given = args.map(componentFrom);
  const vector = isInt16(type)
    ? storedAsInt16(type, given)
    : { type, components: given.map(float32), isSpoilt: false };
  const isSpoilt = vector.isSpoilt || args.some((value) => present(value).kind === 'vector');
  const origin = { node: call.node, frame: call.frame };
  return { kind: 'vector', type, components: vector.components, origin, isSpoilt };
}

/** A constructor reads a missing argument, or one that is no number, as 0. */
export function componentFrom(argument: Value): Quantity {
  const { kind } = present(argument);
  return kind === 'nil' || kind === 'vector' ? Quantity.ZERO : quantityOf(argument);
}

export function memberOfVector(vector: VectorValue, name: string): Value {
  const axis = axisNamed(name);
  const component = axis < 0 ? undefined : vector.components.at(axis);
  if (component)
    return numberValue(vector.isSpoilt ? Quantity.unknown({ isLost: true }) : component);
  if (isInt16(vector.type)) return unknown();
  const constants = constantsOf(vector.components);
  const length = constants && Math.fround(Math.hypot(...constants));
  if (/^[Mm]agnitude$/.test(name)) {
    return numberValue(length === undefined ? derivedFrom(sumOf(vector), {}) : Quantity.of(length));
  }
  if (!/^[Uu]nit$/.test(name)) return unknown();
  const components = vector.components.map((each) =>
    length ? float32(each.over(length)) : derivedFrom(each, {}),
  );
  return { ...vector, components };
}

export function resultOfVectorMethod(
  receiver: VectorValue | NumberValue,
  name: string,
  call: Invocation,
): Value {
  const type = receiver.kind === 'vector' ? receiver.type : 'Vector3';
  if (isInt16(type)) return unknown();
  const own = componentsOf(receiver, dimensionsOf(type));
  const other = (axis: number): Quantity => componentsOf(argumentOf(call, 1))[axis];
  const mapped = (change: (component: Quantity, axis: number) => Quantity): Value => {
    const isSpoilt = receiver.kind === 'vector' && receiver.isSpoilt;
    return { kind: 'vector', type, components: own.map(change).map(float32), isSpoilt };
  };
  const rounding = ROUNDINGS.get(name.toLowerCase());
  if (rounding) return mapped((component) => rounded(component, rounding));
  switch (name) {
    case 'Abs':
      return mapped(absolute);
    case 'Min':
      return mapped((component, axis) => lesser(component, other(axis)));
    case 'Max':
      return mapped((component, axis) => greater(component, other(axis)));
    case 'Lerp': {
      const alpha = quantityOf(argumentOf(call, 2));
      return mapped((component, axis) =>
        component.plus(multiply(other(axis).minus(component), alpha)),
      );
    }
    case 'Sign':
      return mapped(() => Quantity.unknown({ isInteger: true, bounds: [-1, 1] }));
    case 'Dot':
      return numberValue(Quantity.unknown());
    default:
      return unknown();
  }
}

function sumOf({ components }: VectorValue): Quantity {
  return components.reduce((sum, component) => sum.plus(component));
}
