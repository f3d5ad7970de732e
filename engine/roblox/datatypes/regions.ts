import { CFrame } from '../../datatypes/cframe';
import { Vector3int16 } from '../../datatypes/int16';
import { Ray } from '../../datatypes/ray';
import { Region3, Region3int16 } from '../../datatypes/region3';
import { Vector3 } from '../../datatypes/vector3';
import { LuauError, checkNumber, checkerOf, type Runtime, type Value } from '../../runtime';
import { checkVector3 } from './checks';
import { defineDatatype, defineRecord, textOf } from './define';

const checkVector3int16 = checkerOf(Vector3int16, 'Vector3int16');
const ZERO_CELL = new Vector3int16(0, 0, 0);

/** Region3, Region3int16 and Ray: the types that are a pair of vectors. */
export function installRegions(runtime: Runtime): void {
  defineDatatype(runtime, Region3, {
    name: 'Region3',
    hasLowerCaseMembers: true,
    statics: { new: pairConstructor(Region3, checkVector3, Vector3.ZERO) },
    properties: { CFrame: frameOf, Size: (region) => region.size },
    methods: { ExpandToGrid: expandToGrid },
    equals: (a, b) => a.equals(b),
    toText: (region) => textOf(runtime, [frameOf(region), region.size], '; '),
  });
  defineRecord(runtime, Region3int16, ['min', 'max'], {
    name: 'Region3int16',
    hasLowerCaseMembers: true,
    statics: { new: pairConstructor(Region3int16, checkVector3int16, ZERO_CELL) },
    toText: String,
  });
  defineRecord(runtime, Ray, ['origin', 'direction'], {
    name: 'Ray',
    hasLowerCaseMembers: true,
    statics: { new: pairConstructor(Ray, checkVector3, Vector3.ZERO) },
    properties: { Unit: (ray) => ray.unit },
    methods: {
      ClosestPoint: (ray, point) => ray.closestPoint(checkVector3(point, 2, 'ClosestPoint')),
      Distance: (ray, point) => ray.distanceTo(checkVector3(point, 2, 'Distance')),
    },
    toText: ({ origin, direction }) => `{${textOf(runtime, [origin, direction], '}, {')}}`,
  });
}

/** With no arguments at all, both vectors are zero. */
function pairConstructor<V, T>(
  type: new (first: V, second: V) => T,
  check: (value: Value, position: number, name: string) => V,
  zero: V,
): (...args: Value[]) => T {
  return (...args) =>
    args.length === 0
      ? new type(zero, zero)
      : new type(check(args[0], 1, 'new'), check(args[1], 2, 'new'));
}

function frameOf({ center }: Region3): CFrame {
  return CFrame.at(center.x, center.y, center.z);
}

function expandToGrid(region: Region3, resolution: Value): Region3 {
  const studs = checkNumber(resolution, 2, 'ExpandToGrid');
  if (!(studs > 0)) throw new LuauError('Resolution has to be a positive number');
  return region.expandToGrid(studs);
}
