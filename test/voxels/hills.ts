import { WATER } from '../../engine/datatypes/materials';
import { writeBox } from '../../engine/voxels/blocks';
import { makeBox } from '../../engine/voxels/box';
import { VoxelGrid } from '../../engine/voxels/grid';
import { makeVoxel } from '../../engine/voxels/voxel';
import { material } from './arbitrary';

const [SAND, GRASS, GROUND, ROCK] = ['Sand', 'Grass', 'Ground', 'Rock'].map(material);
/** Not a divisor of a chunk, as a script's tiles need not be. */
const TILE_CELLS = 48;

/** Rolling hills in three layers, with a sea up to `seaCells`, written a tile at a time. */
export function hills(
  widthCells: number,
  heightCells: number,
  seaCells: number,
  grid = new VoxelGrid(),
) {
  const voxels = new Uint32Array(TILE_CELLS * heightCells * TILE_CELLS);
  for (let minX = 0; minX < widthCells; minX += TILE_CELLS) {
    for (let minZ = 0; minZ < widthCells; minZ += TILE_CELLS) {
      const [maxX, maxZ] = [minX, minZ].map((min) => Math.min(min + TILE_CELLS, widthCells));
      const depth = maxZ - minZ;
      for (let x = minX; x < maxX; x++) {
        for (let z = minZ; z < maxZ; z++) {
          const top = heightCells * heightShare(x, z);
          for (let y = 0; y < heightCells; y++) {
            const index = ((x - minX) * heightCells + y) * depth + z - minZ;
            voxels[index] = voxelAt(top - y, top < seaCells + 2, y < seaCells ? 255 : 0);
          }
        }
      }
      writeBox(grid, makeBox(minX, 0, minZ, maxX, heightCells, maxZ), voxels);
    }
  }
  return grid;
}

function heightShare(x: number, z: number) {
  const broad = Math.sin(x / 37) * Math.cos(z / 29);
  return 0.5 + 0.24 * broad + 0.07 * Math.sin(x / 11 + z / 13) + 0.015 * Math.sin(x / 3 - z / 4);
}

function voxelAt(depthCells: number, isBeach: boolean, waterByte: number) {
  if (depthCells <= 0) return waterByte > 0 ? makeVoxel(WATER, waterByte) : 0;
  const top = isBeach ? SAND : GRASS;
  const layer = depthCells < 2 ? top : depthCells < 5 ? GROUND : ROCK;
  return makeVoxel(layer, Math.min(255, Math.floor(256 * depthCells)), waterByte);
}
