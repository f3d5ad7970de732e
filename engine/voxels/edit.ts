import { AIR } from '../datatypes/materials';
import { writeBox } from './blocks';
import type { CellBox, Point } from './box';
import { pasteBounds, pasteCopy, type VoxelCopy } from './copy';
import { fillShape } from './fill';
import type { VoxelGrid } from './grid';
import { replaceMaterial } from './replace';
import { shapeOf, type Solid } from './shapes';

/** A change to a grid, as plain data. Materials are indices into `MATERIALS`. */
export type Edit =
  | (Solid & { readonly material: number })
  | { readonly kind: 'replace'; readonly box: CellBox; readonly from: number; readonly to: number }
  /** `voxels` starts with the box's voxels, z fastest. Nothing keeps the array, so reuse it. */
  | { readonly kind: 'write'; readonly box: CellBox; readonly voxels: Uint32Array }
  /** The copy's minimum corner goes to the cell `corner`. */
  | {
      readonly kind: 'paste';
      readonly copy: VoxelCopy;
      readonly corner: Point;
      readonly pastesEmptyCells: boolean;
    }
  | { readonly kind: 'clear' };

/** Roblox's limits are the caller's to check, on `boundsOfEdit`. */
export function applyEdit(grid: VoxelGrid, edit: Edit): void {
  switch (edit.kind) {
    case 'clear':
      return grid.clear();
    case 'write':
      return writeBox(grid, edit.box, edit.voxels);
    case 'paste':
      return pasteCopy(grid, edit.copy, edit.corner, edit.pastesEmptyCells);
    case 'replace':
      if (edit.from === AIR && edit.to === AIR) return;
      return replaceMaterial(grid, edit.box, edit.from, edit.to);
    default:
      return fillShape(grid, shapeOf(edit), edit.material);
  }
}

/** The cells that an edit may touch: a fill's bounding box, expanded to the grid. None for `clear`. */
export function boundsOfEdit(edit: Edit): CellBox | undefined {
  switch (edit.kind) {
    case 'clear':
      return undefined;
    case 'write':
    case 'replace':
      return edit.box;
    case 'paste':
      return pasteBounds(edit.copy, edit.corner);
    default:
      return shapeOf(edit).bounds;
  }
}
