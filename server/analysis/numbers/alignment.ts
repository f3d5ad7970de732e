import { STUDS_PER_CELL } from '../../../engine/datatypes/cells';
import { Quantity, type Term, type Variation } from './quantity';
import { isLost } from './ranges';

/** Whether a number of studs lies on the voxel grid. */
export type Alignment =
  | { readonly kind: 'on' }
  | { readonly kind: 'unknown' }
  | { readonly kind: 'off'; readonly cause: Variation }
  /** A constant, an unknown value or a multiple of 4, plus `offset`. */
  | { readonly kind: 'off'; readonly cause: 'offset'; readonly offset: number };

const ON: Alignment = { kind: 'on' };
const UNKNOWN: Alignment = { kind: 'unknown' };

/** Choices can nest and multiply, so only this many are tried. */
const MAX_TRIALS = 200;
/** Vectors hold float32, which rounds away an error this small, as in `0.1 * 3 * 40`. */
const TOLERANCE = 1e-9;

/** Off if any of the numbers is, on any branch or pass of a loop. On if all are, on all. */
export function alignmentOfAll(quantities: readonly Quantity[]): Alignment {
  const pending = [...quantities];
  let result = ON;
  for (const quantity of pending) {
    const term = quantity.terms.findLast(isOpenChoice);
    if (term && pending.length < MAX_TRIALS) {
      const choices = term.unknown.facts.choices ?? [];
      pending.push(...choices.map((choice) => quantity.replacing(term, choice)));
      continue;
    }
    const alignment = term ? UNKNOWN : alignmentOfSum(quantity);
    if (alignment.kind === 'off') return alignment;
    if (alignment.kind === 'unknown') result = UNKNOWN;
  }
  return result;
}

/** Depth first, since most numbers are not on the grid and the first branch shows it. */
export function isOnGrid(start: Quantity): boolean {
  let trials = 1;
  const isOn = (quantity: Quantity): boolean => {
    const term = quantity.terms.findLast(isOpenChoice);
    if (!term) return alignmentOfSum(quantity) === ON;
    if (trials >= MAX_TRIALS) return false;
    const choices = term.unknown.facts.choices ?? [];
    trials += choices.length;
    return choices.findLastIndex((choice) => !isOn(quantity.replacing(term, choice))) < 0;
  };
  return isOn(start);
}

/** Any multiple of 4. */
export function anyOnGrid(): Quantity {
  return Quantity.unknown({ isInteger: true }).times(STUDS_PER_CELL);
}

/** Constants that the numbers take together, on some branch and pass, with one off the grid. */
export function offGridExample(quantities: readonly Quantity[]): number[] | undefined {
  const pending = [quantities];
  for (let trials = 0; trials < MAX_TRIALS; trials++) {
    const next = pending.pop();
    if (!next) break;
    const term = next
      .flatMap(({ terms }) => terms)
      .sort((a, b) => b.unknown.id - a.unknown.id)
      .at(0);
    if (!term) return next.map(({ offset }) => offset);
    const samples = samplesOf(term).map((sample) => next.map((each) => fixed(each, term, sample)));
    pending.push(...samples.filter((each) => alignmentOfAll(each).kind === 'off').reverse());
  }
  return undefined;
}

function alignmentOfSum(quantity: Quantity): Alignment {
  const { offset, terms } = quantity;
  if (!Number.isFinite(offset)) return UNKNOWN;
  // An unknown value times a multiple of 4 counts as on the grid: such a value is a cell's index.
  const loose = terms.filter((term) => {
    const { variation, isInteger } = term.unknown.facts;
    return (
      !isSettled(term) && (!isMultiple(term.factor) || (variation !== undefined && !isInteger))
    );
  });
  if (isLost(new Quantity(0, loose))) return UNKNOWN;
  const cause = loose.find(({ unknown }) => unknown.facts.variation)?.unknown.facts.variation;
  if (cause) return { kind: 'off', cause };
  if (!isMultiple(offset)) return { kind: 'off', cause: 'offset', offset };
  return loose.length === 0 ? ON : UNKNOWN;
}

function isOpenChoice(term: Term): boolean {
  return term.unknown.facts.choices !== undefined && !isSettled(term);
}

/** A choice that is on the grid whichever way it goes, and so need not be gone through. */
function isSettled({ unknown, factor }: Term): boolean {
  const { isOnGrid, isCell } = unknown.facts;
  return (isOnGrid === true && Number.isInteger(factor)) || (isCell === true && isMultiple(factor));
}

function isMultiple(studs: number): boolean {
  const cells = studs / STUDS_PER_CELL;
  return Math.abs(cells - Math.round(cells)) <= TOLERANCE * Math.abs(cells);
}

function samplesOf({ unknown: { facts } }: Term): readonly Quantity[] {
  return facts.choices ?? (facts.lastPass ? [Quantity.ZERO, Quantity.of(1)] : []);
}

function fixed(quantity: Quantity, { unknown }: Term, value: Quantity): Quantity {
  const own = quantity.terms.find((term) => term.unknown === unknown);
  return own ? quantity.replacing(own, value) : quantity;
}
