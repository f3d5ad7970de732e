/** Conversions between studs and cells. */
import { STUDS_PER_CELL } from '../../datatypes/cells';
import { Vector3 } from '../../datatypes/vector3';
import { isSolid } from '../../voxels/voxel';
import { castNumber, castVector3 } from '../datatypes/casts';
import type { Call, TerrainMethods } from './call';

const HALF_CELL = Vector3.ONE.scale(STUDS_PER_CELL / 2);

/** Steps back from a cell to those that share its lowest corner: across faces first. */
const STEPS_BACK = [0b000, 0b100, 0b010, 0b001, 0b110, 0b101, 0b011, 0b111].map(
  (bits) => new Vector3(bits >> 2, (bits >> 1) & 1, bits & 1),
);

export const CELL_METHODS: TerrainMethods = {
  CellCornerToWorld: (call: Call) => cellInArguments(call).scale(STUDS_PER_CELL),
  CellCenterToWorld: (call: Call) => cellInArguments(call).scale(STUDS_PER_CELL).add(HALF_CELL),
  WorldToCell: (call: Call) => cellAt(call.argument(1, castVector3)),
  WorldToCellPreferSolid: (call: Call) => preferredCell(call, true),
  WorldToCellPreferEmpty: (call: Call) => preferredCell(call, false),
};

/** The first three arguments, each rounded with halves away from zero. */
export function cellInArguments(call: Call): Vector3 {
  const whole = (position: number): number => {
    const cells = call.argument(position, castNumber);
    return (Math.sign(cells) * Math.round(Math.abs(cells))) | 0;
  };
  return new Vector3(whole(1), whole(2), whole(3));
}

function cellAt(position: Vector3): Vector3 {
  // Adding 0 turns -0 into 0.
  return position.map((studs) => Math.floor(studs / STUDS_PER_CELL) + 0);
}

/** A position on the border of cells belongs to any of them, so one of the wanted kind is chosen. */
function preferredCell(call: Call, wantsSolid: boolean): Vector3 {
  const position = call.argument(1, castVector3);
  const cell = cellAt(position);
  const isOnBorder = position.map((studs) => (studs % STUDS_PER_CELL === 0 ? 1 : 0));
  const touching = STEPS_BACK.map((step) => cell.subtract(step.multiply(isOnBorder)));
  const { grid } = call.world;
  return touching.find(({ x, y, z }) => isSolid(grid.voxelAt(x, y, z)) === wantsSolid) ?? cell;
}
