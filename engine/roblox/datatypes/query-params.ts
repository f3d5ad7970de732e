/** RaycastParams, OverlapParams and RaycastResult. */
import type { Vector3 } from '../../datatypes/vector3';
import {
  LuauError,
  NONE,
  Table,
  checkNumber,
  checkString,
  checkTable,
  isTruthy,
  type Runtime,
  type Value,
} from '../../runtime';
import type { Class } from '../../runtime/userdata';
import { checkEnum } from './checks';
import { defineDatatype, defineRecord, type Datatype } from './define';
import { enumItem, type EnumItem } from './enums';

/** Which parts a query may find. Each instance in a set stands for its descendants too. */
export abstract class QueryParams {
  filter = new Set<Value>();
  filterType = enumItem('RaycastFilterType', 'Exclude');
  excluded: Set<Value> | undefined;
  included: Set<Value> | undefined;
  collisionGroup = 'Default';
  respectsCanCollide = false;
  isBruteForce = false;
}

export class RaycastParams extends QueryParams {
  ignoresWater = false;
}

export class OverlapParams extends QueryParams {
  /** 0 means no limit. */
  maxParts = 0;
  tolerance = 0;
}

export class RaycastResult {
  constructor(
    readonly instance: Value,
    readonly position: Vector3,
    readonly normal: Vector3,
    readonly material: EnumItem,
    readonly distance: number,
  ) {}
}

/** Errors count the value of an assignment as its third argument. */
const ASSIGNED = 3;

export function installQueryParams(runtime: Runtime): void {
  defineParams(runtime, RaycastParams, {
    name: 'RaycastParams',
    statics: { new: () => new RaycastParams() },
    properties: { IgnoreWater: (params) => params.ignoresWater },
    setters: { IgnoreWater: (params, value) => (params.ignoresWater = isTruthy(value)) },
  });
  defineParams(runtime, OverlapParams, {
    name: 'OverlapParams',
    statics: { new: () => new OverlapParams() },
    properties: { MaxParts: (params) => params.maxParts, Tolerance: (params) => params.tolerance },
    setters: {
      MaxParts: (params, value) => (params.maxParts = checkNumber(value, ASSIGNED)),
      Tolerance: (params, value) => (params.tolerance = checkNumber(value, ASSIGNED)),
    },
  });
  defineRecord(runtime, RaycastResult, ['instance', 'position', 'normal', 'material', 'distance'], {
    name: 'RaycastResult',
    toText({ instance, position, normal, material }) {
      const [hit, at, facing] = [instance, position, normal].map((value) => runtime.toText(value));
      return `RaycastResult{${hit} @ ${at}; normal = ${facing}; material = ${material.name}}`;
    },
  });
}

/** The instances in a list. Roblox passes over its holes. */
export function instancesIn(runtime: Runtime, list: readonly Value[]): Set<Value> {
  runtime.spend(list.length);
  const instances = new Set(list);
  instances.delete(undefined);
  for (const value of instances) {
    if (runtime.typeOf(value) !== 'Instance') throw new LuauError('Unable to cast value to Object');
  }
  return instances;
}

function defineParams<T extends QueryParams>(
  runtime: Runtime,
  type: Class<T>,
  own: Datatype<T>,
): void {
  const setOf = (list: Value): Set<Value> => instancesIn(runtime, checkTable(list, ASSIGNED).array);
  const optionalSetOf = (list: Value): Set<Value> | undefined =>
    list === undefined ? undefined : setOf(list);

  defineDatatype(runtime, type, {
    ...own,
    properties: {
      FilterDescendantsInstances: (params) => Table.of(params.filter),
      FilterType: (params) => params.filterType,
      ExcludeInstances: (params) => params.excluded && Table.of(params.excluded),
      IncludeInstances: (params) => params.included && Table.of(params.included),
      CollisionGroup: (params) => params.collisionGroup,
      RespectCanCollide: (params) => params.respectsCanCollide,
      BruteForceAllSlow: (params) => params.isBruteForce,
      ...own.properties,
    },
    setters: {
      FilterDescendantsInstances: (params, list) => (params.filter = setOf(list)),
      FilterType(params, value) {
        params.filterType = checkEnum('RaycastFilterType', value, ASSIGNED, undefined);
      },
      ExcludeInstances: (params, list) => (params.excluded = optionalSetOf(list)),
      IncludeInstances: (params, list) => (params.included = optionalSetOf(list)),
      CollisionGroup: (params, name) => (params.collisionGroup = checkString(name, ASSIGNED)),
      RespectCanCollide: (params, value) => (params.respectsCanCollide = isTruthy(value)),
      BruteForceAllSlow: (params, value) => (params.isBruteForce = isTruthy(value)),
      ...own.setters,
    },
    methods: {
      AddToFilter(params, added) {
        const list = added instanceof Table ? added.array : [added];
        for (const instance of instancesIn(runtime, list)) params.filter.add(instance);
        return NONE;
      },
    },
    references: ({ filter, excluded = [], included = [] }) => [...filter, ...excluded, ...included],
  });
}
