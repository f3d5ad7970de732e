import { aliasedRows } from './aliased-rows';
import { crossBoundaryState } from './cross-boundary-state';
import { deprecatedApi } from './deprecated-api';
import { dictionaryLength } from './dictionary-length';
import { emptyRegion } from './empty-region';
import { int16Conversion } from './int16-conversion';
import { int16Misuse } from './int16-misuse';
import { int16Overflow } from './int16-overflow';
import { int16Truncation } from './int16-truncation';
import { missingIndex } from './missing-index';
import { moduleReturn } from './module-return';
import { pcallMisuse } from './pcall-misuse';
import { regionTooLarge } from './region-too-large';
import { regionType } from './region-type';
import { requireCycle } from './require-cycle';
import type { Rule } from './rule';
import { sharedModuleState } from './shared-module-state';
import { syntax } from './syntax';
import { terrainMaterial } from './terrain-material';
import { terrainProperty } from './terrain-property';
import { terrainSize } from './terrain-size';
import { unalignedRegion } from './unaligned-region';
import { unprotectedCall } from './unprotected-call';
import { unusedIgnore } from './unused-ignore';
import { voxelArrayShape } from './voxel-array-shape';
import { voxelChannel } from './voxel-channel';
import { voxelResolution } from './voxel-resolution';
import { voxelSizeKey } from './voxel-size-key';

/** Every rule, in the order of their ids. */
export const RULES: readonly Rule[] = [
  aliasedRows,
  crossBoundaryState,
  deprecatedApi,
  dictionaryLength,
  emptyRegion,
  int16Conversion,
  int16Misuse,
  int16Overflow,
  int16Truncation,
  missingIndex,
  moduleReturn,
  pcallMisuse,
  regionTooLarge,
  regionType,
  requireCycle,
  sharedModuleState,
  syntax,
  terrainMaterial,
  terrainProperty,
  terrainSize,
  unalignedRegion,
  unprotectedCall,
  unusedIgnore,
  voxelArrayShape,
  voxelChannel,
  voxelResolution,
  voxelSizeKey,
];
