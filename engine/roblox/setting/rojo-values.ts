/** Reads the values of `$properties` and `$attributes`, as Rojo's JSON spells them. */
import type { PlaceDatatype, PlaceValue } from '../../formats/place';
import { isJsonObject } from '../../project/json-file';
import { textToBytes } from '../../syntax/bytes';

const COMPONENT_COUNTS = new Map<PlaceDatatype['type'], number>([
  ['BrickColor', 1],
  ['CFrame', 12],
  ['Color3', 3],
  ['NumberRange', 2],
  ['Rect', 4],
  ['UDim', 2],
  ['UDim2', 4],
  ['Vector2', 2],
  ['Vector3', 3],
  ['Vector3int16', 3],
]);

/** A value names its own type, as in `{ "Vector3": [1, 2, 3] }`, or takes that of its property. */
export function readRojoValue(json: unknown, impliedType = ''): PlaceValue | undefined {
  const [type, data] = isJsonObject(json)
    ? (Object.entries(json).at(0) ?? [])
    : [impliedType, json];
  if (type === 'Enum' && typeof data === 'number') {
    return { type: 'EnumItem', enumName: undefined, value: data };
  }
  if (type === 'Color3uint8')
    return datatype(
      'Color3',
      numbersIn(data).map((byte) => byte / 255),
    );
  if (type === 'CFrame' && isJsonObject(data)) {
    return datatype(type, numbersIn([data.position, data.orientation]));
  }
  if (typeof data === 'string') return textToBytes(data);
  const isPlain = typeof data === 'boolean' || typeof data === 'number';
  return datatype(type, numbersIn(data)) ?? (isPlain ? data : undefined);
}

function datatype(name: string | undefined, components: number[]): PlaceDatatype | undefined {
  for (const [type, count] of COMPONENT_COUNTS) {
    if (type === name && count === components.length) return { type, components };
  }
  return undefined;
}

export function numbersIn(data: unknown): number[] {
  return [data].flat(3).filter((item) => typeof item === 'number');
}
