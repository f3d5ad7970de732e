/** Faces and Axes: sets of the sides of a box, one bit for each. */
import type { Runtime, Value } from '../../runtime';
import { defineDatatype } from './define';
import { EnumItem } from './enums';

/** By their values in `Enum.NormalId`. Each face's axis is its value modulo 3. */
const FACE_NAMES = ['Right', 'Top', 'Back', 'Left', 'Bottom', 'Front'];
const AXIS_NAMES = ['X', 'Y', 'Z'];

export class Faces {
  constructor(readonly bits: number) {}
}

export class Axes {
  constructor(readonly bits: number) {}
}

export function installSides(runtime: Runtime): void {
  defineSides(runtime, 'Faces', Faces, FACE_NAMES, ['NormalId']);
  defineSides(runtime, 'Axes', Axes, AXIS_NAMES, ['NormalId', 'Axis']);
}

function defineSides(
  runtime: Runtime,
  name: string,
  type: typeof Faces | typeof Axes,
  bitNames: readonly string[],
  enumNames: readonly string[],
): void {
  const bitOf = (value: number): number => 1 << (value % bitNames.length);
  // Arguments of any other type are ignored.
  const add = (bits: number, item: Value): number =>
    item instanceof EnumItem && enumNames.includes(item.enumType.name)
      ? bits | bitOf(item.value)
      : bits;
  const getters = [FACE_NAMES, bitNames].flatMap((names) =>
    names.map((side, value) => [side, ({ bits }: Faces) => (bits & bitOf(value)) !== 0]),
  );

  defineDatatype(runtime, type, {
    name,
    statics: { new: (...items: Value[]) => new type(items.reduce(add, 0)) },
    properties: Object.fromEntries(getters),
    equals: (a, b) => a.bits === b.bits,
    toText: ({ bits }) => bitNames.filter((_, value) => bits & bitOf(value)).join(', '),
  });
}
