import { cutToGrid, STUDS_PER_CELL } from '../../engine/datatypes/cells';
import type { Region3 } from '../../engine/datatypes/region3';
import { FILL_VOXEL_LIMIT, READ_WRITE_VOXEL_LIMIT } from '../../engine/datatypes/terrain-members';
import type { Span } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Variation } from '../analysis/numbers/quantity';
import { alignmentOf, cellsOf, cornersOf } from '../analysis/roblox/regions';
import { present, type RegionValue } from '../analysis/values';
import { list, tuple } from './markdown';

export interface SizeHint {
  /** The call that gives the region. */
  readonly span: Span;
  readonly label: string;
}

const CAUSES: Record<Variation, string> = {
  loop: 'on some pass of a loop',
  part: 'since it comes from a part',
  'ray hit': 'since it comes from a ray hit',
  noise: 'since it comes from noise',
  random: 'since it comes from a random number',
};

/** The size of each region made by a call that ends in the range, where the size is known. */
export function sizeHintsIn(file: FileAnalysis, range: Span): SizeHint[] {
  return [...file.nodes('Call'), ...file.nodes('MethodCall')]
    .filter(({ end }) => range.start <= end && end <= range.end)
    .sort((a, b) => a.end - b.end)
    .flatMap((call) => {
      const parent = file.parentOf(call);
      if (parent?.kind === 'MethodCall' && parent.object === call) return [];
      const value = present(file.valueOf(call));
      const cells = value.kind === 'region' && knownCellsOf(value);
      return cells
        ? { span: call, label: hasVoxels(cells) ? `${cells.join('×')} voxels` : 'no voxels' }
        : [];
    });
}

/** In Markdown. */
export function describeRegion(region: RegionValue): string {
  const corners = cornersOf(region);
  const isInStuds = region.type === 'Region3';
  const heading = `**${region.type}** ${corners ? `from ${cornersText(corners)}, ` : ''}in ${isInStuds ? 'studs' : 'cells'}`;
  const facts = isInStuds
    ? [gridFact(region, corners), ...voxelFacts(region)]
    : cellFacts(region, corners);
  return list(heading, facts);
}

function gridFact(region: RegionValue, corners: Region3 | undefined): string {
  if (!region.origin) return 'It is made out of sight, so its corners are not known.';
  const alignment = alignmentOf(region);
  if (alignment.kind === 'on') return 'On the 4-stud grid, so Roblox uses it as it is.';
  if (alignment.kind === 'unknown')
    return 'Whether it is on the 4-stud grid shows only when it runs.';
  if (corners) return `**Off the 4-stud grid.** Roblox uses ${cornersText(cutToGrid(corners))}.`;
  const cause =
    alignment.cause === 'offset' ? `by an offset of ${alignment.offset}` : CAUSES[alignment.cause];
  return `**Off the 4-stud grid** ${cause}. Roblox cuts its corners toward zero.`;
}

function voxelFacts(region: RegionValue): string[] {
  const cells = knownCellsOf(region);
  if (!cells) {
    const partial = cellsOf(region);
    const isPartlyKnown = partial.some((count) => count !== undefined);
    return isPartlyKnown ? [`${partial.map((count) => count ?? '?').join(' × ')} voxels.`] : [];
  }
  if (!hasVoxels(cells)) return [`It holds no voxels: its size is ${cells.join(' × ')}.`];
  const count = cells[0] * cells[1] * cells[2];
  return [
    sizeFact(cells),
    `\`WriteVoxels\` needs arrays of \`[${cells.join('][')}]\`, indexed \`[x][y][z]\`.`,
    `${shareOf(count, READ_WRITE_VOXEL_LIMIT)} for a read or write.`,
    `${shareOf(count, FILL_VOXEL_LIMIT)} for a fill.`,
  ];
}

function cellFacts(region: RegionValue, corners: Region3 | undefined): string[] {
  const facts = ['A cell is 4 studs, and both corners are included.'];
  const cells = knownCellsOf(region);
  if (!cells) return facts;
  if (!hasVoxels(cells)) return [...facts, 'It is inside out, so it holds no voxels.'];
  facts.push(sizeFact(cells));
  if (!corners) return facts;
  const min = corners.min.scale(STUDS_PER_CELL);
  const max = corners.max.map((cell) => (cell + 1) * STUDS_PER_CELL);
  return [...facts, `It covers ${cornersText({ min, max })} in studs.`];
}

function sizeFact(cells: readonly number[]): string {
  const count = cells[0] * cells[1] * cells[2];
  return `${cells.join(' × ')} = ${count.toLocaleString('en-US')} ${count === 1 ? 'voxel' : 'voxels'}.`;
}

function shareOf(count: number, limit: number): string {
  const percent = (100 * count) / limit;
  // Rounded away from 100, so that only a region right at the limit shows as that.
  const rounded = (count > limit ? Math.ceil : Math.floor)(percent * 10) / 10;
  const share = rounded > 0 ? `${rounded.toLocaleString('en-US')}%` : 'Under 0.1%';
  const text = `${share} of the limit of ${limit.toLocaleString('en-US')} voxels`;
  return count > limit ? `**Too large:** ${text}` : text;
}

function knownCellsOf(region: RegionValue): number[] | undefined {
  const cells = cellsOf(region).filter((count) => count !== undefined);
  return cells.length === 3 && cells.every(Number.isFinite) ? cells : undefined;
}

function hasVoxels(cells: readonly number[]): boolean {
  return cells.every((count) => count > 0);
}

function cornersText({ min, max }: Pick<Region3, 'min' | 'max'>): string {
  return `${tuple([min.x, min.y, min.z])} to ${tuple([max.x, max.y, max.z])}`;
}
