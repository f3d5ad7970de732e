import { ANY_INTERVAL, type Interval, type Quantity, type Variation } from './quantity';

/** The number never leaves these. */
export function boundsOf({ offset, terms }: Quantity): Interval {
  let least = offset;
  let greatest = offset;
  for (const { unknown, factor } of terms) {
    const bounds = unknown.facts.bounds ?? ANY_INTERVAL;
    least += leastOf(bounds, factor);
    greatest -= leastOf(bounds, -factor);
  }
  return Number.isNaN(least) || Number.isNaN(greatest) ? ANY_INTERVAL : [least, greatest];
}

/** The least and greatest values that the number is known to take, on some branch or pass. */
export function reachedBy({ offset, terms }: Quantity): Interval | undefined {
  let least = offset;
  let greatest = offset;
  for (const { unknown, factor } of terms) {
    const { reached, isDerived } = unknown.facts;
    if (!reached || (isDerived && terms.length > 1)) return undefined;
    least += leastOf(reached, factor);
    greatest -= leastOf(reached, -factor);
  }
  return Number.isFinite(least) && Number.isFinite(greatest) ? [least, greatest] : undefined;
}

/** The number on the first and on the last pass of its loops, if nothing else moves it. */
export function extremesOf(quantity: Quantity): [least: Quantity, greatest: Quantity] {
  return [atExtreme(quantity, -1), atExtreme(quantity, 1)];
}

export function isInteger({ offset, terms }: Quantity): boolean {
  return (
    Number.isInteger(offset) &&
    terms.every(({ unknown, factor }) => unknown.facts.isInteger && Number.isInteger(factor))
  );
}

export function variationOf({ terms }: Quantity): Variation | undefined {
  return terms.find(({ unknown }) => unknown.facts.variation)?.unknown.facts.variation;
}

export function isLost({ terms }: Quantity): boolean {
  return terms.some(({ unknown }) => unknown.facts.isLost);
}

export function hull(intervals: readonly Interval[]): Interval {
  return intervals.reduce<Interval>(
    (a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])],
    [Infinity, -Infinity],
  );
}

/** The least product of the factor and a number in the interval. */
function leastOf(interval: Interval, factor: number): number {
  return interval[factor > 0 ? 0 : 1] * factor;
}

/** An inner loop's bounds may hold an outer loop's counter, so the newest counter goes first. */
function atExtreme(start: Quantity, direction: number): Quantity {
  for (let quantity = start; ;) {
    const term = quantity.terms.findLast(
      ({ unknown: { facts } }) => facts.lastPass ?? facts.tested,
    );
    const { lastPass, tested } = term?.unknown.facts ?? {};
    const value = term && (tested ?? lastPass?.times(term.factor * direction > 0 ? 1 : 0));
    if (!value) return quantity;
    quantity = quantity.replacing(term, value);
  }
}
