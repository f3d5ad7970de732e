import type { Chunk } from '../../engine/syntax/ast';
import { parse } from '../../engine/syntax/parser';
import type { Fix } from '../rules/rule';
import { applyEdits, composeEdits, editsByFile, inSourceOrder, type TextEdit } from './edits';
import type { Finding } from './finding';

/** The files being fixed. Their text changes as the fixing goes on. */
export interface Draft {
  chunkOf(file: string): Chunk;
  setText(file: string, text: string): void;
  findingsOf(file: string): readonly Finding[];
}

/** Picks the fix to apply for a finding, if any. */
export type FixChoice = (finding: Finding) => Fix | undefined;

export interface FixResult {
  /** For each file that changes, the edits of its original text. */
  readonly edits: ReadonlyMap<string, readonly TextEdit[]>;
  readonly fixCount: number;
}

type Change = ReadonlyMap<string, readonly TextEdit[]>;

/** Fixes that wait on each other take a pass each. */
const MAX_PASSES = 50;

export const safeFix: FixChoice = (finding) => finding.fixes?.find((fix) => fix.safe);
export const preferredFix: FixChoice = (finding) => finding.fixes?.at(0);

/** The same choice, without the fixes that reach into other files. */
export function within(choose: FixChoice): FixChoice {
  return (finding) => {
    const fix = choose(finding);
    return fix?.edits.every(({ file }) => (file ?? finding.file) === finding.file)
      ? fix
      : undefined;
  };
}

/**
 * Applies fixes until none is left, with each choice in turn. A pass applies those that do not
 * touch each other, and the next one checks the new text.
 */
export function fixAll(
  draft: Draft,
  files: readonly string[],
  choices: readonly FixChoice[],
): FixResult {
  const edits = new Map<string, readonly TextEdit[]>();
  let fixCount = 0;
  for (const choose of choices) {
    const tried = new Set<string>();
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const changes = nextChanges(draft, files, choose, tried);
      if (changes.length === 0) break;
      const sound = thoseThatParse(draft, changes);
      apply(draft, sound, edits);
      fixCount += sound.length;
    }
  }
  return { edits, fixCount };
}

function nextChanges(
  draft: Draft,
  files: readonly string[],
  choose: FixChoice,
  tried: Set<string>,
): Change[] {
  const changes = files.flatMap((file) => {
    const fixable = draft.findingsOf(file).flatMap((finding) => {
      const fix = choose(finding);
      return fix ? [{ message: finding.message, fix }] : [];
    });
    // The same findings again mean that their fixes do not work, so they are not applied twice.
    const state = JSON.stringify([file, fixable.map(({ message }) => message)]);
    if (tried.has(state)) return [];
    const own = fixable.map(({ fix }) =>
      editsByFile(fix, file, (file) => draft.chunkOf(file).text),
    );
    return own.map((change) => ({ change, state }));
  });
  const chosen = new Set(withoutConflicts(changes.map(({ change }) => change)));
  for (const { change, state } of changes) if (chosen.has(change)) tried.add(state);
  return [...chosen];
}

/** Of fixes that overlap or touch, keeps the first. */
function withoutConflicts(changes: readonly Change[]): Change[] {
  const taken = new Map<string, Set<number>>();
  return changes.filter((change) => {
    const claims = Array.from(change, ([file, edits]) => {
      const offsets = taken.get(file) ?? new Set();
      taken.set(file, offsets);
      return { offsets, wanted: edits.flatMap(offsetsOf) };
    });
    if (claims.some(({ offsets, wanted }) => wanted.some((at) => offsets.has(at)))) return false;
    for (const { offsets, wanted } of claims) for (const at of wanted) offsets.add(at);
    return true;
  });
}

function offsetsOf({ start, end }: TextEdit): number[] {
  return Array.from({ length: end - start + 1 }, (_, index) => start + index);
}

function apply(
  draft: Draft,
  changes: readonly Change[],
  total: Map<string, readonly TextEdit[]>,
): void {
  for (const [file, edits] of merged(changes)) {
    const text = draft.chunkOf(file).text;
    draft.setText(file, applyEdits(text, edits));
    total.set(file, composeEdits(total.get(file) ?? [], text, edits));
  }
}

/** Leaves out any fix that would add a syntax error, which it finds by halving. */
function thoseThatParse(draft: Draft, changes: readonly Change[]): readonly Change[] {
  const isSound = [...merged(changes)].every(([file, edits]) => {
    const { text, errors } = draft.chunkOf(file);
    return parse(applyEdits(text, edits)).errors.length <= errors.length;
  });
  if (isSound) return changes;
  if (changes.length === 1) return [];
  const half = changes.length >> 1;
  return [changes.slice(0, half), changes.slice(half)].flatMap((part) =>
    thoseThatParse(draft, part),
  );
}

function merged(changes: readonly Change[]): Map<string, TextEdit[]> {
  const byFile = new Map<string, TextEdit[]>();
  for (const [file, edits] of changes.flatMap((change) => [...change])) {
    const all = byFile.get(file) ?? [];
    for (const edit of edits) all.push(edit);
    byFile.set(file, all);
  }
  for (const edits of byFile.values()) edits.sort(inSourceOrder);
  return byFile;
}
