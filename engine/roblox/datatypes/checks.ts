/** Checks of the arguments of datatypes' functions. Instances' methods use casts.ts instead. */
import { CFrame } from '../../datatypes/cframe';
import { Color3 } from '../../datatypes/color3';
import { Vector2 } from '../../datatypes/vector2';
import { Vector3 } from '../../datatypes/vector3';
import { checkerOf, typeError, type Value } from '../../runtime';
import { enumItem, toEnumItem, type EnumItem } from './enums';

export const checkVector3 = checkerOf(Vector3, 'Vector3');
export const checkVector2 = checkerOf(Vector2, 'Vector2');
export const checkCFrame = checkerOf(CFrame, 'CFrame');
export const checkColor3 = checkerOf(Color3, 'Color3');

/** With a `fallback`, the name of an item, the argument may be left out. */
export function checkEnum(
  enumName: string,
  value: Value,
  position: number,
  name: string | undefined,
  fallback?: string,
): EnumItem {
  if (value === undefined && fallback !== undefined) return enumItem(enumName, fallback);
  const item = toEnumItem(enumName, value);
  if (!item) throw typeError(value, position, name, `Enum.${enumName}`);
  return item;
}
