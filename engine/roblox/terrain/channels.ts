/** ReadVoxelChannels and WriteVoxelChannels, where a byte b stands for b / 255. */
import { AIR, WATER } from '../../datatypes/materials';
import { CHANNELS, type ChannelName } from '../../datatypes/terrain-members';
import { LuauError, Table, type Value } from '../../runtime';
import {
  EMPTY,
  FULL_BYTE,
  isSolid,
  makeVoxel,
  materialOf,
  occupancyByteOf,
  waterByteOf,
  type Voxel,
} from '../../voxels/voxel';
import { castArray, castTo } from '../datatypes/casts';
import type { Call, TerrainMethods } from './call';
import { MATERIAL_ITEMS, VoxelArrays } from './voxel-arrays';

type Row = readonly Value[] | undefined;

const castDictionary = castTo(Table, 'Dictionary');

const solidOf = (voxel: Voxel): number => (isSolid(voxel) ? materialOf(voxel) : AIR);
const solidByteOf = (voxel: Voxel): number => (isSolid(voxel) ? occupancyByteOf(voxel) : 0);
const liquidByteOf = (voxel: Voxel): number =>
  isSolid(voxel) ? waterByteOf(voxel) : occupancyByteOf(voxel);

const READERS: Record<ChannelName, (voxel: Voxel) => Value> = {
  SolidMaterial: (voxel) => MATERIAL_ITEMS[solidOf(voxel)],
  SolidOccupancy: (voxel) => solidByteOf(voxel) / FULL_BYTE,
  LiquidOccupancy: (voxel) => liquidByteOf(voxel) / FULL_BYTE,
};

export const CHANNEL_METHODS: TerrainMethods = {
  ReadVoxelChannels(call: Call) {
    const arrays = new VoxelArrays(call);
    const ids = new Set(call.argument(3, castArray).array);
    const names = Array.from(ids, (id) => channelNamed(call, id));
    arrays.load();
    const channels = Table.withFields({ Size: arrays.size });
    for (const name of names) channels.set(name, arrays.toTable(READERS[name]));
    arrays.recordRead();
    return channels;
  },

  WriteVoxelChannels(call: Call) {
    const arrays = new VoxelArrays(call);
    const given = new Map<ChannelName, Row[]>();
    for (const [key, table] of call.argument(3, castDictionary).entries()) {
      // What a read returns can be written back as it is.
      if (key === 'Size') continue;
      const name = channelNamed(call, key);
      given.set(name, arrays.rowsOf(table, name));
    }
    if (given.size < CHANNELS.length) arrays.load();

    const [materials, solids, liquids] = CHANNELS.map(({ name }) => given.get(name));
    for (let row = 0; row < arrays.size.x * arrays.size.y; row++) {
      mergeRow(arrays, row, materials?.[row], solids?.[row], liquids?.[row]);
    }
    arrays.store();
  },
};

function channelNamed({ world }: Call, id: Value): ChannelName {
  const channel = CHANNELS.find(({ name }) => name === id);
  if (channel) return channel.name;
  const given = typeof id === 'string' ? `"${id}"` : `of type ${world.runtime.typeOf(id)}`;
  const known = CHANNELS.map(({ name }) => name).join(', ');
  throw new LuauError(`Unknown channel id ${given} (one of ${known} expected)`);
}

/** A channel that is not given keeps what the voxel has. */
function mergeRow(
  arrays: VoxelArrays,
  row: number,
  materials: Row,
  solids: Row,
  liquids: Row,
): void {
  const { voxels } = arrays;
  const length = arrays.size.z | 0;
  let lastItem: Value = MATERIAL_ITEMS[AIR];
  let lastMaterial = AIR;
  for (let z = 0, at = row * length; z < length; z++, at++) {
    if (materials && materials[z] !== lastItem) {
      lastItem = materials[z];
      lastMaterial = solidAt(arrays, lastItem, at);
    }
    const old = voxels[at];
    const material = materials ? lastMaterial : solidOf(old);
    const solid = solids ? byteAt(arrays, solids[z], 'SolidOccupancy', at) : solidByteOf(old);
    const liquid = liquids ? byteAt(arrays, liquids[z], 'LiquidOccupancy', at) : liquidByteOf(old);
    if (material !== AIR && solid > 0) voxels[at] = makeVoxel(material, solid, liquid);
    else voxels[at] = liquid > 0 ? makeVoxel(WATER, liquid) : EMPTY;
  }
}

function solidAt(arrays: VoxelArrays, item: Value, at: number): number {
  const material = arrays.materialAt(item, 'SolidMaterial', at);
  if (material !== WATER) return material;
  throw arrays.badItem('SolidMaterial', at, 'Water is not a solid: write it to LiquidOccupancy');
}

function byteAt(arrays: VoxelArrays, item: Value, name: ChannelName, at: number): number {
  const occupancy = typeof item === 'number' ? item : arrays.numberAt(item, name, at);
  if (occupancy >= 1) return FULL_BYTE;
  return occupancy > 0 ? (occupancy * FULL_BYTE + 0.5) | 0 : 0;
}
