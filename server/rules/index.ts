import { aliasedRows } from './aliased-rows';
import { crossBoundaryState } from './cross-boundary-state';
import { dictionaryLength } from './dictionary-length';
import { missingIndex } from './missing-index';
import { moduleReturn } from './module-return';
import { pcallMisuse } from './pcall-misuse';
import { requireCycle } from './require-cycle';
import type { Rule } from './rule';
import { sharedModuleState } from './shared-module-state';
import { syntax } from './syntax';
import { unprotectedCall } from './unprotected-call';
import { unusedIgnore } from './unused-ignore';

/** Every rule, in the order of their ids. */
export const RULES: readonly Rule[] = [
  aliasedRows,
  crossBoundaryState,
  dictionaryLength,
  missingIndex,
  moduleReturn,
  pcallMisuse,
  requireCycle,
  sharedModuleState,
  syntax,
  unprotectedCall,
  unusedIgnore,
];
