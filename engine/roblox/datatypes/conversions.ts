/** Makes scripts' values from what files and the table of classes say. */
import { BrickColor } from '../../datatypes/brick-color';
import { CFrame } from '../../datatypes/cframe';
import { Color3 } from '../../datatypes/color3';
import { Vector2int16, Vector3int16 } from '../../datatypes/int16';
import { Ray } from '../../datatypes/ray';
import { Region3, Region3int16 } from '../../datatypes/region3';
import { Vector2 } from '../../datatypes/vector2';
import { Vector3 } from '../../datatypes/vector3';
import type { PlaceDatatype, PlaceValue } from '../../formats/place';
import type { Value } from '../../runtime';
import { DateTime } from './date-time';
import { Rect, UDim, UDim2 } from './dimensions';
import { enumItem, enumNamed, toEnumItem } from './enums';
import { Font } from './font';
import {
  ColorKeypoint,
  ColorSequence,
  NumberKeypoint,
  NumberRange,
  NumberSequence,
} from './sequences';
import { Content, TweenInfo } from './settings';
import { Axes, Faces } from './sides';

const FROM_COMPONENTS: Record<PlaceDatatype['type'], (components: readonly number[]) => Value> = {
  BrickColor: ([number]) => BrickColor.fromNumber(number),
  CFrame: (components) => CFrame.fromComponents(components),
  Color3: ([r, g, b]) => new Color3(r, g, b),
  ColorSequence: (components) =>
    new ColorSequence(
      groupsOf(4, components).map(
        ([time, r, g, b]) => new ColorKeypoint(time, new Color3(r, g, b)),
      ),
    ),
  NumberRange: ([min, max]) => new NumberRange(min, max),
  NumberSequence: (components) =>
    new NumberSequence(
      groupsOf(3, components).map(
        ([time, value, spread]) => new NumberKeypoint(time, value, spread),
      ),
    ),
  Rect: (components) => Rect.of(components),
  UDim: ([scale, offset]) => new UDim(scale, offset),
  UDim2: (components) => UDim2.of(components),
  Vector2: ([x, y]) => new Vector2(x, y),
  Vector3: ([x, y, z]) => new Vector3(x, y, z),
  Vector3int16: ([x, y, z]) => new Vector3int16(x, y, z),
};

/**
 * `enumName` is the type of the property that holds the value, if it is an enum. Gives nil for an
 * unknown enum item, and for an instance, which only the caller can find.
 */
export function valueFromPlace(value: PlaceValue, enumName?: string): Value {
  if (typeof value !== 'object') return value;
  if (value.type === 'Instance') return undefined;
  if (value.type === 'EnumItem') return toEnumItem(value.enumName ?? enumName ?? '', value.value);
  return FROM_COMPONENTS[value.type](value.components);
}

const ZERO_CELL = new Vector3int16(0, 0, 0);

/** Made at each use, since a Font can be changed. */
const DEFAULTS = new Map<string, () => Value>([
  ['Axes', () => new Axes(0)],
  ['BrickColor', () => BrickColor.DEFAULT],
  ['CFrame', () => CFrame.IDENTITY],
  ['Color3', () => new Color3(0, 0, 0)],
  ['ColorSequence', () => FROM_COMPONENTS.ColorSequence([0, 1, 1, 1, 1, 1, 1, 1])],
  ['Content', () => Content.NONE],
  ['DateTime', () => new DateTime(0)],
  ['Faces', () => new Faces(0)],
  ['Font', () => Font.fromEnum(enumItem('Font', 'Legacy'))],
  ['NumberRange', () => new NumberRange(0, 0)],
  ['NumberSequence', () => FROM_COMPONENTS.NumberSequence([0, 0, 0, 1, 0, 0])],
  ['Ray', () => new Ray(Vector3.ZERO, Vector3.ZERO)],
  ['Rect', () => Rect.of([])],
  ['Region3', () => new Region3(Vector3.ZERO, Vector3.ZERO)],
  ['Region3int16', () => new Region3int16(ZERO_CELL, ZERO_CELL)],
  ['TweenInfo', () => new TweenInfo([])],
  ['UDim', () => new UDim(0, 0)],
  ['UDim2', () => UDim2.of([])],
  ['Vector2', () => Vector2.ZERO],
  ['Vector2int16', () => new Vector2int16(0, 0)],
  ['Vector3', () => Vector3.ZERO],
  ['Vector3int16', () => ZERO_CELL],
]);

/** A blank value of a type such as `UDim2` or `Enum.Material`. Nil for what is no datatype. */
export function defaultValueOf(typeName: string): Value {
  if (typeName.startsWith('Enum.')) return enumNamed(typeName.slice('Enum.'.length))?.items[0];
  return DEFAULTS.get(typeName)?.();
}

function groupsOf(size: number, numbers: readonly number[]): number[][] {
  const length = Math.floor(numbers.length / size);
  return Array.from({ length }, (_, group) => numbers.slice(group * size, (group + 1) * size));
}
