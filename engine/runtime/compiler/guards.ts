// Inline checks: a fast path for the usual kinds of value, and a support call for the rest.
import type { Operand } from './builder';
import type { Kind } from './facts';

/** JavaScript for a test, or its outcome where that is known already. */
export type Guard = string | boolean;

const CLASSES: Partial<Record<Kind, string>> = {
  table: 'Table',
  vector: 'Vector3',
  buffer: 'LuauBuffer',
};

/** Tests an atom for a kind. Everything is of the unknown kind. */
export function is({ code, fact }: Operand, kind: Kind): Guard {
  if (kind === 'unknown') return true;
  if (fact.kind !== 'unknown') return fact.kind === kind;
  const type = CLASSES[kind];
  return type ? `${code}!==undefined&&${code}.constructor===${type}` : `typeof ${code}==="${kind}"`;
}

export function isNotNil({ code, fact }: Operand): Guard {
  return fact.kind === 'unknown' ? `${code}!==undefined` : fact.kind !== 'nil';
}

export function all(...guards: Guard[]): Guard {
  if (guards.includes(false)) return false;
  const tests = new Set(guards.filter((guard) => guard !== true));
  return tests.size === 0 || [...tests].join('&&');
}

export function choose(guard: Guard, fast: string, slow: string): string {
  if (typeof guard === 'boolean') return guard ? fast : slow;
  return `${guard}?${fast}:${slow}`;
}

/** JavaScript for whether Luau takes the value as true. */
export function truthOf({ code, fact, isAtom }: Operand): string {
  if (fact.kind === 'boolean') return code;
  return isAtom ? `${code}!==undefined&&${code}!==false` : `(x=${code})!==undefined&&x!==false`;
}
