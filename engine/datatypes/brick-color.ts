import { BRICK_COLOR_ROWS } from './brick-color-rows';
import { Color3 } from './color3';

const MEDIUM_STONE_GREY = 194;

/** One of Roblox's named colours. There is one object for each, so `===` compares them. */
export class BrickColor {
  private static readonly ALL = BRICK_COLOR_ROWS.map(
    ([number, name, rgb]) => new BrickColor(number, name, Color3.fromPacked(rgb)),
  );
  private static readonly BY_NUMBER = new Map(BrickColor.ALL.map((one) => [one.number, one]));
  /** A few names are used twice, and the lower number wins. */
  private static readonly BY_NAME = new Map(
    BrickColor.ALL.toReversed().map((one) => [one.name, one]),
  );

  /** What an unknown number or name gives. */
  static readonly DEFAULT = BrickColor.fromNumber(MEDIUM_STONE_GREY);
  static readonly PALETTE_SIZE = 128;

  constructor(
    readonly number: number,
    readonly name: string,
    readonly color: Color3,
  ) {}

  static fromNumber(number: number): BrickColor {
    return BrickColor.BY_NUMBER.get(number) ?? BrickColor.DEFAULT;
  }

  static fromName(name: string): BrickColor {
    return BrickColor.BY_NAME.get(name) ?? BrickColor.DEFAULT;
  }

  static fromPalette(index: number): BrickColor | undefined {
    return BrickColor.ALL[BRICK_COLOR_ROWS.findIndex((row) => row[3] === index)];
  }

  /** By the sum of the differences in red, green and blue. */
  static nearest({ r, g, b }: Color3): BrickColor {
    let best = BrickColor.DEFAULT;
    let least = Infinity;
    for (const candidate of BrickColor.ALL) {
      const { color } = candidate;
      const distance = Math.abs(color.r - r) + Math.abs(color.g - g) + Math.abs(color.b - b);
      if (distance < least) [best, least] = [candidate, distance];
    }
    return best;
  }
}
