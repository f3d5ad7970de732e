/**
 * A number as a constant plus multiples of unknowns. Unknowns cancel, so the size of a region
 * from `low` to `low + size` is known though its corners are not.
 */

export type Interval = readonly [least: number, greatest: number];

export const ANY_INTERVAL: Interval = [-Infinity, Infinity];

/** Why a number takes values that nobody chose to fit the grid. */
export type Variation = 'loop' | 'part' | 'ray hit' | 'noise' | 'random';

export interface UnknownFacts {
  readonly isInteger?: boolean;
  readonly variation?: Variation;
  /** It never leaves these. */
  readonly bounds?: Interval;
  /** It is known to take both of these values. */
  readonly reached?: Interval;
  /** Whether it is computed from other unknowns, and so may move in step with them. */
  readonly isDerived?: boolean;
  /** It is one of these. */
  readonly choices?: readonly Quantity[];
  /** Every one of its choices is a multiple of 4. */
  readonly isOnGrid?: boolean;
  /** Every one of its choices is a multiple of 4 once it is multiplied by 4. */
  readonly isCell?: boolean;
  /** It is a remainder: `dividend` less the `multiple` of the modulus below it. */
  readonly remainderOf?: { readonly dividend: Quantity; readonly multiple: Quantity };
  /** It is this number, seen past a test that may have ruled out some of its values. */
  readonly tested?: Quantity;
  /** It counts the passes of a loop, from 0 to this. */
  readonly lastPass?: Quantity;
  /** The analysis gave up on it, so nothing may be concluded from what is added to it. */
  readonly isLost?: boolean;
}

/** A number of which only some facts are known. */
export interface Unknown {
  readonly id: number;
  readonly facts: UnknownFacts;
  /** Its components, once it has been used as a vector. */
  axes: Quantity[] | undefined;
}

let unknownCount = 0;

export interface Term {
  readonly unknown: Unknown;
  readonly factor: number;
}

const NO_TERMS: readonly Term[] = [];

export class Quantity {
  static readonly ZERO = Quantity.of(0);

  constructor(
    readonly offset: number,
    /** In order of id, none with a factor of 0. */
    readonly terms: readonly Term[],
  ) {}

  static of(constant: number): Quantity {
    return new Quantity(constant, NO_TERMS);
  }

  static unknown(facts: UnknownFacts = {}): Quantity {
    return new Quantity(0, [
      { unknown: { id: unknownCount++, facts, axes: undefined }, factor: 1 },
    ]);
  }

  get constant(): number | undefined {
    return this.terms.length === 0 ? this.offset : undefined;
  }

  plus(other: Quantity): Quantity {
    return new Quantity(this.offset + other.offset, mergeTerms(this.terms, other.terms));
  }

  minus(other: Quantity): Quantity {
    return this.plus(other.times(-1));
  }

  shifted(by: number): Quantity {
    return new Quantity(this.offset + by, this.terms);
  }

  times(factor: number): Quantity {
    if (factor === 1) return this;
    return factor === 0 ? Quantity.ZERO : this.mapFactors((own) => own * factor);
  }

  over(divisor: number): Quantity {
    return divisor === 1 ? this : this.mapFactors((own) => own / divisor);
  }

  /** With `value` in the place of one of its unknowns. */
  replacing(term: Term, value: Quantity): Quantity {
    const others =
      this.terms.length === 1 && this.terms[0] === term
        ? NO_TERMS
        : this.terms.filter((other) => other !== term);
    return new Quantity(this.offset, others).plus(value.times(term.factor));
  }

  equals(other: Quantity): boolean {
    return this.offset === other.offset && areSameTerms(this.terms, other.terms);
  }

  private mapFactors(change: (factor: number) => number): Quantity {
    const terms = this.terms.map(({ unknown, factor }) => ({ unknown, factor: change(factor) }));
    // Adding 0 turns -0 into 0.
    return new Quantity(change(this.offset) + 0, terms);
  }
}

/** The numbers, when every one of them is a constant. */
export function constantsOf(quantities: readonly Quantity[]): number[] | undefined {
  const isConstant = quantities.every((quantity) => quantity.terms.length === 0);
  return isConstant ? quantities.map((quantity) => quantity.offset) : undefined;
}

function areSameTerms(left: readonly Term[], right: readonly Term[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    const { unknown, factor } = left[index];
    if (unknown !== right[index].unknown || factor !== right[index].factor) return false;
  }
  return true;
}

function mergeTerms(left: readonly Term[], right: readonly Term[]): readonly Term[] {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  const merged: Term[] = [];
  let next = 0;
  for (const term of left) {
    const { unknown } = term;
    while (next < right.length && right[next].unknown.id < unknown.id) merged.push(right[next++]);
    const isShared = next < right.length && right[next].unknown === unknown;
    merged.push(isShared ? { unknown, factor: term.factor + right[next++].factor } : term);
  }
  while (next < right.length) merged.push(right[next++]);
  return merged.filter((term) => term.factor !== 0);
}
