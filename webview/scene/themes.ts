export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

export type OutlineRole = 'touched' | 'asked' | 'used' | 'voxel';

/** Colours are sRGB. */
export interface Palette {
  readonly backdropTop: number;
  readonly backdropBottom: number;
  readonly grid: number;
  readonly gridOpacity: number;
  readonly axes: readonly [x: number, y: number, z: number];
  readonly outlines: Readonly<Record<OutlineRole, number>>;
  /** Goes around each outline, so that it shows on snow as well as on basalt. */
  readonly halo: number;
  readonly linePixels: number;
}

const DARK: Palette = {
  backdropTop: 0x28313f,
  backdropBottom: 0x17191e,
  grid: 0xa9b8cc,
  gridOpacity: 0.2,
  axes: [0xf0626b, 0x74cf6c, 0x5fa4f5],
  outlines: { touched: 0xffd24a, asked: 0xff7ab8, used: 0x4be0ff, voxel: 0xffffff },
  halo: 0x101216,
  linePixels: 2,
};

const LIGHT: Palette = {
  ...DARK,
  backdropTop: 0xd3e3f4,
  backdropBottom: 0xf7f8fa,
  grid: 0x33445c,
  gridOpacity: 0.24,
  axes: [0xcf2f3a, 0x2b8a2e, 0x1d66cf],
};

export const PALETTES: Record<Theme, Palette> = {
  dark: DARK,
  light: LIGHT,
  'high-contrast': {
    ...DARK,
    backdropTop: 0x000000,
    backdropBottom: 0x000000,
    grid: 0xffffff,
    gridOpacity: 0.5,
    halo: 0x000000,
    linePixels: 3,
  },
  'high-contrast-light': {
    ...LIGHT,
    backdropTop: 0xffffff,
    backdropBottom: 0xffffff,
    grid: 0x000000,
    gridOpacity: 0.55,
    halo: 0x000000,
    linePixels: 3,
  },
};
