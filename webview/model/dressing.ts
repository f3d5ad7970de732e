import { defaultMaterialColors } from '../../engine/datatypes/materials';
import { DEFAULT_WATER } from '../../engine/datatypes/water';
import type { PartData } from '../../engine/roblox/run-types';
import type { Look } from '../scene/scene';

/** What a run puts in the picture beside its voxels. */
export interface Dressing {
  readonly look: Look;
  readonly parts: readonly PartData[];
}

export const UNDRESSED: Dressing = {
  look: { materialColors: defaultMaterialColors(), water: DEFAULT_WATER },
  parts: [],
};
