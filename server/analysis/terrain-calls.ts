import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { TERRAIN_MEMBERS, type TerrainMethod } from '../../engine/datatypes/terrain-members';
import type { Call, Expression, MethodCall } from '../../engine/syntax/ast';
import { remembered } from './cache';
import { isMultiple } from './evaluate';
import { perFrame, type Frame } from './frame';
import { argumentOf, invocationOf, type Invocation } from './invocation';
import { isOpaque } from './numeric';
import { constantOf, optionsOf, present, type Value } from './values';

/** A call of one of Terrain's methods, however it is written. */
export interface TerrainCall {
  readonly node: Call | MethodCall;
  readonly frame: Frame;
  readonly method: TerrainMethod;
  /** Without the receiver, and no more than the method takes. */
  readonly args: readonly Argument[];
}

export interface Argument {
  /** The last expression stands for all the values that it gives. */
  readonly node: Expression;
  readonly value: Value;
}

export function terrainCallAt(node: Call | MethodCall, frame: Frame): TerrainCall | undefined {
  return terrainCallOf(invocationOf(node, frame));
}

export function terrainCallOf(invocation: Invocation): TerrainCall | undefined {
  const method = methodOf(invocation);
  if (!method || !isTerrains(invocation, method)) return undefined;
  return remembered(callsIn(invocation.frame), invocation, () => normalised(invocation, method));
}

const callsIn = perFrame(() => new Map<Invocation, TerrainCall>());

function normalised(invocation: Invocation, method: TerrainMethod): TerrainCall {
  const { node, frame } = invocation;
  const written = invocation.args.slice(1);
  const last = written.at(-1);
  const count = last && isMultiple(last) ? method.parameters.length : written.length;
  const args = method.parameters.slice(0, count).map((_, position) => ({
    node: written[Math.min(position, written.length - 1)],
    value: argumentOf(invocation, position + 1),
  }));
  return { node, frame, method, args };
}

export function isTerrain(value: Value): boolean {
  return optionsOf(value).some(
    (option) => option.kind === 'object' && option.className === 'Terrain',
  );
}

export function methodOf({ callee, name }: Invocation): TerrainMethod | undefined {
  return methodNamed(callee.kind === 'method' ? callee.name : name);
}

export function methodNamed(name: string | undefined): TerrainMethod | undefined {
  const member = name === undefined ? undefined : TERRAIN_MEMBERS.get(name);
  return member?.kind === 'method' ? member : undefined;
}

function isTerrains(invocation: Invocation, { name }: TerrainMethod): boolean {
  const receiver = argumentOf(invocation, 0);
  if (isTerrain(receiver)) return true;
  const isVoxelMethod = /^(Read|Write)Voxel/.test(name);
  if (
    !(isVoxelMethod || name === 'ReplaceMaterial') ||
    !optionsOf(present(receiver)).every(isOpaque)
  )
    return false;
  // On an unknown receiver, the arguments must look like Terrain's.
  const region = optionsOf(argumentOf(invocation, 1));
  if (region.some(({ kind }) => kind === 'region')) return true;
  return (
    isVoxelMethod &&
    region.every(isOpaque) &&
    constantOf(argumentOf(invocation, 2)) === STUDS_PER_CELL
  );
}
