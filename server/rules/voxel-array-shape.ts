import { sizeInCells, STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { Quantity } from '../analysis/numbers/quantity';
import { AXES } from '../analysis/numeric';
import {
  alignmentOf,
  cornersOf,
  emptyAxesOf,
  extentInCellsOf,
  sizeOf,
} from '../analysis/roblox/regions';
import type { ArrayShape } from '../analysis/tables/array-shape';
import type { Length } from '../analysis/tables/lengths';
import type { TerrainCall } from '../analysis/terrain-calls';
import { constantOf, optionsOf, present, type RegionValue } from '../analysis/values';
import { regionsGivenTo } from './judging/blame';
import { relatedAt, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { arraysWrittenBy, type WrittenArray } from './judging/voxel-arrays';
import { shapeText } from './judging/wording';
import type { Rule } from './rule';

export const voxelArrayShape: Rule = {
  id: 'voxel-array-shape',
  severity: 'error',
  docs: {
    summary: 'An array that does not match the region it is written to.',
    why: `\`WriteVoxels\` and \`WriteVoxelChannels\` take arrays indexed \`[x][y][z]\` from 1, with one element
for each 4 studs of the region, and raise an error on any other shape. The rule measures literals,
\`table.create\`, arrays built by loops or by helpers, and arrays read from another region. It reports
the first array that is the wrong size, is flat, or has its axes swapped.`,
    wrong: `local ROCK = Enum.Material.Rock
local region = Region3.new(Vector3.zero, Vector3.new(8, 4, 4))
workspace.Terrain:WriteVoxels(region, 4, { { { ROCK, ROCK } } }, { { { 1, 1 } } })
`,
    right: `local ROCK = Enum.Material.Rock
local region = Region3.new(Vector3.zero, Vector3.new(8, 4, 4))
workspace.Terrain:WriteVoxels(region, 4, { { { ROCK } }, { { ROCK } } }, { { { 1 } }, { { 1 } } })
`,
  },
  check: (file) => reportsOnTerrainCalls(file, judge),
};

/** The other orders of three axes. */
const SWAPS = [
  [2, 1, 0],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
];

function* judge(call: TerrainCall): Generator<Verdict> {
  const arrays = arraysWrittenBy(call);
  if (arrays.length === 0 || (constantOf(call.args[1].value) ?? STUDS_PER_CELL) !== STUDS_PER_CELL)
    return;
  const regions = regionsGivenTo(call);
  // A branch that picks the region usually picks the arrays too, so one fitting region is enough.
  const isKnown = regions.length === optionsOf(present(call.args[0].value)).length;
  const misfits = (shape: ArrayShape): boolean =>
    isKnown &&
    regions.every(
      (region) =>
        emptyAxesOf(region).length === 0 &&
        sizesMeantBy(region).every((cells) => misfit(shape, cells)),
    );
  const wrong = arrays.find(({ shape }) => shape.wrongDepth !== undefined || misfits(shape));
  if (!wrong) return;
  const region = regions.at(0);
  yield {
    at: wrong.at,
    message: messageFor(wrong, region && extentInCellsOf(region)),
    related: [
      relatedAt(wrong.table, 'The array is made here.'),
      relatedAt(region?.origin, 'The region is made here.'),
    ],
  };
}

/** Arrays that fit what an unaligned region was meant to be are that rule's finding. */
function sizesMeantBy(region: RegionValue): (readonly Quantity[])[] {
  const used = extentInCellsOf(region);
  if (alignmentOf(region).kind === 'on') return [used];
  const asked = sizeOf(region).map((studs) => studs.over(STUDS_PER_CELL));
  const corners = cornersOf(region);
  if (!corners) return [used];
  const { x, y, z } = sizeInCells(corners.expandToGrid(STUDS_PER_CELL));
  return [used, asked, [x, y, z].map(Quantity.of)];
}

function misfit(shape: ArrayShape, cells: readonly Quantity[]): boolean {
  return (
    swapOf(shape, cells) !== undefined ||
    cells.some((count, level) => wrongLengthAt(shape, level, count))
  );
}

function wrongLengthAt(
  { lengths }: ArrayShape,
  level: number,
  expected: Quantity,
): Length | undefined {
  return lengths.at(level)?.find(({ count, isExact }) => {
    const excess = count.minus(expected).constant;
    return excess !== undefined && (excess < 0 || (excess > 0 && isExact));
  });
}

/** The order in which the array has the region's axes, if it is not x, y, z. */
function swapOf({ lengths }: ArrayShape, cells: readonly Quantity[]): number[] | undefined {
  const fits = (order: readonly number[]): boolean =>
    order.every((axis, level) => lengths.at(level)?.at(0)?.count.equals(cells[axis]));
  return fits([0, 1, 2]) ? undefined : SWAPS.find(fits);
}

function messageFor({ name, shape }: WrittenArray, cells: readonly Quantity[] | undefined): string {
  const needed = cells?.some(({ constant }) => constant !== undefined)
    ? `${shapeText(cells)} voxels`
    : undefined;
  const lengths = shape.lengths.map(
    (level, index) => (cells && wrongLengthAt(shape, index, cells[index])) ?? level.at(0),
  );
  const actual = shapeText(lengths.map((length) => length?.count));
  const region = needed ? `, but the region is ${needed}` : '';
  const raises = 'so Roblox raises an error.';
  if (shape.wrongDepth !== undefined) {
    const depth =
      ['', `a flat list of ${actual}`, `${actual}, two levels deep`].at(shape.wrongDepth) ??
      'more than three levels deep';
    return `The ${name} array is ${depth.replace(' of ?', '')}${region}, ${raises} Index it [x][y][z].`;
  }
  const swap = cells && swapOf(shape, cells);
  if (swap) {
    const order = swap.map((axis) => `[${AXES[axis].toLowerCase()}]`).join('');
    const sizes = needed ? `: it is ${actual} and the region is ${needed}` : '';
    return `The ${name} array has its axes swapped, as ${order}${sizes}, ${raises} Index it [x][y][z].`;
  }
  const level = cells?.findIndex((count, index) => wrongLengthAt(shape, index, count)) ?? 0;
  const length = lengths[level];
  const excess = cells && length?.count.minus(cells[level]).constant;
  const gap = `is ${Math.abs(excess ?? 0)} too ${excess && excess > 0 ? 'long' : 'short'} along ${AXES[level]}`;
  const sizes =
    length?.count.constant === undefined ? `${gap} for its region` : `is ${actual}${region}`;
  const advice = length?.startsAtZero
    ? 'Count its indices from 1, not from 0.'
    : 'Give it one element for each 4 studs on each axis.';
  return `The ${name} array ${sizes}, ${raises} ${advice}`;
}
