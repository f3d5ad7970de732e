import { formatComponents } from './float32';
import type { Rgb } from './materials';

/** Roblox's Color3. Immutable, in float32. Components are meant to be 0 to 1, but may be anything. */
export class Color3 {
  declare readonly r: number;
  declare readonly g: number;
  declare readonly b: number;

  constructor(r: number, g: number, b: number) {
    this.r = Math.fround(r);
    this.g = Math.fround(g);
    this.b = Math.fround(b);
  }

  static fromRgb(red: number, green: number, blue: number): Color3 {
    return new Color3(red / 255, green / 255, blue / 255);
  }

  static fromHsv(hue: number, saturation: number, value: number): Color3 {
    const sixths = (hue - Math.floor(hue)) * 6;
    const component = (offset: number): number => {
      const position = (offset + sixths) % 6;
      return value * (1 - saturation * Math.max(0, Math.min(position, 4 - position, 1)));
    };
    return new Color3(component(5), component(3), component(1));
  }

  /** Takes `RGB` or `RRGGBB`, with or without `#`. Undefined for anything else. */
  static fromHex(text: string): Color3 | undefined {
    const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1];
    if (digits === undefined) return undefined;
    const packed = parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
    return Color3.fromPacked(packed);
  }

  /** From 0xRRGGBB. Higher bits are ignored. */
  static fromPacked(packed: number): Color3 {
    return Color3.fromRgb((packed >> 16) & 255, (packed >> 8) & 255, packed & 255);
  }

  /** Rounded and clamped to bytes. */
  toRgb(): Rgb {
    return [toByte(this.r), toByte(this.g), toByte(this.b)];
  }

  toHsv(): [hue: number, saturation: number, value: number] {
    const { r, g, b } = this;
    const value = Math.max(r, g, b);
    const range = value - Math.min(r, g, b);
    if (range === 0) return [0, 0, value];

    let sixths = 4 + (r - g) / range;
    if (value === r) sixths = (6 + (g - b) / range) % 6;
    else if (value === g) sixths = 2 + (b - r) / range;
    return [Math.fround(sixths / 6), Math.fround(range / value), value];
  }

  toHex(): string {
    const pairs = this.toRgb().map((byte) => byte.toString(16).padStart(2, '0'));
    return pairs.join('');
  }

  lerp(goal: Color3, alpha: number): Color3 {
    const mix = (from: number, to: number): number => from + (to - from) * alpha;
    return new Color3(mix(this.r, goal.r), mix(this.g, goal.g), mix(this.b, goal.b));
  }

  equals(other: Color3): boolean {
    return this.r === other.r && this.g === other.g && this.b === other.b;
  }

  toString(): string {
    return formatComponents([this.r, this.g, this.b], 6);
  }
}

function toByte(component: number): number {
  return component > 0 ? Math.min(255, Math.round(component * 255)) : 0;
}
