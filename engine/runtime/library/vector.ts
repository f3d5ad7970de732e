import { Vector3 } from '../../datatypes/vector3';
import { argumentError, checkNumber, checkVector } from '../arguments';
import type { LuauFunction } from '../values';
import type { Library } from './library';
import { clamp, signOf } from './math';

export function createVector(): Library {
  const mapping =
    (name: string, change: (component: number) => number): LuauFunction =>
    (vector) =>
      checkVector(vector, 1, name).map(change);

  return {
    zero: Vector3.ZERO,
    one: Vector3.ONE,
    create: (...args) =>
      new Vector3(
        checkNumber(args[0], 1, 'create'),
        checkNumber(args[1], 2, 'create'),
        args.length > 2 ? checkNumber(args[2], 3, 'create') : 0,
      ),
    magnitude: (vector) => checkVector(vector, 1, 'magnitude').magnitude,
    normalize: (vector) => checkVector(vector, 1, 'normalize').unit,
    cross: (a, b) => checkVector(a, 1, 'cross').cross(checkVector(b, 2, 'cross')),
    dot: (a, b) => checkVector(a, 1, 'dot').dot(checkVector(b, 2, 'dot')),
    floor: mapping('floor', Math.floor),
    ceil: mapping('ceil', Math.ceil),
    abs: mapping('abs', Math.abs),
    sign: mapping('sign', signOf),
    min: extreme('min', (best, next) => (next < best ? next : best)),
    max: extreme('max', (best, next) => (next > best ? next : best)),
    lerp: (from, to, t) =>
      checkVector(from, 1, 'lerp').lerp(
        checkVector(to, 2, 'lerp'),
        Math.fround(checkNumber(t, 3, 'lerp')),
      ),
    angle(first, second, axis) {
      const [a, b] = [checkVector(first, 1, 'angle'), checkVector(second, 2, 'angle')];
      const normal = a.cross(b);
      const angle = Math.atan2(normal.magnitude, a.dot(b));
      return axis !== undefined && normal.dot(checkVector(axis, 3, 'angle')) < 0 ? -angle : angle;
    },
    clamp(...args) {
      const [vector, min, max] = [0, 1, 2].map((at) => checkVector(args[at], at + 1, 'clamp'));
      const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => {
        if (min[axis] <= max[axis]) return clamp(vector[axis], min[axis], max[axis]);
        throw argumentError(3, 'clamp', `max.${axis} must be greater than or equal to min.${axis}`);
      });
      return new Vector3(x, y, z);
    },
  };
}

function extreme(name: string, pick: (best: number, next: number) => number): LuauFunction {
  return (first, ...others) =>
    others.reduce<Vector3>(
      (best, other, index) => {
        const next = checkVector(other, index + 2, name);
        return new Vector3(pick(best.x, next.x), pick(best.y, next.y), pick(best.z, next.z));
      },
      checkVector(first, 1, name),
    );
}
