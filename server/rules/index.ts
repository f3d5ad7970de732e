import type { Rule } from './rule';
import { syntax } from './syntax';
import { unusedIgnore } from './unused-ignore';

/** Every rule, in the order of their ids. */
export const RULES: readonly Rule[] = [syntax, unusedIgnore];
