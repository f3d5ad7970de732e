/** The queries for the parts in a space. Each part counts as its box, and Terrain is never found. */
import { CFrame } from '../../datatypes/cframe';
import { Vector3 } from '../../datatypes/vector3';
import { Table, type Value } from '../../runtime';
import { castCFrame, castNumber, castRegion3, castTo, castVector3 } from '../datatypes/casts';
import { OverlapParams } from '../datatypes/query-params';
import { defineBehaviour } from '../instances/behaviour';
import type { Instance } from '../instances/instance';
import { Part } from '../instances/part';
import { PartIndex, worldCornersOf } from './part-index';
import {
  allowingList,
  canQuery,
  ignoringList,
  ignoringOne,
  passesFilter,
  type LegacyFilter,
} from './query-filter';

interface TurnedBox {
  readonly cframe: CFrame;
  readonly size: Vector3;
}

/** Boxes that only touch do not overlap, whatever rounding does. */
const SLACK_STUDS = 1e-4;
const LEGACY_MAX_PARTS = 20;
const DEFAULT_PARAMS = new OverlapParams();
const castParams = castTo(OverlapParams, 'OverlapParams');
const castPart = castTo(Part, 'BasePart');

export const OVERLAP_QUERIES = defineBehaviour({
  className: 'WorldRoot',
  methods: {
    GetPartBoundsInBox(root, cframe, size, params) {
      const { runtime } = root.world;
      const box = { cframe: castCFrame(runtime, cframe, 1), size: castVector3(runtime, size, 2) };
      return partsIn(root, box, paramsOf(root, params, 3), (part) => boxesOverlap(box, part));
    },
    GetPartBoundsInRadius(root, position, radius, params) {
      const center = castVector3(root.world.runtime, position, 1);
      const studs = castNumber(root.world.runtime, radius, 2);
      const box = boxAround(center, Vector3.ONE.scale(2 * studs));
      const isInReach = (part: Part): boolean => distanceTo(part, center) <= studs;
      return partsIn(root, box, paramsOf(root, params, 3), isInReach);
    },
    GetPartsInPart(root, given, params) {
      const box = castPart(root.world.runtime, given, 1);
      const isOverlapping = (part: Part): boolean => part !== box && boxesOverlap(box, part);
      return partsIn(root, box, paramsOf(root, params, 2), isOverlapping);
    },
    FindPartsInRegion3: (root, ...args) => partsInRegion(root, args, ignoringOne),
    FindPartsInRegion3WithIgnoreList: (root, ...args) => partsInRegion(root, args, ignoringList),
    FindPartsInRegion3WithWhiteList: (root, ...args) => partsInRegion(root, args, allowingList),
    IsRegion3Empty: (root, region, ignored) =>
      partsInRegion(root, [region, ignored, 1], ignoringOne).array.length === 0,
    IsRegion3EmptyWithIgnoreList: (root, region, ignored) =>
      partsInRegion(root, [region, ignored, 1], ignoringList).array.length === 0,
  },
});

function paramsOf({ world }: Instance, params: Value, position: number): OverlapParams {
  return castParams(world.runtime, params ?? DEFAULT_PARAMS, position);
}

/** `bounds` holds the space, and `isFound` says exactly what is in it. */
function partsIn(
  root: Instance,
  bounds: TurnedBox,
  params: OverlapParams,
  isFound: (part: Part) => boolean,
): Table {
  if (!canQuery(root, params)) return new Table();
  const near = PartIndex.of(root.world).near(...worldCornersOf(bounds.cframe, bounds.size));
  const found = [...near].filter((part) => isFound(part) && passesFilter(part, params));
  return new Table(params.maxParts >= 1 ? found.slice(0, params.maxParts) : found);
}

function partsInRegion(root: Instance, args: readonly Value[], castFilter: LegacyFilter): Table {
  const { runtime } = root.world;
  const { center, size } = castRegion3(runtime, args[0], 1);
  const box = boxAround(center, size);
  const params = Object.assign(new OverlapParams(), castFilter(runtime, args[1], 2));
  params.maxParts = castNumber(runtime, args[2] ?? LEGACY_MAX_PARTS, 3);
  return partsIn(root, box, params, (part) => boxesOverlap(box, part));
}

function boxAround(center: Vector3, size: Vector3): TurnedBox {
  return { cframe: CFrame.IDENTITY.withPosition(center), size };
}

function distanceTo({ cframe, size }: TurnedBox, point: Vector3): number {
  const outside = cframe.pointToObjectSpace(point).map(Math.abs).subtract(size.scale(0.5));
  return outside.max(Vector3.ZERO).magnitude;
}

/** Two boxes are apart if their shadows are, on an axis of either or one across an axis of each. */
function boxesOverlap(a: TurnedBox, b: TurnedBox): boolean {
  const offset = b.cframe.position.subtract(a.cframe.position);
  const meetOn = (axis: Vector3): boolean =>
    Math.abs(offset.dot(axis)) < reachAlong(a, axis) + reachAlong(b, axis) - SLACK_STUDS;
  const [aAxes, bAxes] = [a, b].map(({ cframe }) => [cframe.xAxis, cframe.yAxis, cframe.zAxis]);
  if (!aAxes.every(meetOn) || !bAxes.every(meetOn)) return false;
  const across = aAxes.flatMap((first) => bAxes.map((second) => first.cross(second)));
  return across.every((axis) => axis.magnitude < SLACK_STUDS || meetOn(axis.unit));
}

function reachAlong({ cframe, size }: TurnedBox, axis: Vector3): number {
  return cframe.vectorToObjectSpace(axis).map(Math.abs).dot(size) / 2;
}
