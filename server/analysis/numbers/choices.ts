import { STUDS_PER_CELL } from '../../../engine/datatypes/cells';
import { isOnGrid } from './alignment';
import { Quantity, type UnknownFacts } from './quantity';
import { boundsOf, hull, isInteger, isLost, reachedBy } from './ranges';

const MAX_CHOICES = 24;

/**
 * A number that is one of several. It is a single unknown, so that `high - low` cancels when both
 * were computed from it. `facts` replace those that follow from the options.
 */
export function choice(options: readonly Quantity[], facts?: UnknownFacts): Quantity {
  const choices = options.filter(
    (option, index) => options.findIndex((other) => other.equals(option)) === index,
  );
  if (choices.length === 1 && !facts) return choices[0];
  if (choices.length === 0 || choices.length > MAX_CHOICES) return summary(options);
  const reached = choices.map(reachedBy).filter((interval) => interval !== undefined);
  return Quantity.unknown({
    choices,
    isOnGrid: choices.every(isOnGrid),
    isCell: choices.every((option) => isOnGrid(option.times(STUDS_PER_CELL))),
    isInteger: choices.every(isInteger),
    isLost: choices.some(isLost),
    bounds: hull(choices.map(boundsOf)),
    reached: reached.length > 0 ? hull(reached) : undefined,
    isDerived: true,
    ...facts,
  });
}

/** The same number as it was at another time, such as an earlier pass: it cancels with nothing. */
export function detached(quantity: Quantity): Quantity {
  return quantity.constant === undefined ? choice([quantity], {}) : quantity;
}

/** Applies `change` to each option, if the number is a choice among constants. */
export function mapChoices(
  quantity: Quantity,
  change: (option: Quantity) => Quantity,
): Quantity | undefined {
  const [term] = quantity.terms;
  const choices = quantity.terms.length === 1 ? term.unknown.facts.choices : undefined;
  if (!choices?.every((option) => option.constant !== undefined)) return undefined;
  return choice(choices.map((option) => change(quantity.replacing(term, option))));
}

/** What is left of numbers too many or too long to follow. */
export function summary(options: readonly Quantity[]): Quantity {
  const step = options.every(isOnGrid) ? STUDS_PER_CELL : 1;
  const bounds = hull(options.map((option) => boundsOf(option.over(step))));
  return Quantity.unknown({ isLost: true, isInteger: options.every(isInteger), bounds }).times(
    step,
  );
}
