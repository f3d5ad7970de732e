import { AXIS_INDEX } from '../../engine/mesh/cut';
import type { Cut } from '../../engine/mesh/mesh';
import type { TerrainFigures } from '../../engine/voxels/figures';

/** The cells at which a cut meets the terrain: from its first face to its last. */
export function rangeOfCut(
  axis: Cut['axis'],
  { min, max }: TerrainFigures,
): { first: number; last: number } {
  const index = AXIS_INDEX[axis];
  return { first: min?.[index] ?? 0, last: (max?.[index] ?? 0) + 1 };
}

/** The camera starts on the positive side of every axis, so this cut faces it. */
export function cutThroughMiddle(axis: Cut['axis'], figures: TerrainFigures): Cut {
  const { first, last } = rangeOfCut(axis, figures);
  return { axis, cell: Math.ceil((first + last) / 2), keeps: 'below' };
}
