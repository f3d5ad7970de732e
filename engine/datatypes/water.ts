import { Color3 } from './color3';

/** Terrain's `Water…` properties. Plain data, so that it can cross to another thread. */
export interface WaterProperties {
  readonly color: Pick<Color3, 'r' | 'g' | 'b'>;
  readonly reflectance: number;
  readonly transparency: number;
  readonly waveSize: number;
  readonly waveSpeed: number;
}

export const DEFAULT_WATER: WaterProperties = {
  color: new Color3(0.05, 0.33, 0.36),
  reflectance: 1,
  transparency: Math.fround(0.3),
  waveSize: Math.fround(0.15),
  waveSpeed: 10,
};
