import { CFrame } from '../../../engine/datatypes/cframe';
import { cutToCells, STUDS_PER_CELL } from '../../../engine/datatypes/cells';
import { Region3 } from '../../../engine/datatypes/region3';
import { Vector3 } from '../../../engine/datatypes/vector3';
import { argumentOf, type Invocation } from '../invocation';
import { alignmentOfAll, anyOnGrid, isOnGrid, type Alignment } from '../numbers/alignment';
import { rounded } from '../numbers/arithmetic';
import { constantsOf, Quantity } from '../numbers/quantity';
import { boundsOf } from '../numbers/ranges';
import { AXES, componentsOf, isOpaque, numericOf, vectorValue } from '../numeric';
import { constantOf, unknown, type RegionValue, type SingleValue, type Value } from '../values';
import { cframeValue } from './cframes';

type RegionType = RegionValue['type'];

export function cornerTypeOf(type: RegionType): 'Vector3' | 'Vector3int16' {
  return type === 'Region3' ? 'Vector3' : 'Vector3int16';
}

/** Its maker is trusted to have put it on the grid. */
export function regionOutOfSight(type: RegionType): RegionValue {
  const corner = (): Quantity[] =>
    AXES.map(() => (type === 'Region3' ? anyOnGrid() : Quantity.unknown({ isInteger: true })));
  return { kind: 'region', type, min: corner(), max: corner(), origin: undefined };
}

export function constructedRegion(type: RegionType, call: Invocation): RegionValue {
  const origin = { node: call.node, frame: call.frame };
  const zero = AXES.map(() => Quantity.ZERO);
  if (call.args.length === 0) return { kind: 'region', type, min: zero, max: zero, origin };
  const corners = [argumentOf(call, 0), argumentOf(call, 1)];
  const isSound = corners
    .map(numericOf)
    .every((corner) =>
      corner.kind === 'vector'
        ? corner.type === cornerTypeOf(type) && !corner.isSpoilt
        : corner.mayBeVector,
    );
  if (!isSound) return { ...regionOutOfSight(type), origin };
  return {
    kind: 'region',
    type,
    min: componentsOf(corners[0]),
    max: componentsOf(corners[1]),
    origin,
  };
}

/** `receiver:ExpandToGrid(resolution)` */
export function expandedRegion(receiver: SingleValue, call: Invocation): Value {
  const region = isOpaque(receiver) ? regionOutOfSight('Region3') : receiver;
  if (region.kind !== 'region' || region.type !== 'Region3') return unknown();
  const origin = { node: call.node, frame: call.frame };
  const studs = constantOf(argumentOf(call, 1));
  if (studs === undefined || !(studs > 0)) return { ...regionOutOfSight('Region3'), origin };
  const snapped = (corner: Quantity, round: (value: number) => number): Quantity => {
    const isThere = STUDS_PER_CELL % studs === 0 && isOnGrid(corner);
    if (isThere) return corner;
    if (corner.constant !== undefined || studs % STUDS_PER_CELL !== 0)
      return rounded(corner.over(studs), round).times(studs);
    // Whatever the corner was made of, it is a whole number of steps now.
    return Quantity.unknown({ isInteger: true }).times(studs);
  };
  const min = region.min.map((corner) => snapped(corner, Math.floor));
  return {
    ...region,
    min,
    max: region.max.map((corner) => snapped(corner, Math.ceil)),
    origin,
    unexpanded: region,
  };
}

export function memberOfRegion(region: RegionValue, name: string): Value {
  if (region.type === 'Region3int16') {
    if (name !== 'Min' && name !== 'Max') return unknown();
    return vectorValue('Vector3int16', name === 'Min' ? region.min : region.max);
  }
  if (name === 'Size') return vectorValue('Vector3', sizeOf(region));
  if (name !== 'CFrame') return unknown();
  return cframeValue(
    CFrame.IDENTITY,
    region.min.map((low, axis) => low.plus(region.max[axis]).over(2)),
  );
}

/** The maximum less the minimum, so negative where the region is inside out. */
export function sizeOf({ min, max }: RegionValue): Quantity[] {
  return max.map((high, axis) => high.minus(min[axis]));
}

export function alignmentOf({ min, max }: RegionValue): Alignment {
  return alignmentOfAll([...min, ...max]);
}

/** The corners, when all six numbers are constants. */
export function cornersOf({ min, max }: RegionValue): Region3 | undefined {
  const numbers = constantsOf([...min, ...max]);
  return numbers?.every(Number.isFinite) ? regionFrom(numbers) : undefined;
}

/** From the minimum's three numbers and then the maximum's. */
export function regionFrom([x0, y0, z0, x1, y1, z1]: readonly number[]): Region3 {
  return new Region3(new Vector3(x0, y0, z0), new Vector3(x1, y1, z1));
}

/** How many voxels Terrain uses of a Region3 along each axis. */
export function extentInCellsOf({ min, max }: RegionValue): Quantity[] {
  return min.map((low, axis) => {
    const ends = constantsOf([low, max[axis]]);
    if (ends) return Quantity.of(cutToCells(ends[1]) - cutToCells(ends[0]));
    const cells = max[axis].minus(low).over(STUDS_PER_CELL);
    return Number.isInteger(cells.offset) ? cells : Quantity.unknown({ isInteger: true });
  });
}

/** The size in voxels along each axis, where it is a constant. */
export function cellsOf(region: RegionValue): (number | undefined)[] {
  const cells =
    region.type === 'Region3'
      ? extentInCellsOf(region)
      : sizeOf(region).map((size) => size.shifted(1));
  return cells.map(({ constant }) => constant);
}

/** The axes along which the region is certain to hold nothing. A Region3int16 includes both corners. */
export function emptyAxesOf(region: RegionValue): { axis: number; isInverted: boolean }[] {
  const before = region.unexpanded && sizeOf(region.unexpanded);
  return sizeOf(region).flatMap((size, axis) => {
    // Expanding adds less than a cell at each end.
    const wasInverted = before !== undefined && boundsOf(before[axis])[1] <= -2 * STUDS_PER_CELL;
    const isInverted = wasInverted || boundsOf(size)[1] < 0;
    const isFlat = region.type === 'Region3' && size.constant === 0;
    return isInverted || isFlat ? [{ axis, isInverted }] : [];
  });
}
