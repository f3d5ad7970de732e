/** What each material looks like from close by. A tile is 32 studs wide, and `v` runs up a wall. */
import { brickAt, clouds, ramp, smoothNoise, stoneAt } from './noise';

export interface Pattern {
  /** From 0 to 1. High places are lighter, and win where two materials blend. */
  height(u: number, v: number): number;
  /** How much the height changes the colour, and how many studs it stands for. */
  readonly contrast: number;
  readonly reliefStuds: number;
  /** The strength of the sun's highlight. */
  readonly gloss?: number;
  /** How brightly the low places shine by themselves. */
  readonly glow?: number;
  /** Made by people: its lines stay straight, and do not wander to hide that the tile repeats. */
  readonly isRegular?: boolean;
}

type Height = Pattern['height'];

const grain = (u: number, v: number): number => smoothNoise(u, v, 128);

function mottled(across: number, grainShare: number): Height {
  return (u, v) => {
    const fine = 0.55 * grain(u, v) + 0.45 * smoothNoise(u, v, 53);
    return (1 - grainShare) * clouds(u, v, across) + grainShare * fine;
  };
}

/** Plates with cracks between them, as wide as `crack` of a plate. */
function cracked(across: number, down: number, crack: number, depth: number): Height {
  return (u, v) => {
    const rough = clouds(u, v, 12);
    const bend = 0.05 * (rough - 0.5);
    const { inset, shade } = stoneAt(u + bend, v - bend, across, down);
    const plate = 0.3 * shade + 0.58 * rough + 0.12 * grain(u, v);
    return (1 - depth) * plate + depth * ramp(0, crack, inset);
  };
}

function laid(across: number, rows: number, stagger: number, joint: number): Height {
  return (u, v) => {
    const { inset, shade } = brickAt(u, v, across, rows, stagger);
    return ramp(0, joint, inset) * (0.55 + 0.3 * shade + 0.15 * grain(u, v));
  };
}

function layered(layers: number): Height {
  return (u, v) => {
    const drift = 0.05 * smoothNoise(u, v, 4);
    return 0.7 * clouds(u, v + drift, 2, layers) + 0.2 * clouds(u, v, 14) + 0.1 * grain(u, v);
  };
}

const rippled: Height = (u, v) => {
  const ripple = Math.sin(2 * Math.PI * (11 * v + 3 * u + 2.2 * smoothNoise(u, v, 5)));
  return 0.12 * (ripple + 1) * smoothNoise(u, v, 3) + 0.5 * clouds(u, v, 4) + 0.3 * grain(u, v);
};

const pebbly: Height = (u, v) => {
  const { inset, shade } = stoneAt(u, v, 30);
  return 0.8 * mottled(7, 0.35)(u, v) + (shade > 0.8 ? 0.35 * ramp(0.1, 0.5, inset) : 0);
};

const leafy: Height = (u, v) => {
  const { inset, shade } = stoneAt(u, v, 36);
  return 0.5 * clouds(u, v, 6) + 0.5 * shade * ramp(0, 0.3, inset);
};

const planked: Height = (u, v) =>
  laid(3, 24, 0.375, 0.16)(u, v) * (0.75 + 0.25 * smoothNoise(u, v, 8, 120));

/** Air's place holds the broad patches that lie over every material, and Water's the waves. */
export const PATTERNS: Readonly<Record<string, Pattern>> = {
  Air: { height: (u, v) => clouds(u, v, 6), contrast: 1, reliefStuds: 4 },
  Water: { height: (u, v) => clouds(u, v, 6, 10), contrast: 1, reliefStuds: 2 },
  Grass: { height: mottled(8, 0.55), contrast: 0.9, reliefStuds: 0.35 },
  Slate: { height: cracked(4, 11, 0.1, 0.2), contrast: 0.9, reliefStuds: 0.7, gloss: 0.05 },
  Concrete: { height: mottled(5, 0.5), contrast: 0.45, reliefStuds: 0.1, isRegular: true },
  Brick: { height: laid(12, 32, 0.5, 0.2), contrast: 0.8, reliefStuds: 0.15, isRegular: true },
  Sand: { height: rippled, contrast: 0.35, reliefStuds: 0.35 },
  WoodPlanks: { height: planked, contrast: 0.9, reliefStuds: 0.15, isRegular: true },
  Rock: { height: cracked(4, 6, 0.09, 0.12), contrast: 0.9, reliefStuds: 1.1 },
  Glacier: { height: cracked(5, 3, 0.3, 0.25), contrast: 0.6, reliefStuds: 0.9, gloss: 0.35 },
  Snow: { height: mottled(4, 0.12), contrast: 0.15, reliefStuds: 0.9, gloss: 0.06 },
  Sandstone: { height: layered(13), contrast: 0.9, reliefStuds: 0.7 },
  Mud: { height: mottled(7, 0.12), contrast: 0.9, reliefStuds: 1, gloss: 0.1 },
  Basalt: { height: cracked(8, 5, 0.14, 0.3), contrast: 1.1, reliefStuds: 0.8, gloss: 0.04 },
  Ground: { height: pebbly, contrast: 0.8, reliefStuds: 0.5 },
  CrackedLava: { height: cracked(6, 6, 0.3, 0.7), contrast: -2.4, reliefStuds: 0.6, glow: 1.3 },
  Asphalt: { height: mottled(4, 0.75), contrast: 0.6, reliefStuds: 0.12 },
  Cobblestone: { height: cracked(16, 16, 0.35, 0.5), contrast: 1, reliefStuds: 0.4 },
  Ice: { height: cracked(3, 4, 0.03, 0.3), contrast: -0.45, reliefStuds: 0.15, gloss: 0.6 },
  LeafyGrass: { height: leafy, contrast: 1, reliefStuds: 0.35 },
  Salt: { height: cracked(7, 7, 0.12, 0.4), contrast: -0.35, reliefStuds: -0.3 },
  Limestone: { height: layered(7), contrast: 0.55, reliefStuds: 0.8 },
  Pavement: { height: laid(8, 8, 0, 0.06), contrast: 0.7, reliefStuds: 0.15, isRegular: true },
};
