import { STUDS_PER_CELL } from '../../datatypes/cells';
import { TERRAIN_MESSAGES } from '../../datatypes/terrain-members';
import { LuauError } from '../../runtime';
import { volumeOf, type CellBox } from '../../voxels/box';
import { boundsOfEdit, type Edit } from '../../voxels/edit';
import { castCFrame, castNumber, castVector3 } from '../datatypes/casts';
import { boxOf, isInsideOut, type Call, type TerrainMethods } from './call';

export const FILL_METHODS: TerrainMethods = {
  FillBlock: (call) => fillSized(call, 'block'),
  FillWedge: (call) => fillSized(call, 'wedge'),

  FillBall(call) {
    const center = call.argument(1, castVector3);
    const radius = Math.fround(call.argument(2, castNumber));
    fillSolid(call, { kind: 'ball', center, radius, material: call.material(3) }, radius);
  },

  FillCylinder(call) {
    const frame = call.argument(1, castCFrame);
    const height = Math.fround(call.argument(2, castNumber));
    const radius = Math.fround(call.argument(3, castNumber));
    const edit: Edit = { kind: 'cylinder', frame, height, radius, material: call.material(4) };
    fillSolid(call, edit, Math.min(height, radius));
  },

  FillRegion(call) {
    const box = regionToFill(call);
    call.edit({ kind: 'region', box, material: call.material(3) }, box, volumeOf(box));
  },

  ReplaceMaterial(call) {
    const box = regionToFill(call);
    const [from, to] = [call.material(3), call.material(4)];
    call.edit({ kind: 'replace', box, from, to }, box, volumeOf(box));
  },

  Clear: (call) => call.edit({ kind: 'clear' }, undefined, call.world.grid.chunkCount),
};

function fillSized(call: Call, kind: 'block' | 'wedge'): void {
  const frame = call.argument(1, castCFrame);
  const size = call.argument(2, castVector3);
  const edit: Edit = { kind, frame, size, material: call.material(3) };
  fillSolid(call, edit, Math.min(size.x, size.y, size.z));
}

function fillSolid(call: Call, edit: Edit, shortestStuds: number): void {
  if (!(shortestStuds >= 0)) throw new LuauError(TERRAIN_MESSAGES.emptyExtents);
  const bounds = boundsOfEdit(edit);
  // An endless size, or a CFrame that holds NaN, gives bounds that are no numbers.
  if (!bounds || isInsideOut(bounds)) throw new LuauError(TERRAIN_MESSAGES.extentsTooLarge);
  checkLimit(call, bounds);
  call.edit(edit, bounds, volumeOf(bounds));
}

/** The limit counts the region expanded to the grid, though the fill cuts it. */
function regionToFill(call: Call): CellBox {
  const { asked, cells } = call.region();
  if (isInsideOut(boxOf(asked, Number))) throw new LuauError(TERRAIN_MESSAGES.emptyExtents);
  if (!Number.isFinite(asked.size.magnitude)) throw new LuauError(TERRAIN_MESSAGES.extentsTooLarge);
  const expanded = asked.expandToGrid(STUDS_PER_CELL);
  const expandedCells = boxOf(expanded, (studs) => studs / STUDS_PER_CELL);
  checkLimit(call, expandedCells);
  return cells;
}

export function checkLimit({ method }: Call, cells: CellBox): void {
  if (volumeOf(cells) > (method.voxelLimit ?? Infinity)) {
    throw new LuauError(TERRAIN_MESSAGES.extentsTooLarge);
  }
}
