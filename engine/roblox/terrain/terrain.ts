import { Color3 } from '../../datatypes/color3';
import { Vector3int16 } from '../../datatypes/int16';
import { Region3int16 } from '../../datatypes/region3';
import { MAX_EXTENT_CELLS, TERRAIN_MEMBERS } from '../../datatypes/terrain-members';
import { Vector3 } from '../../datatypes/vector3';
import type { WaterProperties } from '../../datatypes/water';
import { LuauError, NONE } from '../../runtime';
import { defineBehaviour, type Accessor, type Method } from '../instances/behaviour';
import { Part } from '../instances/part';
import { TerrainError } from '../report';
import { Call, type TerrainMethods } from './call';
import { CELL_METHODS } from './cells';
import { CHANNEL_METHODS } from './channels';
import { COLOR_METHODS } from './colors';
import { FILL_METHODS } from './fills';
import { LEGACY_METHODS } from './legacy-cells';
import { COPY_METHODS } from './terrain-region';
import { VOXEL_METHODS } from './voxels';

const MAX_EXTENTS = new Region3int16(
  new Vector3int16(-MAX_EXTENT_CELLS, -MAX_EXTENT_CELLS, -MAX_EXTENT_CELLS),
  new Vector3int16(MAX_EXTENT_CELLS, MAX_EXTENT_CELLS, MAX_EXTENT_CELLS),
);

const IMPLEMENTATIONS: TerrainMethods = {
  ...FILL_METHODS,
  ...VOXEL_METHODS,
  ...CHANNEL_METHODS,
  ...CELL_METHODS,
  ...COPY_METHODS,
  ...COLOR_METHODS,
  ...LEGACY_METHODS,
};

/** A BasePart that never moves, and whose size says nothing of its voxels. */
class Terrain extends Part {
  override size = new Vector3(2044, 252, 2044);

  override moveTo(): void {}

  override resize(): void {}
}

export const TERRAIN = defineBehaviour<Terrain>({
  className: 'Terrain',
  type: Terrain,
  methods: Object.fromEntries(methodsOfTable()),
  properties: {
    MaxExtents: { get: () => MAX_EXTENTS },
    IsSmooth: { get: () => true },
    WaterColor: {
      get: ({ world }) => new Color3(...world.water.color),
      set({ world }, color) {
        if (!(color instanceof Color3)) return;
        world.water = { ...world.water, color: [color.r, color.g, color.b] };
      },
    },
    ...waterNumber('WaterReflectance', 'reflectance'),
    ...waterNumber('WaterTransparency', 'transparency'),
    ...waterNumber('WaterWaveSize', 'waveSize'),
    ...waterNumber('WaterWaveSpeed', 'waveSpeed'),
  },
});

/** Whatever fails in a method becomes a TerrainError, which `pcall` cannot hide from the user. */
function* methodsOfTable(): Generator<[string, Method<Terrain>]> {
  for (const member of TERRAIN_MEMBERS.values()) {
    if (member.kind !== 'method') continue;
    const implementation = IMPLEMENTATIONS[member.name];
    const method: Method<Terrain> = ({ world }, ...args) => {
      try {
        return implementation(new Call(world, member, args)) ?? NONE;
      } catch (error) {
        throw error instanceof LuauError ? new TerrainError(error.value) : error;
      }
    };
    yield [member.name, method];
  }
}

function waterNumber(
  name: string,
  key: Exclude<keyof WaterProperties, 'color'>,
): Record<string, Accessor<Terrain>> {
  const member = TERRAIN_MEMBERS.get(name);
  const [least, greatest] = (member?.kind === 'property' && member.range) || [0, Infinity];
  return {
    [name]: {
      get: ({ world }) => world.water[key],
      set({ world }, value) {
        const clamped = Number(value) > least ? Math.min(Number(value), greatest) : least;
        world.water = { ...world.water, [key]: Math.fround(clamped) };
      },
    },
  };
}
