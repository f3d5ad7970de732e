import { STUDS_PER_CELL } from '../../../engine/datatypes/cells';
import type { ArithmeticOperator } from '../../../engine/syntax/ast';
import { isOnGrid } from './alignment';
import { choice, mapChoices, summary } from './choices';
import { ANY_INTERVAL, Quantity, type Interval, type UnknownFacts } from './quantity';
import { boundsOf, hull, isInteger, isLost, reachedBy, variationOf } from './ranges';

/** A longer sum keeps only its bounds and whether it is on the grid. */
const MAX_TERMS = 16;

export function calculate(operator: ArithmeticOperator, a: Quantity, b: Quantity): Quantity {
  switch (operator) {
    case '+':
      return add(a, b);
    case '-':
      return add(a, b.times(-1));
    case '*':
      return multiply(a, b);
    case '/':
      return divide(a, b);
    case '//':
      return rounded(divide(a, b), Math.floor);
    case '%':
      return modulo(a, b);
    case '^':
      return power(a, b);
  }
}

export function multiply(a: Quantity, b: Quantity): Quantity {
  if (a.constant !== undefined) return b.times(a.constant);
  if (b.constant !== undefined) return a.times(b.constant);
  const step = isOnGrid(a) || isOnGrid(b) ? STUDS_PER_CELL : 1;
  const bothVary = variationOf(a) && variationOf(b);
  return Quantity.unknown({
    isInteger: isInteger(a) && isInteger(b),
    // A whole number times an unknown one may be a cell's index times the size of a chunk.
    variation: bothVary ? variationOf(a) : fractionalVariationOf(a, b),
    bounds: productOf(boundsOf(a.over(step)), boundsOf(b)),
    reached: areIndependent(a, b) ? reachedProduct(a.over(step), b) : undefined,
    isDerived: true,
    isLost: isLost(a) || isLost(b),
  }).times(step);
}

/** `round` is a rounding to whole numbers, such as `Math.floor`. */
export function rounded(quantity: Quantity, round: (value: number) => number): Quantity {
  if (quantity.constant !== undefined) return Quantity.of(round(quantity.constant) + 0);
  if (isInteger(quantity) || isOnGrid(quantity)) return quantity;
  const bounds = mapInterval(boundsOf(quantity), round);
  if (bounds[0] === bounds[1]) return Quantity.of(bounds[0]);
  const reached = reachedBy(quantity);
  return (
    mapChoices(quantity, (each) => rounded(each, round)) ??
    derivedFrom(quantity, {
      isInteger: true,
      bounds,
      reached: reached && mapInterval(reached, round),
    })
  );
}

export function lesser(a: Quantity, b: Quantity): Quantity {
  const [least, greatest] = boundsOf(a.minus(b));
  if (greatest <= 0) return a;
  if (least >= 0) return b;
  const lower = (x: Interval, y: Interval): Interval => [
    Math.min(x[0], y[0]),
    Math.min(x[1], y[1]),
  ];
  const [reachedA, reachedB] = [reachedBy(a), reachedBy(b)];
  const hasConstant = a.constant !== undefined || b.constant !== undefined;
  return choice([a, b], {
    bounds: lower(boundsOf(a), boundsOf(b)),
    reached: hasConstant && reachedA && reachedB ? lower(reachedA, reachedB) : undefined,
  });
}

export function greater(a: Quantity, b: Quantity): Quantity {
  return lesser(a.times(-1), b.times(-1)).times(-1);
}

export function absolute(quantity: Quantity): Quantity {
  const [least, greatest] = boundsOf(quantity);
  if (least >= 0) return quantity;
  if (greatest <= 0) return quantity.times(-1);
  const bounds: Interval = [0, Math.max(-least, greatest)];
  return choice([quantity, quantity.times(-1)], { bounds, reached: undefined });
}

/** A number that moves with the given one. */
export function derivedFrom(quantity: Quantity, facts: UnknownFacts): Quantity {
  const inherited = { variation: variationOf(quantity), isLost: isLost(quantity) };
  return Quantity.unknown({ ...inherited, isDerived: true, ...facts });
}

function add(a: Quantity, b: Quantity): Quantity {
  const sum = a.plus(b);
  if (sum.terms.length > MAX_TERMS) return summary([sum]);
  // `x - x % 4` is a multiple of 4.
  for (const term of sum.terms) {
    const remainder = term.unknown.facts.remainderOf;
    if (!remainder) continue;
    const { dividend, multiple } = remainder;
    const simpler = sum.replacing(term, dividend.minus(multiple));
    if (areIndependent(simpler, dividend)) return simpler;
  }
  return sum;
}

function divide(a: Quantity, b: Quantity): Quantity {
  if (b.constant !== undefined && (b.constant !== 0 || a.constant !== undefined))
    return a.over(b.constant);
  return derivedFrom(a, { variation: fractionalVariationOf(a, b) });
}

function modulo(a: Quantity, b: Quantity): Quantity {
  const modulus = b.constant;
  if (modulus !== undefined && isInteger(a.shifted(-a.offset).over(modulus))) {
    return Quantity.of(a.offset - Math.floor(a.offset / modulus) * modulus);
  }
  const isWhole = isInteger(a) && isInteger(b);
  const isPositive = modulus !== undefined && modulus > 0;
  if (isPositive && isOnGrid(a) && isOnGrid(b)) {
    const bounds: Interval = [0, modulus / STUDS_PER_CELL - 1];
    return derivedFrom(a, { isInteger: true, bounds }).times(STUDS_PER_CELL);
  }
  const multiple = multiply(b, derivedFrom(a, { isInteger: true }));
  return derivedFrom(a, {
    isInteger: isWhole,
    bounds: isPositive ? [0, isWhole ? modulus - 1 : modulus] : ANY_INTERVAL,
    remainderOf: a.constant === undefined ? { dividend: a, multiple } : undefined,
  });
}

function power(a: Quantity, b: Quantity): Quantity {
  const [base, exponent] = [a.constant, b.constant];
  if (base !== undefined && exponent !== undefined) return Quantity.of(base ** exponent);
  if (exponent === 2) return multiply(a, a);
  const reached = reachedBy(b);
  const grows = base !== undefined && base > 1;
  // `2 ^ level` is on the grid from level 2 on, so a loop is no reason to think it off.
  return derivedFrom(b, {
    variation: fractionalVariationOf(a, b),
    reached: grows && reached ? mapInterval(reached, (each) => base ** each) : undefined,
  });
}

function fractionalVariationOf(...quantities: Quantity[]): UnknownFacts['variation'] {
  const facts = quantities.flatMap(({ terms }) => terms.map(({ unknown }) => unknown.facts));
  return facts.find(({ variation, isInteger }) => variation && !isInteger)?.variation;
}

function areIndependent(a: Quantity, b: Quantity): boolean {
  return a.terms.every((own) => b.terms.every((other) => own.unknown !== other.unknown));
}

function reachedProduct(a: Quantity, b: Quantity): Interval | undefined {
  const isDerived = [...a.terms, ...b.terms].some(({ unknown }) => unknown.facts.isDerived);
  const [reachedA, reachedB] = [reachedBy(a), reachedBy(b)];
  return !isDerived && reachedA && reachedB ? productOf(reachedA, reachedB) : undefined;
}

function productOf(a: Interval, b: Interval): Interval {
  // 0 times Infinity is 0 here: the infinity is a bound that is never reached.
  const products = a.flatMap((x) => b.map((y) => x * y || 0));
  return hull(products.map((product) => [product, product]));
}

function mapInterval([least, greatest]: Interval, change: (value: number) => number): Interval {
  return [change(least), change(greatest)];
}
