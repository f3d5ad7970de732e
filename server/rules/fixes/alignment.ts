/** The ways to put a region on the grid. */
import { sizeInCells, STUDS_PER_CELL } from '../../../engine/datatypes/cells';
import type { Call, Expression, MethodCall, Node } from '../../../engine/syntax/ast';
import { addTo } from '../../analysis/cache';
import { perFile, type FileAnalysis } from '../../analysis/file-analysis';
import { isSamePath } from '../../analysis/flow/assignments';
import { cornersOf, sizeOf } from '../../analysis/roblox/regions';
import { callsNamed, membersNamed, unwrapped } from '../../analysis/syntax-queries';
import { terrainCallAt } from '../../analysis/terrain-calls';
import { TERRAIN_SITES } from '../../analysis/terrain-runs';
import { constantOf, optionsOfKind, type Origin, type RegionValue } from '../../analysis/values';
import { regionsGivenTo } from '../judging/blame';
import { arraysWrittenBy } from '../judging/voxel-arrays';
import type { Edit, Fix } from '../rule';
import { append, hasComment, insertAt, isPath, replace, textOf } from './source';
import { isPure, isRepeatable, passedThrough } from './vectors';

const EXPAND = ':ExpandToGrid(4)';

/** `regions` are those that `argument` may be and that are not known to be on the grid. */
export function alignmentFixes(
  file: FileAnalysis,
  regions: readonly RegionValue[],
  argument: Origin,
): Fix[] {
  const places = placesToChange(file, regions, argument);
  if (places.length === 0) return [];
  const [region] = regions;
  const fix = (title: string, edits: Edit[]): Fix => ({ title, safe: false, edits });
  const expanding = fix(
    `Add ${EXPAND}`,
    places.flatMap((node) => expanded(file, node)),
  );
  if (regions.length > 1) return [expanding];

  const discarded = discardedExpansionOf(file, region);
  const assigning =
    discarded &&
    fix('Assign the result of ExpandToGrid', [
      insertAt(discarded.start, `${textOf(file, discarded.object)} = `),
    ]);
  const probing =
    isProbe(region) && fix('Use the one voxel that holds the point', probed(file, places[0]));
  const cells = outgrownArraysOf(file, region);
  const moving =
    cells && fix('Move the region onto the grid, at the same size', moved(file, places[0], cells));
  const fixes = moving ? [probing, moving, assigning, expanding] : [assigning, expanding, probing];
  return fixes.filter((each) => each !== undefined && each !== false);
}

/** A statement `region:ExpandToGrid(4)` on this very region, whose result can be assigned. */
export function discardedExpansionOf(
  file: FileAnalysis,
  region: RegionValue,
): MethodCall | undefined {
  return region.origin && discardedExpansionsIn(file).get(region.origin.node);
}

/** Whether it is a cube of one voxel's size. */
export function isProbe(region: RegionValue): boolean {
  return sizeOf(region).every(({ constant }) => constant === STUDS_PER_CELL);
}

/** The size of the arrays that are written to the region, if they would not fit it once expanded. */
export function outgrownArraysOf(
  file: FileAnalysis,
  region: RegionValue,
): readonly number[] | undefined {
  const origin = region.origin?.node;
  if (!origin || measuredRegionsIn(file).has(origin)) return undefined;
  const cells = arraySizesIn(file).get(origin)?.at(0);
  const corners = cornersOf(region);
  if (!cells || !corners) return cells;
  const { x, y, z } = sizeInCells(corners.expandToGrid(STUDS_PER_CELL));
  return [x, y, z].every((count, axis) => count === cells[axis]) ? undefined : cells;
}

/** Where the regions are made, so that sizes taken from them agree, or else the argument. */
function placesToChange(
  file: FileAnalysis,
  regions: readonly RegionValue[],
  argument: Origin,
): Expression[] {
  const origins = regions.flatMap(({ origin }) =>
    origin?.frame.file === file ? [origin.node] : [],
  );
  if (origins.length === regions.length) return [...new Set(origins)];
  return argument.frame.file === file ? [argument.node] : [];
}

function expanded(file: FileAnalysis, node: Expression): Edit[] {
  const resolution =
    node.kind === 'MethodCall' && node.name.name === 'ExpandToGrid' ? node.args.at(0) : undefined;
  return resolution && isRepeatable(file, resolution)
    ? [replace(resolution, '4')]
    : append(node, EXPAND);
}

function moved(file: FileAnalysis, node: Expression, cells: readonly number[]): Edit[] {
  const size = `Vector3.new(${cells.map((count) => count * STUDS_PER_CELL).join(', ')})`;
  const low = plainConstructor(file, node)?.args[0];
  if (low && isRepeatable(file, low)) return [replace(node, regionText(textOf(file, low), size))];
  return snapped(file, node, 'movedOntoGrid', '(region.CFrame.Position - region.Size / 2)', size);
}

function probed(file: FileAnalysis, node: Expression): Edit[] {
  const size = 'Vector3.one * 4';
  const [low, high] = plainConstructor(file, node)?.args.map(unwrapped) ?? [];
  // Both `p - reach, p + reach` and `p, p + size` are probes at p.
  const point = high?.kind === 'Binary' && high.operator === '+' ? high.left : undefined;
  const isAround =
    point && isPath(point) && isSamePath(low.kind === 'Binary' ? low.left : low, point);
  if (isAround) return [replace(node, regionText(textOf(file, point), size))];
  return snapped(file, node, 'voxelAtCenter', 'region.CFrame.Position', size);
}

function regionText(point: string, size: string): string {
  return `Region3.new(${point} // 4 * 4, ${point} // 4 * 4 + ${size})`;
}

function snapped(
  file: FileAnalysis,
  node: Expression,
  name: string,
  point: string,
  size: string,
): Edit[] {
  const body = [`local low = ${point} // 4 * 4`, `return Region3.new(low, low + ${size})`];
  return passedThrough(file, node, { name, parameters: ['region'], body });
}

/** A `Region3.new` that can be written anew without losing a comment or an effect. */
function plainConstructor(file: FileAnalysis, node: Expression): Call | undefined {
  if (
    node.kind !== 'Call' ||
    node.args.length !== 2 ||
    file.builtinOf(node.callee) !== 'Region3.new'
  )
    return undefined;
  return isPure(file, node) && !hasComment(file, node) ? node : undefined;
}

function originsOf(file: FileAnalysis, node: Expression): Node[] {
  return optionsOfKind(file.valueOf(node), 'region').flatMap(({ origin }) => origin?.node ?? []);
}

const discardedExpansionsIn = perFile((file) => {
  const byOrigin = new Map<Node, MethodCall>();
  for (const call of callsNamed(file, 'ExpandToGrid')) {
    if (call.kind !== 'MethodCall' || file.parentOf(call)?.kind !== 'CallStatement') continue;
    const { object, args } = call;
    const isAssignable =
      isRepeatable(file, object) && !(object.kind === 'LocalName' && object.variable.isConst);
    const studs = args.length > 0 ? constantOf(file.valueOf(args[0])) : undefined;
    if (!isAssignable || studs === undefined || studs % STUDS_PER_CELL !== 0) continue;
    for (const origin of originsOf(file, object)) byOrigin.set(origin, call);
  }
  return byOrigin;
});

/** The regions whose `Size` is read: arrays that are built from it grow with them. */
const measuredRegionsIn = perFile(
  (file) => new Set(membersNamed(file, 'Size').flatMap(({ object }) => originsOf(file, object))),
);

/** For each place that makes a region, the constant sizes of the arrays written to it. */
const arraySizesIn = perFile((file) => {
  const sizes = new Map<Node, number[][]>();
  for (const { node, frame } of TERRAIN_SITES.runsFrom(file)) {
    const call = terrainCallAt(node, frame);
    // What was read from Terrain has the size of its region, whatever that becomes.
    const built = call
      ? arraysWrittenBy(call).filter(({ table }) => table.contents.kind !== 'voxels')
      : [];
    for (const { shape } of built) {
      const cells = shape.lengths.flatMap((level) => level.at(0)?.count.constant ?? []);
      if (!call || cells.length < 3 || cells.some((count) => count < 1)) continue;
      for (const { origin } of regionsGivenTo(call)) if (origin) addTo(sizes, origin.node, cells);
    }
  }
  return sizes;
});
