import { Vector3 } from '../../datatypes/vector3';
import { castRay as castAtTerrain } from '../../mesh/raycast';
import { isTruthy, type Value } from '../../runtime';
import { EnumItem, enumItem } from '../datatypes';
import { castRay, castTo, castVector3 } from '../datatypes/casts';
import { RaycastParams, RaycastResult } from '../datatypes/query-params';
import { defineBehaviour, type Method } from '../instances/behaviour';
import type { Instance } from '../instances/instance';
import type { Part } from '../instances/part';
import type { World } from '../world';
import { hitPart } from './part-hit';
import { COLUMN_STUDS, PartIndex } from './part-index';
import {
  allowingList,
  canQuery,
  ignoringList,
  ignoringOne,
  passesFilter,
  type LegacyFilter,
} from './query-filter';
import { MATERIAL_ITEMS } from './voxel-arrays';

/** Roblox shortens a longer ray to this. */
const LONGEST_RAY_STUDS = 15_000;
const DEFAULT_PARAMS = new RaycastParams();
const castParams = castTo(RaycastParams, 'RaycastParams');

export const RAY_CASTS = defineBehaviour({
  className: 'WorldRoot',
  methods: {
    Raycast(root, origin, direction, params) {
      const { runtime } = root.world;
      return raycast(
        root,
        castVector3(runtime, origin, 1),
        castVector3(runtime, direction, 2),
        castParams(runtime, params ?? DEFAULT_PARAMS, 3),
      );
    },
    FindPartOnRay: legacyRaycast(ignoringOne, 4),
    FindPartOnRayWithIgnoreList: legacyRaycast(ignoringList, 4),
    FindPartOnRayWithWhitelist: legacyRaycast(allowingList, 3),
  },
});

interface Segment {
  readonly origin: Vector3;
  /** Of unit length. */
  readonly direction: Vector3;
  readonly studs: number;
}

function raycast(
  root: Instance,
  origin: Vector3,
  reach: Vector3,
  params: RaycastParams,
): RaycastResult | undefined {
  const { world } = root;
  const length = Math.hypot(reach.x, reach.y, reach.z);
  if (!canQuery(root, params) || !(length > 0 && length < Infinity)) return undefined;
  const direction = reach.map((studs) => studs / length);
  const ray = { origin, direction, studs: Math.min(length, LONGEST_RAY_STUDS) };

  const onTerrain = passesFilter(world.terrain, params)
    ? hitTerrain(world, ray, params)
    : undefined;
  const studs = onTerrain?.distance ?? ray.studs;
  const result = hitParts(world, { origin, direction, studs }, params) ?? onTerrain;
  if (!result) world.clues.hasMissedRay = true;
  return result;
}

function hitTerrain(world: World, ray: Segment, params: RaycastParams): RaycastResult | undefined {
  const hit = castAtTerrain(world.grid, ray.origin, ray.direction.scale(ray.studs), params);
  world.runtime.spend(100 + (hit?.distance ?? ray.studs));
  if (!hit) return undefined;
  const [position, normal] = [hit.position, hit.normal].map(({ x, y, z }) => new Vector3(x, y, z));
  const material = MATERIAL_ITEMS[hit.material];
  return new RaycastResult(world.terrain, position, normal, material, Math.fround(hit.distance));
}

/** Goes along the ray a column's width at a time, and stops once it is past a hit. */
function hitParts(world: World, ray: Segment, params: RaycastParams): RaycastResult | undefined {
  if (world.parts.size === 0) return undefined;
  const { origin, direction } = ray;
  const pointAt = (studs: number): Vector3 => origin.add(direction.scale(studs));
  const index = PartIndex.of(world);
  const stepStuds = COLUMN_STUDS / Math.hypot(direction.x, direction.z);
  const tried = new Set<Part>();
  let nearest: RaycastResult | undefined;
  let reach = ray.studs;

  for (let start = 0; start < reach && tried.size < world.parts.size; start += stepStuds) {
    const [from, to] = [pointAt(start), pointAt(Math.min(start + stepStuds, reach))];
    for (const part of index.near(from.min(to), from.max(to))) {
      const hit = tried.has(part) ? undefined : hitPart(part, origin, direction);
      tried.add(part);
      if (!hit || hit.distance > reach || !passesFilter(part, params)) continue;
      reach = hit.distance;
      const distance = Math.fround(reach);
      nearest = new RaycastResult(part, pointAt(reach), hit.normal, materialOf(part), distance);
    }
  }
  return nearest;
}

function materialOf(part: Part): EnumItem {
  const material = part.get('Material');
  return material instanceof EnumItem ? material : enumItem('Material', 'Plastic');
}

/** These give a part, a position, a normal and a material, and for a miss the end of the ray. */
function legacyRaycast(castFilter: LegacyFilter, ignoreWaterPosition: number): Method<Instance> {
  return (root, ...args): Value[] => {
    const { runtime } = root.world;
    const { origin, direction } = castRay(runtime, args[0], 1);
    const params = Object.assign(new RaycastParams(), castFilter(runtime, args[1], 2));
    params.ignoresWater = isTruthy(args[ignoreWaterPosition - 1]);
    const hit = raycast(root, origin, direction, params);
    if (hit) return [hit.instance, hit.position, hit.normal, hit.material];
    return [undefined, origin.add(direction), Vector3.ZERO, enumItem('Material', 'Air')];
  };
}
