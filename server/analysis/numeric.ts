/** Reads any value as a number or as a vector, the same way each time it is asked. */
import { memoized } from './cache';
import { choice } from './numbers/choices';
import { Quantity, type Unknown, type UnknownFacts } from './numbers/quantity';
import {
  optionsOf,
  optionsOfKind,
  present,
  type NumberValue,
  type SingleValue,
  type Value,
  type VectorType,
  type VectorValue,
} from './values';

export const AXES = ['X', 'Y', 'Z'] as const;

export function dimensionsOf(type: VectorType): number {
  return type.startsWith('Vector3') ? 3 : 2;
}

export function isVectorType(name: string): name is VectorType {
  return /^Vector[23](int16)?$/.test(name);
}

export function isInt16(type: string): boolean {
  return type.endsWith('int16');
}

/** The axis of `X` or `x`, and so on, or -1. */
export function axisNamed(name: string): number {
  return name.length === 1 ? 'XYZ'.indexOf(name.toUpperCase()) : -1;
}

export function vectorValue(type: VectorType, components: readonly Quantity[]): VectorValue {
  return { kind: 'vector', type, components };
}

export function anyVector(type: VectorType, facts: UnknownFacts = {}): VectorValue {
  const known = isInt16(type) ? { isInteger: true, ...facts } : facts;
  return vectorValue(
    type,
    AXES.slice(0, dimensionsOf(type)).map(() => Quantity.unknown(known)),
  );
}

/** Whether nothing is known of its type. A child of an instance may as well be a property. */
export function isOpaque(value: SingleValue): boolean {
  return value.kind === 'unknown' || (value.kind === 'object' && value.className === 'Instance');
}

/** The value as an operand. */
export function numericOf(value: Value): NumberValue | VectorValue {
  return value.kind === 'number' || value.kind === 'vector' ? value : numericOfOther(value);
}

export function quantityOf(value: Value): Quantity {
  const numeric = numericOf(value);
  return numeric.kind === 'number' ? numeric.quantity : Quantity.unknown({ isLost: true });
}

/** The components of a vector, or of a value that is used as one. A number gives itself. */
export function componentsOf(value: Value, dimensions = 3): readonly Quantity[] {
  const numeric = numericOf(value);
  return AXES.slice(0, dimensions).map((_, axis) => {
    if (numeric.kind === 'vector') return numeric.components.at(axis) ?? Quantity.ZERO;
    return numeric.mayBeVector ? alongAxis(numeric.quantity, axis) : numeric.quantity;
  });
}

const numericOfOther = memoized((value: Value): NumberValue | VectorValue => {
  const options = value.kind === 'union' ? optionsOf(present(value)) : [];
  if (options.length === 0) {
    const isLost = value.kind === 'unknown' && value.isLost;
    return { kind: 'number', quantity: Quantity.unknown({ isLost }), mayBeVector: true };
  }
  const numerics = options.map(numericOf);
  const vector = optionsOfKind(value, 'vector').at(0);
  if (!vector) {
    const mayBeVector = numerics.every((each) => each.kind === 'number' && each.mayBeVector);
    return { kind: 'number', quantity: choice(numerics.map(quantityOf)), mayBeVector };
  }
  const agrees = numerics.every((each) =>
    each.kind === 'vector' ? each.type === vector.type : each.mayBeVector,
  );
  if (!agrees)
    return { kind: 'number', quantity: Quantity.unknown({ isLost: true }), mayBeVector: true };
  const byOption = numerics.map((each) => componentsOf(each));
  const components = vector.components.map((_, axis) => choice(byOption.map((each) => each[axis])));
  const isSpoilt = numerics.some((each) => each.kind === 'vector' && each.isSpoilt);
  return { ...vector, components, isSpoilt };
});

/** One component of a value that was taken for a number until now. */
function alongAxis(quantity: Quantity, axis: number): Quantity {
  return quantity.terms.reduce(
    (sum, { unknown, factor }) => sum.plus(axesOf(unknown)[axis].times(factor)),
    Quantity.of(quantity.offset),
  );
}

function axesOf(unknown: Unknown): Quantity[] {
  unknown.axes ??= AXES.map((_, axis) => {
    const { isInteger, variation, isLost, choices } = unknown.facts;
    // Only the plain sums are followed: a chain of choices can be as long as the file.
    const isShallow = choices?.every(({ terms }) =>
      terms.every((term) => !term.unknown.facts.choices),
    );
    if (choices && isShallow)
      return choice(
        choices.map((option) => alongAxis(option, axis)),
        {},
      );
    return Quantity.unknown({ isInteger, variation, isLost: isLost || choices !== undefined });
  });
  return unknown.axes;
}
