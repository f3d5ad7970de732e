import { isMultiple } from '../evaluate';
import { argumentOf, type Invocation } from '../invocation';
import {
  absolute,
  calculate,
  derivedFrom,
  greater,
  lesser,
  multiply,
  rounded,
} from '../numbers/arithmetic';
import { choice } from '../numbers/choices';
import { constantsOf, Quantity, type UnknownFacts } from '../numbers/quantity';
import { quantityOf } from '../numeric';
import { numberValue, unknown, type Value } from '../values';

/** Luau rounds halves away from zero. */
export const roundHalfAway = (value: number): number =>
  Math.sign(value) * Math.round(Math.abs(value));

export const ROUNDINGS: ReadonlyMap<string, (value: number) => number> = new Map([
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['round', roundHalfAway],
  ['modf', Math.trunc],
]);

/** Those that are only folded when their one argument is a constant. */
const CURVES: ReadonlyMap<string, (value: number) => number> = new Map([
  ['sqrt', Math.sqrt],
  ['exp', Math.exp],
  ['sin', Math.sin],
  ['cos', Math.cos],
  ['tan', Math.tan],
  ['rad', (degrees) => degrees * (Math.PI / 180)],
  ['deg', (radians) => radians / (Math.PI / 180)],
]);

const MAX_ARGUMENTS = 8;

export function resultOfMath(name: string, call: Invocation): Value {
  if (call.args.length > MAX_ARGUMENTS || /^is|seed$/.test(name)) return unknown();
  const last = call.args.at(-1);
  // `math.max(unpack(list))` has more arguments than it shows.
  const isOpen =
    last && isMultiple(last) && argumentOf(call, call.args.length - 1).kind === 'unknown';
  const args = call.args.map((_, position) => quantityOf(argumentOf(call, position)));
  return numberValue(
    name === 'random' && !isOpen ? randomNumber(args, args.length > 0) : calculated(name, args),
  );
}

/** `math.random`, `NextInteger` or `NextNumber` with these bounds. */
export function randomNumber(args: readonly Quantity[], isInteger: boolean): Quantity {
  const [least, greatest] =
    args.length >= 2 ? args : [Quantity.of(args.length), args.at(0) ?? Quantity.of(1)];
  const bounds = constantsOf([least, greatest]);
  if (bounds && bounds[0] === bounds[1]) return least;
  const facts: UnknownFacts = { variation: 'random', isInteger };
  if (!bounds || !(bounds[0] < bounds[1])) return Quantity.unknown(facts);
  const interval = [bounds[0], bounds[1]] as const;
  return Quantity.unknown({ ...facts, bounds: interval, reached: interval });
}

function calculated(name: string, args: readonly Quantity[]): Quantity {
  if (args.length === 0) return Quantity.unknown();
  const [first, second = Quantity.unknown(), third = Quantity.unknown()] = args;
  const rounding = ROUNDINGS.get(name);
  if (rounding) return rounded(first, rounding);
  const curve = CURVES.get(name);
  if (curve)
    return first.constant === undefined
      ? derivedFrom(first, {})
      : Quantity.of(curve(first.constant));
  switch (name) {
    case 'abs':
      return absolute(first);
    case 'min':
      return args.reduce(lesser);
    case 'max':
      return args.reduce(greater);
    case 'clamp':
      return lesser(greater(first, second), third);
    case 'sign':
      if (first.constant !== undefined) return Quantity.of(Math.sign(first.constant));
      return choice([-1, 0, 1].map(Quantity.of), { reached: undefined });
    case 'pow':
      return calculate('^', first, second);
    case 'fmod':
      if (first.constant === undefined || second.constant === undefined)
        return calculate('%', first, second);
      return Quantity.of(first.constant % second.constant);
    case 'lerp':
      return first.plus(multiply(second.minus(first), third));
    case 'noise':
      return Quantity.unknown({ variation: 'noise' });
    default:
      return Quantity.unknown();
  }
}
