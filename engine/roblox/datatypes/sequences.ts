/** NumberRange, NumberSequence and ColorSequence, with their keypoints. */
import type { Color3 } from '../../datatypes/color3';
import { formatComponents } from '../../datatypes/float32';
import {
  LuauError,
  Table,
  checkNumber,
  optionalNumber,
  type Runtime,
  type Value,
} from '../../runtime';
import type { Class } from '../../runtime/userdata';
import { checkColor3 } from './checks';
import { defineDatatype, defineRecord, textOf } from './define';

const { fround } = Math;
const MOST_KEYPOINTS = 20;
const TIME_TOLERANCE = 1e-4;

export class NumberRange {
  constructor(
    readonly min: number,
    readonly max: number,
  ) {}
}

export class NumberKeypoint {
  constructor(
    readonly time: number,
    readonly value: number,
    readonly envelope: number,
  ) {}
}

export class ColorKeypoint {
  constructor(
    readonly time: number,
    readonly value: Color3,
  ) {}
}

export class NumberSequence {
  constructor(readonly keypoints: readonly NumberKeypoint[]) {}
}

export class ColorSequence {
  constructor(readonly keypoints: readonly ColorKeypoint[]) {}
}

export function installSequences(runtime: Runtime): void {
  defineRecord(runtime, NumberRange, ['min', 'max'], {
    name: 'NumberRange',
    statics: { new: createRange },
    toText: ({ min, max }) => spaced([min, max]),
  });
  defineRecord(runtime, NumberKeypoint, ['time', 'value', 'envelope'], {
    name: 'NumberSequenceKeypoint',
    statics: {
      new: (time: Value, value: Value, envelope: Value) =>
        new NumberKeypoint(float(time, 1), float(value, 2), float(envelope ?? 0, 3)),
    },
    toText: ({ time, value, envelope }) => spaced([time, value, envelope]),
  });
  defineRecord(runtime, ColorKeypoint, ['time', 'value'], {
    name: 'ColorSequenceKeypoint',
    statics: {
      new: (time: Value, color: Value) =>
        new ColorKeypoint(float(time, 1), checkColor3(color, 2, 'new')),
    },
    toText: ({ time, value }) => spaced([time, value.r, value.g, value.b, 0]),
  });
  defineSequence(runtime, 'NumberSequence', NumberSequence, NumberKeypoint, (time, value) => {
    return new NumberKeypoint(time, float(value, time + 1), 0);
  });
  defineSequence(runtime, 'ColorSequence', ColorSequence, ColorKeypoint, (time, color) => {
    return new ColorKeypoint(time, checkColor3(color, time + 1, 'new'));
  });
}

function createRange(min: Value, max: Value): NumberRange {
  const least = float(min, 1);
  const greatest = fround(optionalNumber(max, 2, 'new', least));
  if (least > greatest) throw new LuauError('NumberRange: invalid range');
  return new NumberRange(least, greatest);
}

/** `endpoint` makes the keypoint at time 0 or 1 from the first or second argument. */
function defineSequence<K extends NumberKeypoint | ColorKeypoint>(
  runtime: Runtime,
  name: string,
  type: new (keypoints: readonly K[]) => { readonly keypoints: readonly K[] },
  keypointType: Class<K>,
  endpoint: (time: 0 | 1, argument: Value) => K,
): void {
  const keypointsOf = (first: Value, last: Value): K[] =>
    first instanceof Table
      ? checkKeypoints(name, keypointType, first.array)
      : [endpoint(0, first), endpoint(1, last ?? first)];

  defineDatatype(runtime, type, {
    name,
    statics: { new: (first: Value, last: Value) => new type(keypointsOf(first, last)) },
    properties: { Keypoints: ({ keypoints }) => Table.of(keypoints) },
    equals: (a, b) =>
      a.keypoints.length === b.keypoints.length &&
      a.keypoints.every((keypoint, index) => runtime.equals(keypoint, b.keypoints[index])),
    toText: ({ keypoints }) => textOf(runtime, keypoints, ''),
  });
}

function checkKeypoints<K extends { readonly time: number }>(
  name: string,
  type: Class<K>,
  values: readonly Value[],
): K[] {
  function refuse(why: string): never {
    throw new LuauError(`${name}: ${why}`);
  }

  if (values.length < 2) refuse('requires at least 2 keypoints');
  if (values.length > MOST_KEYPOINTS) refuse('table is too long');
  const keypoints = Array.from(values, (value, index) =>
    value instanceof type ? value : refuse(`expected '${name}Keypoint' at index ${index + 1}`),
  );
  const times = keypoints.map(({ time }) => time);
  if (times.some((time, at) => time < times[at - 1]))
    refuse('all keypoints must be ordered by time');
  if (Math.abs(times[0]) > TIME_TOLERANCE) refuse('must start at time=0.0');
  if (Math.abs(times[times.length - 1] - 1) > TIME_TOLERANCE) refuse('must end at time=1.0');
  return keypoints;
}

function float(value: Value, position: number): number {
  return fround(checkNumber(value, position, 'new'));
}

/** Roblox prints these types with a space after every number. */
function spaced(numbers: readonly number[]): string {
  return numbers.map((number) => `${formatComponents([number], 6)} `).join('');
}
