import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CFrame } from '../../engine/datatypes/cframe';
import { Color3 } from '../../engine/datatypes/color3';
import { MATERIALS } from '../../engine/datatypes/materials';
import { Random } from '../../engine/datatypes/random';
import * as rotation from '../../engine/datatypes/rotation';
import { Vector3 } from '../../engine/datatypes/vector3';
import { enumItem, enumNamed } from '../../engine/roblox/datatypes';
import { Font } from '../../engine/roblox/datatypes/font';

/** PCG32 as its paper gives it, in BigInt. */
function referenceWords(seed: number) {
  let state = 0n;
  const next = () => {
    const old = state;
    state = BigInt.asUintN(64, old * 6364136223846793005n + 105n);
    const shifted = BigInt.asUintN(32, ((old >> 18n) ^ old) >> 27n);
    const turn = old >> 59n;
    return BigInt.asUintN(32, (shifted >> turn) | (shifted << (32n - turn)));
  };
  next();
  state = BigInt.asUintN(64, state + BigInt(Math.trunc(seed)));
  next();
  return next;
}

test('Random gives the numbers of 64-bit arithmetic', () => {
  const seeds = fc.oneof(fc.maxSafeInteger(), fc.double({ min: -9, max: 9, noNaN: true }));
  fc.assert(
    fc.property(seeds, fc.integer({ min: 1, max: 2 ** 32 - 1 }), (seed, count) => {
      const [random, word] = [new Random(seed), referenceWords(seed)];
      expect(random.nextNumber()).toBe(Number(word() + (word() << 32n)) / 2 ** 64);
      expect(random.nextInteger(count - 5, -4)).toBe(Number((BigInt(count) * word()) >> 32n) - 4);
      expect(random.clone().nextWord()).toBe(Number(word()));
    }),
  );
});

test('NextUnitVector takes its angle and height from the same two words', () => {
  const word = referenceWords(7);
  const [a, b] = [word(), word()];
  const { x, y, z, magnitude } = new Random(7).nextUnitVector();
  expect(z).toBeCloseTo((2 * Number(a + (b << 32n))) / 2 ** 64 - 1, 6);
  expect((Math.atan2(y, x) / (2 * Math.PI) + 1) % 1).toBeCloseTo(Number(a) / 2 ** 32, 6);
  expect(magnitude).toBeCloseTo(1, 6);
});

const angle = fc.oneof(
  fc.integer({ min: -300, max: 300 }).map((hundredths) => hundredths / 100),
  fc.constantFrom(Math.PI / 2, -Math.PI / 2, Math.PI),
);
const angles = fc.tuple(angle, angle, angle);

function expectSameFrame(actual: CFrame, expected: CFrame) {
  expect(actual.components).toEqual(expected.components.map((value) => expect.closeTo(value, 2)));
}

test('angles give back their rotation in every order, where two axes coincide too', () => {
  fc.assert(
    fc.property(angles, fc.constantFrom(...rotation.ROTATION_ORDERS), (turns, order) => {
      const frame = rotation.fromEulerAngles(turns, order);
      expectSameFrame(rotation.fromEulerAngles(rotation.toEulerAngles(frame, order), order), frame);
    }),
    { numRuns: 500 },
  );
});

test('an axis and angle give back their rotation, and an inverse undoes a frame', () => {
  fc.assert(
    fc.property(angles, (turns) => {
      const frame = rotation.fromAnglesXYZ(...turns);
      expectSameFrame(rotation.fromAxisAngle(...rotation.toAxisAngle(frame)), frame);
      const moved = frame.withPosition(new Vector3(3, -40, 5));
      expectSameFrame(moved.multiply(moved.inverse()), CFrame.IDENTITY);
    }),
  );
});

test('a colour survives HSV and hexadecimal', () => {
  fc.assert(
    fc.property(fc.nat(0xffffff), (packed) => {
      const color = Color3.fromPacked(packed);
      expect(Color3.fromHsv(...color.toHsv()).toRgb()).toEqual(color.toRgb());
      expect(Color3.fromHex(color.toHex())).toEqual(color);
    }),
  );
});

test('the table of materials agrees with Enum.Material', () => {
  for (const { name, enumValue, index } of MATERIALS) {
    expect(enumItem('Material', enumValue)).toMatchObject({ name, materialIndex: index });
  }
});

test('every Enum.Font has a family and a weight', () => {
  const weights = enumNamed('Font')?.items.map((item) => Font.fromEnum(item).weight.name);
  expect(new Set(weights)).toEqual(
    new Set(['Light', 'Regular', 'Medium', 'SemiBold', 'Bold', 'ExtraBold', 'Heavy']),
  );
});
