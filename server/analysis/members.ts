import { typeOfElement, typeOfField } from './annotations';
import { memoized, remembered } from './cache';
import { axisNamed, componentsOf } from './numeric';
import { memberOfBuiltin } from './roblox/builtins';
import { memberOfCFrame } from './roblox/cframes';
import { memberOfObject } from './roblox/objects';
import { memberOfRegion } from './roblox/regions';
import { memberOfVector } from './roblox/vectors';
import { elementOf } from './tables/elements';
import { fieldOf, fieldOfUnknown } from './tables/fields';
import {
  lost,
  mapOptions,
  numberValue,
  optionsOf,
  present,
  unknown,
  join,
  type Origin,
  type SingleValue,
  type UnknownValue,
  type Value,
} from './values';

/** `object.name`, as it is when `read` runs. */
export function memberOf(object: Value, name: string, read: Origin): Value {
  if (object.kind !== 'union') return memberOfOption(object, name, read);
  // The same choice of vector gives the same choice of component, so `p.X - p.X % 4` cancels.
  const axis = axisNamed(name);
  if (axis >= 0 && optionsOf(object).some(({ kind }) => kind === 'vector')) {
    return numberValue(componentsOf(object)[axis]);
  }
  return mapOptions(present(object), (option) => memberOfOption(option, name, read));
}

/** `object[key]`, as it is when `read` runs. */
export function indexed(object: Value, key: Value, read: Origin): Value {
  const names = optionsOf(key).map((option) =>
    option.kind === 'string' ? option.constant : undefined,
  );
  if (names.every((name) => name !== undefined)) {
    return join(names.map((name) => memberOf(object, name, read)));
  }
  return mapOptions(present(object), (option) => {
    if (option.kind === 'table') return elementOf(option, key, read);
    return option.kind === 'unknown' ? (typeOfElement(option.annotation) ?? unknown()) : unknown();
  });
}

const membersOf = memoized((_object: SingleValue) => new Map<string, Value>());

function memberOfOption(object: SingleValue, name: string, read: Origin): Value {
  switch (object.kind) {
    case 'table':
      return fieldOf(object, name, read);
    case 'builtin':
      return memberOfBuiltin(object.name, name, read);
    case 'vector':
      return memberOfVector(object, name);
    case 'region':
      return memberOfRegion(object, name);
    case 'cframe':
      return memberOfCFrame(object, name);
    case 'object':
      return remembered(membersOf(object), name, () => memberOfObject(object, name));
    case 'number':
      return object.mayBeVector && axisNamed(name) >= 0
        ? numberValue(componentsOf(object)[axisNamed(name)])
        : unknown();
    case 'unknown': {
      const first = remembered(membersOf(object), name, () => firstMemberOf(object, name));
      return fieldOfUnknown(object, name, first, read);
    }
    default:
      return unknown();
  }
}

function firstMemberOf(object: UnknownValue, name: string): Value {
  const declared = typeOfField(object.annotation, name);
  if (declared) return declared;
  const axis = axisNamed(name);
  // It may be a vector's component, or a record's field of any type.
  if (axis >= 0) return { kind: 'number', quantity: componentsOf(object)[axis], mayBeVector: true };
  return object.isLost ? lost() : unknown();
}
