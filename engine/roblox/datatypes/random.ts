import { Random } from '../../datatypes/random';
import {
  NONE,
  argumentError,
  checkNumber,
  checkTable,
  runtimeError,
  type Runtime,
  type Value,
} from '../../runtime';
import { defineDatatype } from './define';

/** A generator with no seed takes one from `entropy`. */
export function installRandom(runtime: Runtime, entropy: Random): void {
  defineDatatype(runtime, Random, {
    name: 'Random',
    statics: {
      new: (seed: Value) =>
        new Random(seed === undefined ? entropy.nextWord() : checkNumber(seed, 1, 'new')),
    },
    methods: {
      NextNumber: nextNumber,
      NextInteger: (random, min, max) =>
        random.nextInteger(checkNumber(min, 2, 'NextInteger'), checkNumber(max, 3, 'NextInteger')),
      NextUnitVector: (random) => random.nextUnitVector(),
      Clone: (random) => random.clone(),
      Shuffle(random, list) {
        const { array, isFrozen } = checkTable(list, 2, 'Shuffle');
        if (isFrozen) throw runtimeError('attempt to modify a readonly table');
        if (array.includes(undefined)) throw argumentError(2, 'Shuffle', 'array has holes');
        runtime.spend(array.length);
        random.shuffle(array);
        return NONE;
      },
    },
  });
}

function nextNumber(random: Random, min: Value, max: Value): number {
  if (min === undefined && max === undefined) return random.nextNumber();
  const low = checkNumber(min, 2, 'NextNumber');
  const high = checkNumber(max, 3, 'NextNumber');
  return low + random.nextNumber() * (high - low);
}
