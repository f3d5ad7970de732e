import { BrickColor } from '../../datatypes/brick-color';
import { Color3 } from '../../datatypes/color3';
import type { Random } from '../../datatypes/random';
import {
  LuauError,
  checkInteger,
  checkNumber,
  checkString,
  type Runtime,
  type Value,
} from '../../runtime';
import { checkColor3 } from './checks';
import { defineDatatype, numberOrZero, type Datatype } from './define';

/** The constructors of BrickColor that take no argument, and the colours that they give. */
const NAMED_CONSTRUCTORS = {
  White: 'White',
  Gray: 'Medium stone grey',
  DarkGray: 'Dark stone grey',
  Black: 'Black',
  Red: 'Bright red',
  Yellow: 'Bright yellow',
  Green: 'Dark green',
  Blue: 'Bright blue',
};

export function installColors(runtime: Runtime, entropy: Random): void {
  const random = (): BrickColor => fromPalette(entropy.nextInteger(0, BrickColor.PALETTE_SIZE - 1));
  const named = Object.entries(NAMED_CONSTRUCTORS).map(([key, name]) => [
    key,
    () => BrickColor.fromName(name),
  ]);

  defineDatatype(runtime, Color3, COLOR3);
  defineDatatype(runtime, BrickColor, {
    name: 'BrickColor',
    hasLowerCaseMembers: true,
    statics: {
      new: createBrickColor,
      New: createBrickColor,
      palette: fromPalette,
      random,
      Random: random,
      ...Object.fromEntries(named),
    },
    properties: {
      Number: (brick) => brick.number,
      Name: (brick) => brick.name,
      Color: (brick) => brick.color,
      r: (brick) => brick.color.r,
      g: (brick) => brick.color.g,
      b: (brick) => brick.color.b,
    },
    toText: (brick) => brick.name,
  });
}

const COLOR3: Datatype<Color3> = {
  name: 'Color3',
  hasLowerCaseMembers: true,
  statics: {
    new: createColor3,
    fromRGB: (r: Value, g: Value, b: Value) =>
      Color3.fromRgb(numberOrZero(r), numberOrZero(g), numberOrZero(b)),
    fromHSV: (hue: Value, saturation: Value, value: Value) =>
      Color3.fromHsv(
        checkNumber(hue, 1, 'fromHSV'),
        checkNumber(saturation, 2, 'fromHSV'),
        checkNumber(value, 3, 'fromHSV'),
      ),
    fromHex,
    toHSV: (color: Value) => checkColor3(color, 1, 'toHSV').toHsv(),
  },
  properties: { R: (color) => color.r, G: (color) => color.g, B: (color) => color.b },
  methods: {
    Lerp: (color, goal, alpha) =>
      color.lerp(checkColor3(goal, 2, 'Lerp'), checkNumber(alpha, 3, 'Lerp')),
    ToHSV: (color) => color.toHsv(),
    ToHex: (color) => color.toHex(),
  },
  equals: (a, b) => a.equals(b),
  toText: String,
};

function createColor3(r: Value, g: Value, b: Value): Color3 {
  return new Color3(numberOrZero(r), numberOrZero(g), numberOrZero(b));
}

function fromHex(text: Value): Color3 {
  const color = Color3.fromHex(checkString(text, 1, 'fromHex'));
  if (!color) throw new LuauError('Unable to convert characters to hex value');
  return color;
}

function createBrickColor(...args: Value[]): BrickColor {
  const [first, second, third] = args;
  if (args.length === 0) return BrickColor.DEFAULT;
  if (args.length > 1) return BrickColor.nearest(createColor3(first, second, third));
  if (typeof first === 'number') return BrickColor.fromNumber(Math.trunc(first));
  if (typeof first === 'string') return BrickColor.fromName(first);
  return BrickColor.nearest(checkColor3(first, 1, 'new'));
}

function fromPalette(index: Value): BrickColor {
  const position = checkInteger(index, 1, 'palette');
  const brick = BrickColor.fromPalette(position);
  if (!brick) throw new LuauError(`palette index out of bounds (${position})`);
  return brick;
}
