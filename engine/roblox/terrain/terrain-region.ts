/** TerrainRegion, and the methods of Terrain that make and use one. */
import { TERRAIN_MESSAGES } from '../../datatypes/terrain-members';
import { Vector3 } from '../../datatypes/vector3';
import type { PlaceInstance } from '../../formats/place';
import { LuauError, NONE } from '../../runtime';
import { isEmptyBox, makeBox } from '../../voxels/box';
import { CHUNK_VOXELS } from '../../voxels/chunk';
import { byteSizeOfCopy, copyBox, pasteBounds, type VoxelCopy } from '../../voxels/copy';
import { VoxelGrid } from '../../voxels/grid';
import { castBoolean, castRegion3int16, castTo, castVector3int16 } from '../datatypes/casts';
import { defineBehaviour } from '../instances/behaviour';
import { Instance } from '../instances/instance';
import { cellsOfRegion, type Call, type TerrainMethods } from './call';

class TerrainRegion extends Instance {
  copy: VoxelCopy = { box: makeBox(0, 0, 0, 0, 0, 0), chunks: [] };

  override copyFrom(original: this): void {
    super.copyFrom(original);
    this.copy = original.copy;
  }

  override get byteSize(): number {
    return super.byteSize + byteSizeOfCopy(this.copy);
  }
}

const castTerrainRegion = castTo(TerrainRegion, 'TerrainRegion');

export const TERRAIN_REGION = defineBehaviour<TerrainRegion>({
  className: 'TerrainRegion',
  type: TerrainRegion,
  properties: {
    IsSmooth: { get: () => true },
    SizeInCells: {
      get: ({ copy: { box } }) =>
        new Vector3(box.maxX - box.minX, box.maxY - box.minY, box.maxZ - box.minZ),
    },
  },
  methods: { ConvertToSmooth: () => NONE },
});

/** Both cost the chunks that hold something, however large the region. */
export const COPY_METHODS: TerrainMethods = {
  CopyRegion(call: Call) {
    const { world } = call;
    const cells = cellsOfRegion(call.argument(1, castRegion3int16));
    if (isEmptyBox(cells)) throw new LuauError(TERRAIN_MESSAGES.invertedCopy);
    const region = castTerrainRegion(world.runtime, world.create('TerrainRegion'), 1);
    region.copy = copyBox(world.grid, cells);
    world.runtime.allocate(region.byteSize);
    call.record(cells, workOf(call, region.copy));
    return region;
  },

  PasteRegion(call: Call) {
    const { copy } = call.argument(1, castTerrainRegion);
    const corner = call.argument(2, castVector3int16);
    const pastesEmptyCells = call.argument(3, castBoolean);
    const bounds = pasteBounds(copy, corner);
    call.edit({ kind: 'paste', copy, corner, pastesEmptyCells }, bounds, workOf(call, copy));
  },
};

/** Gives a TerrainRegion the voxels that it has in a file. */
export function restoreRegion(instance: Instance, stored: PlaceInstance): void {
  if (!(instance instanceof TerrainRegion)) return;
  const [[minX, minY, minZ], [maxX, maxY, maxZ]] = ['ExtentsMin', 'ExtentsMax'].map((name) => {
    const corner = stored.properties.get(name);
    return typeof corner === 'object' && corner.type === 'Vector3int16'
      ? corner.components
      : [0, 0, 0];
  });
  const box = makeBox(minX, minY, minZ, maxX + 1, maxY + 1, maxZ + 1);
  instance.copy = copyBox(VoxelGrid.fromChunks(stored.chunks ?? []), box);
}

/** In voxels: the copy's own chunks, and a look at each of the grid's. */
function workOf({ world }: Call, copy: VoxelCopy): number {
  return copy.chunks.length * CHUNK_VOXELS + world.grid.chunkCount * 100;
}
