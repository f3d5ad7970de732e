/** UDim, UDim2 and Rect: the sizes and places of GUIs. */
import { formatComponents } from '../../datatypes/float32';
import { Vector2 } from '../../datatypes/vector2';
import { checkNumber, checkerOf, type Runtime, type Value } from '../../runtime';
import { checkVector2 } from './checks';
import { defineRecord, numberOrZero } from './define';

export class UDim {
  readonly scale: number;
  readonly offset: number;

  constructor(scale: number, offset: number) {
    this.scale = Math.fround(scale);
    this.offset = offset | 0;
  }

  /** This one and `factor` times the other. */
  plus(other: UDim, factor: number): UDim {
    return new UDim(this.scale + other.scale * factor, this.offset + other.offset * factor);
  }

  toString(): string {
    return `${formatComponents([this.scale], 9)}, ${this.offset}`;
  }
}

export class UDim2 {
  constructor(
    readonly x: UDim,
    readonly y: UDim,
  ) {}

  static of([xScale = 0, xOffset = 0, yScale = 0, yOffset = 0]: readonly number[]): UDim2 {
    return new UDim2(new UDim(xScale, xOffset), new UDim(yScale, yOffset));
  }

  plus(other: UDim2, factor: number): UDim2 {
    return new UDim2(this.x.plus(other.x, factor), this.y.plus(other.y, factor));
  }
}

export class Rect {
  constructor(
    readonly min: Vector2,
    readonly max: Vector2,
  ) {}

  static of([minX = 0, minY = 0, maxX = 0, maxY = 0]: readonly number[]): Rect {
    return new Rect(new Vector2(minX, minY), new Vector2(maxX, maxY));
  }
}

const checkUDim = checkerOf(UDim, 'UDim');
export const checkUDim2 = checkerOf(UDim2, 'UDim2');

export function installDimensions(runtime: Runtime): void {
  defineRecord(runtime, UDim, ['scale', 'offset'], {
    name: 'UDim',
    statics: {
      new: (scale: Value, offset: Value) => new UDim(numberOrZero(scale), numberOrZero(offset)),
    },
    operators: sumOperators(checkUDim, new UDim(0, 0)),
    toText: String,
  });
  defineRecord(runtime, UDim2, ['x', 'y'], {
    name: 'UDim2',
    hasLowerCaseMembers: true,
    statics: {
      new: createUDim2,
      fromScale: (x: Value, y: Value) => createUDim2(x, 0, y, 0),
      fromOffset: (x: Value, y: Value) => createUDim2(0, x, 0, y),
    },
    properties: { Width: (size) => size.x, Height: (size) => size.y },
    methods: {
      Lerp: (from, goal, alpha) =>
        from.plus(checkUDim2(goal, 2, 'Lerp').plus(from, -1), checkNumber(alpha, 3, 'Lerp')),
    },
    operators: sumOperators(checkUDim2, UDim2.of([])),
    toText: ({ x, y }) => `{${x}}, {${y}}`,
  });
  defineRecord(runtime, Rect, ['min', 'max'], {
    name: 'Rect',
    statics: { new: createRect },
    properties: {
      Width: ({ min, max }) => max.subtract(min).x,
      Height: ({ min, max }) => max.subtract(min).y,
    },
  });
}

function createUDim2(...args: Value[]): UDim2 {
  const [x, y] = args;
  if (x instanceof UDim) return new UDim2(x, checkUDim(y, 2, 'new'));
  return UDim2.of(args.map(numberOrZero));
}

function createRect(...args: Value[]): Rect {
  const [min, max] = args;
  if (min instanceof Vector2) return new Rect(min, checkVector2(max, 2, 'new'));
  return Rect.of(args.map(numberOrZero));
}

function sumOperators<T extends { plus(other: T, factor: number): T }>(
  check: (value: Value, position: number) => T,
  zero: T,
): Record<'add' | 'sub' | 'unm', (left: Value, right: Value) => T> {
  return {
    add: (left, right) => check(left, 1).plus(check(right, 2), 1),
    sub: (left, right) => check(left, 1).plus(check(right, 2), -1),
    unm: (operand) => zero.plus(check(operand, 1), -1),
  };
}
