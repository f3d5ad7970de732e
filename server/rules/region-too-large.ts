import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { READ_WRITE_VOXEL_LIMIT, TERRAIN_MESSAGES } from '../../engine/datatypes/terrain-members';
import { constantsOf, type Quantity } from '../analysis/numbers/quantity';
import { boundsOf, reachedBy } from '../analysis/numbers/ranges';
import { AXES, componentsOf, quantityOf } from '../analysis/numeric';
import { rowsOf } from '../analysis/roblox/cframes';
import { cellsOf, emptyAxesOf, sizeOf } from '../analysis/roblox/regions';
import type { TerrainCall } from '../analysis/terrain-calls';
import { present, type RegionValue, type Value } from '../analysis/values';
import { chunkLoop } from './fixes/chunk-loop';
import { blamedArgument, regionsGivenTo } from './judging/blame';
import { relatedAt, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { countText } from './judging/wording';
import type { Rule } from './rule';

export const regionTooLarge: Rule = {
  id: 'region-too-large',
  severity: 'error',
  docs: {
    summary: 'More voxels than one Terrain call takes.',
    why: `A read or write takes at most 4,194,304 voxels. A fill or \`ReplaceMaterial\` takes at most
67,108,864, counted on its bounding box expanded to the grid. Past its limit a call raises an error
and changes nothing.`,
    wrong: `local sea = Region3.new(Vector3.new(-4096, -128, -4096), Vector3.new(4096, 0, 4096))
workspace.Terrain:FillRegion(sea, 4, Enum.Material.Water)
`,
    right: `for x = -4096, 3072, 1024 do
	local strip = Region3.new(Vector3.new(x, -128, -4096), Vector3.new(x + 1024, 0, 4096))
	workspace.Terrain:FillRegion(strip, 4, Enum.Material.Water)
end
`,
  },
  check: (file) => reportsOnTerrainCalls(file, judge),
};

/** The voxels of a call along each axis. Where its place is unknown, the fewest it can have. */
interface Extent {
  readonly cells: readonly number[];
  readonly isExact: boolean;
  /** The argument that makes it large. */
  readonly position: number;
  readonly region?: RegionValue;
}

function* judge(call: TerrainCall): Generator<Verdict> {
  const { name, voxelLimit } = call.method;
  if (voxelLimit === undefined) return;
  const isFill = voxelLimit > READ_WRITE_VOXEL_LIMIT;
  const extents = call.method.cutsRegion
    ? regionsGivenTo(call).flatMap((region) => extentOfRegion(region, isFill) ?? [])
    : [extentOfShape(call) ?? []].flat();
  const extent = extents.find(({ cells }) => volumeOf(cells) > voxelLimit);
  if (!extent) return;
  const { cells, isExact, position, region } = extent;
  const count = `${isExact ? '' : 'at least '}${countText(volumeOf(cells))} voxels (${cells.join('×')})`;
  const error = isFill ? TERRAIN_MESSAGES.extentsTooLarge : TERRAIN_MESSAGES.regionTooLarge;
  const at = blamedArgument(call, position);
  yield {
    at,
    message: `This covers ${count} and ${name} takes ${countText(voxelLimit)}, so Roblox raises "${error}". Work in smaller chunks.`,
    related: [relatedAt(region?.origin, 'The region is made here.')],
    fixes: () => (region && isFill && call.frame.file === at.frame.file ? [chunkLoop(call)] : []),
  };
}

function extentOfRegion(region: RegionValue, isFill: boolean): Extent | undefined {
  if (emptyAxesOf(region).length > 0) return undefined;
  const cut = cellsOf(region);
  if (!isFill && cut.every((count) => count !== undefined))
    return { cells: cut, isExact: true, position: 0, region };
  const studs =
    largestOf(sizeOf(region)) ?? (region.unexpanded && largestOf(sizeOf(region.unexpanded)));
  const low = isFill ? constantsOf(region.min) : undefined;
  return (
    studs && {
      ...cellsCovering(studs, low, isFill || region.unexpanded !== undefined),
      position: 0,
      region,
    }
  );
}

function extentOfShape({ method, args }: TerrainCall): Extent | undefined {
  if (args.length < method.parameters.length - 1) return undefined;
  const [place, second, third] = args.map(({ value }) => present(value));
  const diameter = (radius: Value): Quantity => quantityOf(radius).times(2);
  let size = componentsOf(second);
  if (method.name === 'FillBall') size = AXES.map(() => diameter(second));
  if (method.name === 'FillCylinder') size = [diameter(third), quantityOf(second), diameter(third)];
  const local = largestOf(size);
  if (!local) return undefined;
  const rotation = place.kind === 'cframe' ? place.rotation : undefined;
  const studs = rotation
    ? rowsOf(rotation).map((row) =>
        row.reduce((sum, entry, axis) => sum + Math.abs(entry) * local[axis], 0),
      )
    : local;
  const isPlaced = rotation !== undefined || method.name === 'FillBall';
  const center = isPlaced
    ? constantsOf(place.kind === 'cframe' ? place.position : componentsOf(place))
    : undefined;
  const low = center?.map((middle, axis) => middle - studs[axis] / 2);
  return { ...cellsCovering(studs, low, true), position: method.name === 'FillCylinder' ? 2 : 1 };
}

/** A size that is certain to be reached or passed. Sizes that vary apart may not peak together. */
function largestOf(size: readonly Quantity[]): number[] | undefined {
  const unknowns = new Set(size.flatMap(({ terms }) => terms.map(({ unknown }) => unknown)));
  const growTogether =
    unknowns.size === 1 && size.every(({ terms }) => terms.every(({ factor }) => factor > 0));
  const studs = size.map(
    (each) => (growTogether ? reachedBy(each)?.[1] : undefined) ?? boundsOf(each)[0],
  );
  return studs.every((each) => each > 0 && Number.isFinite(each)) ? studs : undefined;
}

function cellsCovering(
  studs: readonly number[],
  low: readonly number[] | undefined,
  expands: boolean,
): Pick<Extent, 'cells' | 'isExact'> {
  const cells = studs.map((size, axis) => {
    const start = (low?.[axis] ?? 0) / STUDS_PER_CELL;
    const end = Math.fround(start + size / STUDS_PER_CELL);
    return (expands ? Math.ceil(end) : Math.floor(end)) - Math.floor(Math.fround(start));
  });
  return { cells, isExact: low !== undefined };
}

function volumeOf(cells: readonly number[]): number {
  return cells.reduce((product, count) => product * count);
}
