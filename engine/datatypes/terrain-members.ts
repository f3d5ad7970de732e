/** The one table of Terrain's members and limits, for the engine, the linter, hover and completion. */

/** The most voxels that one read or write takes. */
export const READ_WRITE_VOXEL_LIMIT = 4_194_304;
/** The most voxels in the bounding box of one fill or `ReplaceMaterial`. */
export const FILL_VOXEL_LIMIT = 67_108_864;
/** `MaxExtents` reaches this far from the origin on each axis. */
export const MAX_EXTENT_CELLS = 32_000;

export const CHANNELS = [
  { name: 'SolidMaterial', summary: 'The solid in each voxel, or Air. Never Water.' },
  { name: 'SolidOccupancy', summary: 'How much of each voxel the solid fills, from 0 to 1.' },
  {
    name: 'LiquidOccupancy',
    summary: 'How much water each voxel holds, from 0 to 1. A full solid holds none.',
  },
] as const;

export type ChannelName = (typeof CHANNELS)[number]['name'];

/** Roblox's own words for what goes wrong in a Terrain call. */
export const TERRAIN_MESSAGES = {
  resolution: 'Resolution has to be 4',
  unaligned: 'Region has to be aligned to the grid',
  regionTooLarge: 'Region is too large',
  emptyRegion: 'Region cannot be empty',
  extentsTooLarge: 'Extents are too large',
  emptyExtents: 'Extents cannot be empty',
  invertedCopy: 'The region can not be empty or inverted.',
  colorlessMaterial: 'Unsupported terrain material',
  invalidMaterial: 'Invalid terrain material',
} as const;

export interface TerrainParameter {
  readonly name: string;
  /** As written in Luau, such as `Region3` or `Enum.Material`. */
  readonly type: string;
}

export interface TerrainMethod {
  readonly kind: 'method';
  readonly name: string;
  readonly parameters: readonly TerrainParameter[];
  /** Luau types. */
  readonly returns: readonly string[];
  /** A short reference, in Markdown. */
  readonly summary: string;
  /** Its first argument is a Region3 that Roblox cuts to the grid, and its second the resolution. */
  readonly cutsRegion?: true;
  readonly voxelLimit?: number;
  /** For a deprecated member, what to do instead. */
  readonly deprecation?: string;
}

export interface TerrainProperty {
  readonly kind: 'property';
  readonly name: string;
  readonly type: string;
  readonly summary: string;
  /** A `constant` is inherited from BasePart, and says nothing of the voxels. */
  readonly access: 'read-write' | 'read-only' | 'constant' | 'not-scriptable';
  /** Roblox clamps what is assigned to this. */
  readonly range?: readonly [least: number, greatest: number];
  readonly deprecation?: string;
}

export type TerrainMember = TerrainMethod | TerrainProperty;

type MethodFacts = Omit<TerrainMethod, 'kind' | 'name' | 'parameters' | 'returns'> &
  Partial<Pick<TerrainMethod, 'returns'>>;

function method(name: string, types: Record<string, string>, facts: MethodFacts): TerrainMethod {
  const parameters = Object.entries(types).map(([key, type]) => ({ name: key, type }));
  return { kind: 'method', name, parameters, returns: [], ...facts };
}

function property(name: string, facts: Omit<TerrainProperty, 'kind' | 'name'>): TerrainProperty {
  return { kind: 'property', name, ...facts };
}

const material = 'Enum.Material';
const MATERIAL_ARRAY = '{{{Enum.Material}}}';
const NUMBER_ARRAY = '{{{number}}}';
const REGION = { region: 'Region3', resolution: 'number' };
const CELL = { x: 'number', y: 'number', z: 'number' };
const POSITION = { position: 'Vector3' };
const LEGACY_BLOCK = {
  material: 'Enum.CellMaterial',
  block: 'Enum.CellBlock',
  orientation: 'Enum.CellOrientation',
};
const LEGACY_WATER = { force: 'Enum.WaterForce', direction: 'Enum.WaterDirection' };
const FILL = { voxelLimit: FILL_VOXEL_LIMIT } as const;
const READ_WRITE = { cutsRegion: true, voxelLimit: READ_WRITE_VOXEL_LIMIT } as const;
const NO_EFFECT = 'It does nothing, so remove it.';

// prettier-ignore
const METHODS: readonly TerrainMethod[] = [
  method('FillBall', { center: 'Vector3', radius: 'number', material }, {
    ...FILL,
    summary: 'Fills a sphere, given in studs. Where terrain exists, the fuller voxel wins. Air carves.',
  }),
  method('FillBlock', { cframe: 'CFrame', size: 'Vector3', material }, {
    ...FILL,
    summary: 'Fills a box centred on `cframe`. The surface of a full layer lies 2 studs outside the box, so place things on it with a ray cast.',
  }),
  method('FillCylinder', { cframe: 'CFrame', height: 'number', radius: 'number', material }, {
    ...FILL,
    summary: 'Fills a cylinder along the Y axis of `cframe`. A cylinder Part lies along X, so turn its CFrame first.',
  }),
  method('FillWedge', { cframe: 'CFrame', size: 'Vector3', material }, {
    ...FILL,
    summary: 'Fills a wedge that is tall at its +Z end, like a WedgePart.',
  }),
  method('FillRegion', { ...REGION, material }, {
    ...FILL,
    cutsRegion: true,
    summary: 'Makes every voxel of the region full of one material, whatever was there.',
  }),
  method('ReplaceMaterial', { ...REGION, sourceMaterial: material, targetMaterial: material }, {
    ...FILL,
    cutsRegion: true,
    summary: 'Swaps one material for another in the region and keeps occupancies. Air as the target clears; Air as the source fills.',
  }),
  method('Clear', {}, { summary: 'Removes every voxel.' }),
  method('ReadVoxels', REGION, {
    ...READ_WRITE,
    returns: [MATERIAL_ARRAY, NUMBER_ARRAY],
    summary: 'Returns materials and occupancies, indexed `[x][y][z]` from 1. Each outer table also has a `Size` key, so loop with `ipairs` or up to `Size`.',
  }),
  method('WriteVoxels', { ...REGION, materials: MATERIAL_ARRAY, occupancy: NUMBER_ARRAY }, {
    ...READ_WRITE,
    summary: 'Overwrites the region, air included. Both arrays are indexed `[x][y][z]` and must match its size in voxels exactly.',
  }),
  method('ReadVoxelChannels', { ...REGION, channelIds: '{string}' }, {
    ...READ_WRITE,
    returns: ['{[string]: any}'],
    summary: 'Returns `Size` and an `[x][y][z]` array for each channel named. Unlike `ReadVoxels`, it shows the water in a shore voxel.',
  }),
  method('WriteVoxelChannels', { ...REGION, channels: '{[string]: any}' }, {
    ...READ_WRITE,
    summary: 'Writes any of `SolidMaterial`, `SolidOccupancy` and `LiquidOccupancy`, and leaves the other channels as they are. Water goes in `LiquidOccupancy`.',
  }),
  method('CountCells', {}, {
    returns: ['number'],
    summary: 'Roughly how many voxels are not air.',
  }),
  method('CellCenterToWorld', CELL, {
    returns: ['Vector3'],
    summary: 'The middle of a cell in studs: 4 × cell + 2.',
  }),
  method('CellCornerToWorld', CELL, {
    returns: ['Vector3'],
    summary: 'The lowest corner of a cell in studs: 4 × cell. It is always on the grid.',
  }),
  method('WorldToCell', POSITION, {
    returns: ['Vector3'],
    summary: 'The cell that holds a position: studs / 4, rounded down. It is a Vector3, not a Vector3int16.',
  }),
  method('WorldToCellPreferEmpty', POSITION, {
    returns: ['Vector3'],
    summary: 'As `WorldToCell`, but on the face between a solid and an empty cell it gives the empty one.',
  }),
  method('WorldToCellPreferSolid', POSITION, {
    returns: ['Vector3'],
    summary: 'As `WorldToCell`, but on the face between a solid and an empty cell it gives the solid one.',
  }),
  method('CopyRegion', { region: 'Region3int16' }, {
    returns: ['TerrainRegion'],
    summary: 'Copies the voxels of a region given in cells, both corners included. The copy does not replicate to clients.',
  }),
  method('PasteRegion', { region: 'TerrainRegion', corner: 'Vector3int16', pasteEmptyCells: 'boolean' }, {
    summary: "Pastes a copy with its lowest corner at the given cell. The copy's air overwrites only with `pasteEmptyCells`.",
  }),
  method('GetMaterialColor', { material }, {
    returns: ['Color3'],
    summary: 'The colour of a solid terrain material. For water, read `WaterColor`.',
  }),
  method('SetMaterialColor', { material, value: 'Color3' }, {
    summary: 'Recolours a solid terrain material everywhere. For water, set `WaterColor`.',
  }),
  method('GetCell', CELL, {
    returns: Object.values(LEGACY_BLOCK),
    summary: 'The nearest legacy material and block for one voxel.',
    deprecation: 'Use ReadVoxels.',
  }),
  method('SetCell', { ...CELL, ...LEGACY_BLOCK }, {
    summary: 'Sets one voxel from a legacy material and block.',
    deprecation: 'Use WriteVoxels or FillBlock.',
  }),
  method('SetCells', { region: 'Region3int16', ...LEGACY_BLOCK }, {
    ...FILL,
    summary: 'Sets a box of cells, both corners included, from a legacy material and block.',
    deprecation: 'Use FillRegion.',
  }),
  method('GetWaterCell', CELL, {
    returns: ['boolean', ...Object.values(LEGACY_WATER)],
    summary: 'Whether one voxel holds water.',
    deprecation: 'Use ReadVoxelChannels with LiquidOccupancy.',
  }),
  method('SetWaterCell', { ...CELL, ...LEGACY_WATER }, {
    summary: 'Fills one voxel with water. Force and direction are ignored.',
    deprecation: 'Use FillBlock with Enum.Material.Water.',
  }),
  method('AutowedgeCell', CELL, {
    returns: ['boolean'],
    summary: 'Smoothed one cell of the old blocky terrain.',
    deprecation: NO_EFFECT,
  }),
  method('AutowedgeCells', { region: 'Region3int16' }, {
    summary: 'Smoothed a box of the old blocky terrain.',
    deprecation: NO_EFFECT,
  }),
  method('ConvertToSmooth', {}, {
    summary: 'Converted the old blocky terrain. Only plugins may call it.',
    deprecation: NO_EFFECT,
  }),
];

const PROPERTIES: readonly TerrainProperty[] = [
  property('WaterColor', { type: 'Color3', access: 'read-write', summary: 'The tint of water.' }),
  property('WaterReflectance', {
    type: 'number',
    access: 'read-write',
    range: [0, 1],
    summary: 'How strongly water reflects. It starts at 1.',
  }),
  property('WaterTransparency', {
    type: 'number',
    access: 'read-write',
    range: [0, 1],
    summary: 'How clear water is. It starts at 0.3.',
  }),
  property('WaterWaveSize', {
    type: 'number',
    access: 'read-write',
    range: [0, 1],
    summary: 'The height of waves in studs. It starts at 0.15.',
  }),
  property('WaterWaveSpeed', {
    type: 'number',
    access: 'read-write',
    range: [0, 100],
    summary: 'How fast waves move. It starts at 10.',
  }),
  property('MaxExtents', {
    type: 'Region3int16',
    access: 'read-only',
    summary: 'The space that terrain may use, ±32000 cells. It is not the space in use.',
  }),
  ...['Size', 'ExtentsSize'].map((name) =>
    property(name, {
      type: 'Vector3',
      access: 'constant',
      summary: 'Always (2044, 252, 2044), however much terrain there is.',
    }),
  ),
  property('Decoration', {
    type: 'boolean',
    access: 'not-scriptable',
    summary: "Animated blades on Grass. Set it in Studio's Properties window.",
  }),
  property('GrassLength', {
    type: 'number',
    access: 'not-scriptable',
    range: [0.1, 1],
    summary: "The length of animated grass. Set it in Studio's Properties window.",
  }),
  property('MaterialColors', {
    type: 'BinaryString',
    access: 'not-scriptable',
    summary: 'The colours of all materials. Scripts use `GetMaterialColor` and `SetMaterialColor`.',
  }),
  property('IsSmooth', {
    type: 'boolean',
    access: 'read-only',
    summary: 'Whether the terrain is smooth.',
    deprecation: 'It is always true.',
  }),
];

export const TERRAIN_MEMBERS: ReadonlyMap<string, TerrainMember> = new Map(
  [...METHODS, ...PROPERTIES].map((member) => [member.name, member]),
);
