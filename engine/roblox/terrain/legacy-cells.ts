/** The deprecated methods of the old blocky terrain, which now work on voxels. */
import { GRASS, MATERIALS, WATER, materialNamed } from '../../datatypes/materials';
import { READ_WRITE_VOXEL_LIMIT, TERRAIN_MESSAGES } from '../../datatypes/terrain-members';
import { LuauError } from '../../runtime';
import { isEmptyBox, makeBox, volumeOf, type CellBox } from '../../voxels/box';
import {
  EMPTY,
  FULL_BYTE,
  makeVoxel,
  materialOf,
  occupancyByteOf,
  waterByteOf,
  type Voxel,
} from '../../voxels/voxel';
import { enumItem } from '../datatypes';
import { castRegion3int16 } from '../datatypes/casts';
import { cellsOfRegion, type Call, type TerrainMethods } from './call';
import { cellInArguments } from './cells';
import { checkLimit } from './fills';

/** Each material, and the legacy ones that become it. `GetCell` gives back the first. */
const LEGACY_NAMES = new Map([
  ['Air', ['Empty']],
  ['Water', ['Water']],
  ['Grass', ['Grass']],
  ['Sand', ['Sand']],
  ['Brick', ['Brick']],
  ['Slate', ['Granite']],
  ['Asphalt', ['Asphalt', 'Gravel']],
  ['Concrete', ['Cement', 'Iron', 'Aluminum', 'Gold', 'CinderBlock']],
  ['WoodPlanks', ['WoodPlank', 'WoodLog']],
  ['Pavement', ['MossyStone']],
  ['Sandstone', ['RedPlastic']],
  ['Ice', ['BluePlastic']],
]);

const MATERIALS_BY_LEGACY_NAME = new Map(
  [...LEGACY_NAMES].flatMap(([name, olds]) => olds.map((old) => [old, materialNamed(name)?.index])),
);

const BYTES_BY_BLOCK = new Map([
  ['VerticalWedge', 127],
  ['HorizontalWedge', 127],
  ['CornerWedge', 85],
  ['InverseCornerWedge', 170],
]);

/** The block that `GetCell` names, up to each byte. It is not quite the reverse of the above. */
const BLOCKS_BY_BYTE: readonly (readonly [greatestByte: number, block: string])[] = [
  [42, 'Solid'],
  [84, 'CornerWedge'],
  [127, 'VerticalWedge'],
  [212, 'InverseCornerWedge'],
];

export const LEGACY_METHODS: TerrainMethods = {
  SetCell: (call: Call) => setCells(call, oneCell(call), blockInArguments(call, 4)),
  SetCells(call: Call) {
    const cells = cellsOfRegion(call.argument(1, castRegion3int16));
    setCells(call, cells, blockInArguments(call, 2));
  },
  SetWaterCell(call: Call) {
    const cell = oneCell(call);
    call.enumArgument(4, 'WaterForce');
    call.enumArgument(5, 'WaterDirection');
    setCells(call, cell, makeVoxel(WATER, FULL_BYTE));
  },

  GetCell(call: Call) {
    const voxel = readCell(call);
    const material = LEGACY_NAMES.get(MATERIALS[materialOf(voxel)].name)?.[0] ?? 'Grass';
    const block = BLOCKS_BY_BYTE.find(([greatest]) => occupancyByteOf(voxel) <= greatest)?.[1];
    return [
      enumItem('CellMaterial', material),
      enumItem('CellBlock', block ?? 'Solid'),
      enumItem('CellOrientation', 'NegZ'),
    ];
  },
  GetWaterCell(call: Call) {
    const voxel = readCell(call);
    const hasWater = materialOf(voxel) === WATER || waterByteOf(voxel) > 0;
    return [hasWater, enumItem('WaterForce', 'None'), enumItem('WaterDirection', 'NegX')];
  },

  AutowedgeCell: () => false,
  AutowedgeCells: () => undefined,
  ConvertToSmooth: () => undefined,
};

function oneCell(call: Call): CellBox {
  const { x, y, z } = cellInArguments(call);
  return makeBox(x, y, z, x + 1, y + 1, z + 1);
}

function readCell(call: Call): Voxel {
  const cell = oneCell(call);
  call.record(cell, 1);
  return call.world.grid.voxelAt(cell.minX, cell.minY, cell.minZ);
}

/** A material, a block and an orientation, which a voxel has no use for. */
function blockInArguments(call: Call, firstPosition: number): Voxel {
  const material = call.enumArgument(firstPosition, 'CellMaterial').name;
  const block = call.enumArgument(firstPosition + 1, 'CellBlock').name;
  call.enumArgument(firstPosition + 2, 'CellOrientation');
  const byte = BYTES_BY_BLOCK.get(block) ?? FULL_BYTE;
  return makeVoxel(MATERIALS_BY_LEGACY_NAME.get(material) ?? GRASS, byte);
}

function setCells(call: Call, box: CellBox, voxel: Voxel): void {
  if (isEmptyBox(box)) return;
  const count = volumeOf(box);
  if (voxel === EMPTY || occupancyByteOf(voxel) === FULL_BYTE) {
    checkLimit(call, box);
    call.edit({ kind: 'region', box, material: materialOf(voxel) }, box, count);
  } else {
    if (count > READ_WRITE_VOXEL_LIMIT) throw new LuauError(TERRAIN_MESSAGES.regionTooLarge);
    call.edit({ kind: 'write', box, voxels: new Uint32Array(count).fill(voxel) }, box, count);
  }
}
