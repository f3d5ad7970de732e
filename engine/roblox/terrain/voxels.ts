/** ReadVoxels and WriteVoxels, where an occupancy byte b stands for (b + 1) / 256. */
import type { Value } from '../../runtime';
import { measureGrid } from '../../voxels/figures';
import { EMPTY, FULL_BYTE, makeVoxel, materialOf, occupancyByteOf } from '../../voxels/voxel';
import { castArray } from '../datatypes/casts';
import type { Call, TerrainMethods } from './call';
import { MATERIAL_ITEMS, VoxelArrays } from './voxel-arrays';

/** Counting a chunk again takes about this many of the runtime's steps. */
const STEPS_PER_CHUNK = 20;

export const VOXEL_METHODS: TerrainMethods = {
  ReadVoxels(call: Call) {
    const arrays = new VoxelArrays(call);
    arrays.load();
    const materials = arrays.toTable((voxel) => MATERIAL_ITEMS[materialOf(voxel)]);
    const occupancies = arrays.toTable((voxel) =>
      voxel === EMPTY ? 0 : (occupancyByteOf(voxel) + 1) / 256,
    );
    arrays.recordRead();
    return [materials, occupancies];
  },

  WriteVoxels(call: Call) {
    const arrays = new VoxelArrays(call);
    const materials = arrays.rowsOf(call.argument(3, castArray), 'materials');
    const occupancies = arrays.rowsOf(call.argument(4, castArray), 'occupancy');
    for (let row = 0; row < materials.length; row++) {
      convertRow(arrays, materials[row], occupancies[row], row * materials[row].length);
    }
    arrays.store();
  },

  CountCells({ world: { grid, runtime } }: Call) {
    runtime.spend(grid.chunkCount * STEPS_PER_CHUNK);
    return measureGrid(grid).voxels;
  },
};

/** The hot loop of a write. Neighbours are mostly alike, so a voxel is worked out once for a run. */
function convertRow(
  arrays: VoxelArrays,
  materials: readonly Value[],
  occupancies: readonly Value[],
  start: number,
): void {
  const { voxels } = arrays;
  const { length } = materials;
  let lastItem: Value = MATERIAL_ITEMS[0];
  let material = 0;
  for (let z = 0; z < length;) {
    const at = start + z;
    if (materials[z] !== lastItem) {
      lastItem = materials[z];
      material = arrays.materialAt(lastItem, 'materials', at);
    }
    const item = occupancies[z];
    const occupancy = typeof item === 'number' ? item : arrays.numberAt(item, 'occupancy', at);
    const byte = occupancy * 256 - 0.5;
    const voxel = byte >= 0 ? makeVoxel(material, byte < FULL_BYTE ? byte | 0 : FULL_BYTE) : EMPTY;
    do voxels[start + z++] = voxel;
    while (z < length && occupancies[z] === occupancy && materials[z] === lastItem);
  }
}
