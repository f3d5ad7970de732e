const { fround } = Math;

/** Terrain's `Water…` properties. Plain data, so that it can cross to another thread. */
export interface WaterProperties {
  /** Red, green and blue, from 0 to 1. */
  readonly color: readonly [number, number, number];
  readonly reflectance: number;
  readonly transparency: number;
  readonly waveSize: number;
  readonly waveSpeed: number;
}

export const DEFAULT_WATER: WaterProperties = {
  color: [fround(0.05), fround(0.33), fround(0.36)],
  reflectance: 1,
  transparency: fround(0.3),
  waveSize: fround(0.15),
  waveSpeed: 10,
};
