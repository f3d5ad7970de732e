/** What scripts see of Terrain, TerrainRegion, and the workspace's ray casts and overlap queries. */
import type { Behaviour } from '../instances/behaviour';
import { OVERLAP_QUERIES } from './overlap';
import { RAY_CASTS } from './raycast';
import { TERRAIN } from './terrain';
import { TERRAIN_REGION } from './terrain-region';

export { restoreRegion } from './terrain-region';

export const TERRAIN_BEHAVIOURS: readonly Behaviour[] = [
  TERRAIN,
  TERRAIN_REGION,
  RAY_CASTS,
  OVERLAP_QUERIES,
];
