/** Which parts a ray cast or an overlap query may find. */
import type { Runtime, Value } from '../../runtime';
import { castArray, type Cast } from '../datatypes/casts';
import { instancesIn, type QueryParams } from '../datatypes/query-params';
import type { Instance } from '../instances/instance';

export function passesFilter(part: Instance, params: QueryParams): boolean {
  const { filter, filterType, excluded, included } = params;
  // CanQuery counts only while CanCollide is off.
  const isQueryable =
    part.get('CanCollide') !== false ||
    (!params.respectsCanCollide && part.get('CanQuery') !== false);
  return (
    isQueryable &&
    isUnder(part, filter) === (filterType.name === 'Include') &&
    !(excluded && isUnder(part, excluded)) &&
    !(included && !isUnder(part, included))
  );
}

function isUnder(instance: Instance, ancestors: ReadonlySet<Value>): boolean {
  if (ancestors.size === 0) return false;
  return ancestors.has(instance) || instance.ancestors().some((above) => ancestors.has(above));
}

/** Whether a query on `root` can be answered. It notes what about the query is not simulated. */
export function canQuery(root: Instance, params: QueryParams): boolean {
  const { report, workspace } = root.world;
  if (params.collisionGroup !== 'Default') report.notSimulated('collision groups');
  if (root !== workspace) report.notSimulated(`queries in a ${root.className}`);
  return root === workspace;
}

/** How a deprecated query takes its filter: as one argument, in one of three forms. */
export type LegacyFilter = Cast<Pick<Partial<QueryParams>, 'excluded' | 'included'>>;

export const ignoringOne: LegacyFilter = (runtime, value) => ({
  excluded: instancesIn(runtime, [value]),
});
export const ignoringList: LegacyFilter = (...args) => ({ excluded: castInstances(...args) });
export const allowingList: LegacyFilter = (...args) => ({ included: castInstances(...args) });

function castInstances(runtime: Runtime, value: Value, position: number): Set<Value> {
  return instancesIn(runtime, castArray(runtime, value, position).array);
}
