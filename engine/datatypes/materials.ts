/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly [red: number, green: number, blue: number];

/** How a material moves the vertices of its surface. Distances are in cells. */
export type MaterialShape =
  | { readonly kind: 'smooth' }
  /** A jitter of up to `cells`, hashed from the position. */
  | { readonly kind: 'shift'; readonly cells: number }
  /** To steps of `cells` from the cell's centre. */
  | { readonly kind: 'quantize'; readonly cells: number }
  /** To the cell's centre. */
  | { readonly kind: 'cubify' };

export interface TerrainMaterial {
  /** What a voxel stores, and the material's place in `MATERIALS`. */
  readonly index: number;
  readonly name: string;
  /** The `Value` of its item in `Enum.Material`. */
  readonly enumValue: number;
  /** The default of `GetMaterialColor`. Air and Water have none, and hold black. */
  readonly color: Rgb;
  readonly shape: MaterialShape;
  readonly isFlatShaded: boolean;
}

export const AIR = 0;
export const WATER = 1;
/** Also what a material that terrain lacks is stored as. */
export const GRASS = 2;

const SMOOTH: MaterialShape = { kind: 'smooth' };
const CUBIFY: MaterialShape = { kind: 'cubify' };
const shift = (cells: number): MaterialShape => ({ kind: 'shift', cells });
const quantize = (cells: number): MaterialShape => ({ kind: 'quantize', cells });

type Row = [name: string, enumValue: number, color: Rgb, shape: MaterialShape, shading?: 'flat'];

const ROWS: readonly Row[] = [
  ['Air', 1792, [0, 0, 0], SMOOTH],
  ['Water', 2048, [0, 0, 0], SMOOTH],
  ['Grass', 1280, [106, 127, 63], SMOOTH],
  ['Slate', 800, [63, 127, 107], shift(0.1)],
  ['Concrete', 816, [127, 102, 63], quantize(0.5), 'flat'],
  ['Brick', 848, [138, 86, 62], CUBIFY, 'flat'],
  ['Sand', 1296, [143, 126, 95], SMOOTH],
  ['WoodPlanks', 528, [139, 109, 79], CUBIFY, 'flat'],
  ['Rock', 896, [102, 108, 111], shift(0.3), 'flat'],
  ['Glacier', 1552, [101, 176, 234], SMOOTH],
  ['Snow', 1328, [195, 199, 218], SMOOTH],
  ['Sandstone', 912, [137, 90, 71], SMOOTH],
  ['Mud', 1344, [58, 46, 36], SMOOTH],
  ['Basalt', 788, [30, 30, 37], shift(0.2), 'flat'],
  ['Ground', 1360, [102, 92, 59], SMOOTH],
  ['CrackedLava', 804, [232, 156, 74], shift(0.1)],
  ['Asphalt', 1376, [115, 123, 107], SMOOTH],
  ['Cobblestone', 880, [132, 123, 90], quantize(0.15), 'flat'],
  ['Ice', 1536, [129, 194, 224], shift(0.15)],
  ['LeafyGrass', 1284, [115, 132, 74], SMOOTH],
  ['Salt', 1392, [198, 189, 181], SMOOTH],
  ['Limestone', 820, [206, 173, 148], SMOOTH],
  ['Pavement', 836, [148, 148, 140], quantize(0.25), 'flat'],
];

/** Every terrain material, in the order of their indices in Roblox's files. */
export const MATERIALS: readonly TerrainMaterial[] = ROWS.map(
  ([name, enumValue, color, shape, shading], index) => ({
    index,
    name,
    enumValue,
    color,
    shape,
    isFlatShaded: shading === 'flat',
  }),
);

const BY_NAME = new Map(MATERIALS.map((material) => [material.name, material]));

/** Undefined for a material that terrain lacks, such as Plastic. */
export function materialNamed(name: string): TerrainMaterial | undefined {
  return BY_NAME.get(name);
}

/** A fresh copy of the default colours: red, green and blue at three times each index. */
export function defaultMaterialColors(): Uint8Array {
  return Uint8Array.from(MATERIALS.flatMap((material) => material.color));
}
