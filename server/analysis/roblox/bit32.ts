import { argumentOf, type Invocation } from '../invocation';
import { anyOnGrid } from '../numbers/alignment';
import { Quantity } from '../numbers/quantity';
import { constantOf, numberValue, unknown, type Value } from '../values';

/** Shifts and masks, which some scripts use to snap to the grid or to write a power of two. */
export function resultOfBit32(name: string, call: Invocation): Value {
  const [a, b] = [0, 1].map((position) => constantOf(argumentOf(call, position)));
  const folded = call.args.length <= 2 && a !== undefined ? fold(name, a, b) : undefined;
  if (folded !== undefined) return numberValue(Quantity.of(folded >>> 0));
  const clearsLowBits =
    name === 'lshift'
      ? (b ?? 0) >= 2
      : name === 'band' && [a, b].some((mask) => mask !== undefined && (mask & 3) === 0);
  return clearsLowBits ? numberValue(anyOnGrid()) : unknown();
}

function fold(name: string, a: number, b: number | undefined): number | undefined {
  if (name === 'bnot') return ~a;
  if (b === undefined) return undefined;
  if (name === 'band') return a & b;
  if (name === 'bor') return a | b;
  if (b < 0 || b > 31) return undefined;
  if (name === 'lshift') return a << b;
  return name === 'rshift' ? a >>> b : undefined;
}
