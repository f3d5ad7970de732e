import { makeBox, type CellBox } from '../voxels/box';
import { WORLD } from '../voxels/chunk';
import type { Cut } from './mesh';

export const AXIS_INDEX = { x: 0, y: 1, z: 2 } as const;

/** The cells that a cut leaves in view. */
export function keptCells(cut: Cut | undefined): CellBox {
  if (!cut) return WORLD;
  const min = (axis: Cut['axis']): number =>
    cut.axis === axis && cut.keeps === 'above' ? cut.cell : WORLD.minX;
  const max = (axis: Cut['axis']): number =>
    cut.axis === axis && cut.keeps === 'below' ? cut.cell : WORLD.maxX;
  return makeBox(min('x'), min('y'), min('z'), max('x'), max('y'), max('z'));
}

/** Whether the cut's plane passes between a voxel and its neighbours further along the axis. */
export function isJustBeforeCut(cut: Cut, x: number, y: number, z: number): boolean {
  return (cut.axis === 'x' ? x : cut.axis === 'y' ? y : z) === cut.cell - 1;
}
