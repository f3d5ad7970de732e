import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { isEmptyBox, scaledBox, union, type CellBox } from '../../engine/voxels/box';
import type { Journal, TerrainCall } from '../../engine/voxels/journal';
import type { Outline } from '../scene/scene';
import type { Recording } from './recording';
import type { LineRange } from './source-notes';

/** More outlines than this hide the terrain, so one box goes around them all. */
const MAX_OUTLINED_CALLS = 2000;

export type HighlightQuery =
  | { readonly of: 'call'; readonly index: number }
  /** If those lines made no call, the first unaligned call of every line may stand in. */
  | {
      readonly of: 'lines';
      readonly lines: (LineRange & { readonly file: string }) | undefined;
      readonly orUnaligned: boolean;
    };

/** Some calls, and the outlines of what they touched. */
export interface Highlight {
  /** The first of them that is unaligned, or else the first. */
  readonly call: TerrainCall;
  /** The number of calls that were asked about. */
  readonly callCount: number;
  readonly outlines: readonly Outline[];
}

export function highlightOf(recording: Recording, query: HighlightQuery): Highlight | undefined {
  const { journal } = recording;
  if (query.of === 'call') {
    return query.index < journal.length ? highlightCalls(journal, [query.index]) : undefined;
  }
  const { lines: range } = query;
  const chosen = recording.lines.filter(
    ({ file, line }) => file === range?.file && line >= range.first && line <= range.last,
  );
  const unalignedOf = (lines: typeof recording.lines): number[] =>
    lines.flatMap(({ firstUnaligned }) => firstUnaligned ?? []);
  if (chosen.length > 0) {
    const indices = chosen.flatMap((line) => line.indices);
    return highlightCalls(journal, indices, unalignedOf(chosen).at(0));
  }
  const unaligned = query.orUnaligned ? unalignedOf(recording.lines) : [];
  return unaligned.length > 0 ? { ...highlightCalls(journal, unaligned), callCount: 1 } : undefined;
}

function highlightCalls(journal: Journal, indices: number[], example = indices[0]): Highlight {
  const outlines =
    indices.length > MAX_OUTLINED_CALLS
      ? [...outlineAround(journal, indices), ...outlinesOfCall(journal, example)]
      : indices.flatMap((index) => outlinesOfCall(journal, index));
  return { call: journal.callAt(example), callCount: indices.length, outlines };
}

function outlinesOfCall(journal: Journal, index: number): Outline[] {
  const { bounds, asked } = journal.callAt(index);
  if (asked) return [{ role: 'asked', box: asked }, ...outlineOfCells('used', bounds)];
  // Unpacking a write would cost as much as its voxels, and its outline is its box.
  const edit = journal.editKindAt(index) === 'write' ? undefined : journal.editAt(index);
  switch (edit?.kind) {
    case 'ball':
    case 'block':
    case 'cylinder':
    case 'wedge':
      return [{ role: 'touched', solid: edit }];
    default:
      return outlineOfCells('touched', bounds);
  }
}

function outlineAround(journal: Journal, indices: readonly number[]): Outline[] {
  let all: CellBox | undefined;
  for (const index of indices) {
    const { bounds } = journal.callAt(index);
    if (bounds && !isEmptyBox(bounds)) all = union(all, bounds);
  }
  return outlineOfCells('touched', all);
}

function outlineOfCells(role: 'touched' | 'used', cells: CellBox | undefined): Outline[] {
  return cells && !isEmptyBox(cells) ? [{ role, box: scaledBox(cells, STUDS_PER_CELL) }] : [];
}
