import { Vector3 } from './vector3';

const WORD_COUNT = 2 ** 32;
/** 6364136223846793005, in halves. */
const MULTIPLIER_HIGH = 0x5851f42d;
const MULTIPLIER_LOW = 0x4c957f2d;
const INCREMENT = 105;

/**
 * Roblox's Random, which gives the same numbers for the same seed. It is PCG32 XSH-RR, as Luau's
 * `math.random` is. The 64-bit state is held in two signed halves, since BigInt is far slower.
 */
export class Random {
  private high = 0;
  private low = 0;

  constructor(seed: number) {
    const whole = Number.isFinite(seed) ? Math.trunc(seed) : 0;
    this.nextWord();
    this.addToState(Math.floor(whole / WORD_COUNT) | 0, whole >>> 0);
    this.nextWord();
  }

  /** An unsigned 32-bit number. */
  nextWord(): number {
    const { high, low } = this;
    const crossTerms = Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH);
    this.high = (multiplyHigh(low, MULTIPLIER_LOW) + crossTerms) | 0;
    this.low = Math.imul(low, MULTIPLIER_LOW);
    this.addToState(0, INCREMENT);

    const mixedHigh = high ^ (high >>> 18);
    const mixedLow = low ^ ((low >>> 18) | (high << 14));
    const shifted = (mixedLow >>> 27) | (mixedHigh << 5);
    const rotation = high >>> 27;
    return ((shifted >>> rotation) | (shifted << -rotation)) >>> 0;
  }

  /** From 0 to 1. */
  nextNumber(): number {
    return fractionOf(this.nextWord(), this.nextWord());
  }

  /** The bounds are included, and may come in either order. */
  nextInteger(first: number, second: number): number {
    const least = Math.trunc(Math.min(first, second));
    const count = Math.trunc(Math.max(first, second)) - least + 1;
    if (count < WORD_COUNT) return least + multiplyHigh(count, this.nextWord());
    return least + Math.min(count - 1, Math.floor(count * this.nextNumber()));
  }

  nextUnitVector(): Vector3 {
    const first = this.nextWord();
    const angle = (2 * Math.PI * first) / WORD_COUNT;
    const z = 2 * fractionOf(first, this.nextWord()) - 1;
    const radius = Math.sqrt(1 - z * z);
    return new Vector3(radius * Math.cos(angle), radius * Math.sin(angle), z);
  }

  shuffle(items: unknown[]): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.nextInteger(0, last);
      [items[last], items[other]] = [items[other], items[last]];
    }
  }

  clone(): Random {
    const copy = new Random(0);
    copy.high = this.high;
    copy.low = this.low;
    return copy;
  }

  private addToState(high: number, unsignedLow: number): void {
    const sum = (this.low >>> 0) + unsignedLow;
    this.high = (this.high + high + (sum >= WORD_COUNT ? 1 : 0)) | 0;
    this.low = sum | 0;
  }
}

function fractionOf(lowWord: number, highWord: number): number {
  return (highWord * WORD_COUNT + lowWord) / WORD_COUNT ** 2;
}

/** The upper 32 bits of the product of two unsigned 32-bit numbers. No term passes 2^53. */
function multiplyHigh(a: number, b: number): number {
  const carry = Math.floor(((a & 0xffff) * b) / 0x10000);
  return Math.floor(((a >>> 16) * b + carry) / 0x10000);
}
