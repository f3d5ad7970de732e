import { isScriptFile } from '../../../engine/project/file-names';
import type { ProjectNode } from '../../../engine/project/tree';
import type { Expression, Node } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import type { ProjectAnalysis } from '../project-analysis';
import { calledName } from './access';
import { resolved } from './bindings';
import { guardsOf } from './guards';

export type Side = 'server' | 'client';

/** Where code runs. It has `unknown` when something that is out of sight may load it. */
export type Sides = ReadonlySet<Side | 'unknown'>;

const SIDE_OF_CONTAINER: ReadonlyMap<string, Side> = new Map([
  ['ServerScriptService', 'server'],
  ['ServerStorage', 'server'],
  ['StarterPlayerScripts', 'client'],
  ['StarterGui', 'client'],
  ['ReplicatedFirst', 'client'],
]);

const SIDE_TEST = /^_?is_?(server|client)$/i;

export function opposite(side: Side): Side {
  return side === 'server' ? 'client' : 'server';
}

/** The side, when just one of the two is known to run the code. */
export function knownSide(sides: Sides): Side | undefined {
  if (sides.has('server') === sides.has('client')) return undefined;
  return sides.has('server') ? 'server' : 'client';
}

/** The side that a script's class or place in the tree decides. */
export function placedSide({ node, project }: FileAnalysis): Side | undefined {
  if (node.className === 'LocalScript') return 'client';
  if (node.className === 'Script') {
    return /client/i.test(JSON.stringify(node.properties.RunContext ?? '')) ? 'client' : 'server';
  }
  // A library or a plain folder stands alone under ServerScriptService, which then tells nothing.
  if (project.project.tree.children.length < 2) return undefined;
  return ancestorsOf(node)
    .map(({ className }) => SIDE_OF_CONTAINER.get(className))
    .findLast((side) => side !== undefined);
}

/** Scripts under an Actor get copies of their own of every module. */
export function isInActor({ node }: FileAnalysis): boolean {
  return ancestorsOf(node).some(({ className }) => className === 'Actor');
}

function ancestorsOf({ parent }: ProjectNode): ProjectNode[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** The side that a test such as `RunService:IsServer()` keeps the node to. */
export function guardedSide(file: FileAnalysis, node: Node): Side | undefined {
  for (const { test, holds } of guardsOf(file, node)) {
    const side = sideTestedBy(file, test);
    if (side) return holds ? side : opposite(side);
  }
  return undefined;
}

export function sideTestedBy(file: FileAnalysis, test: Expression): Side | undefined {
  const inner = resolved(file, test);
  const name = inner.kind === 'Member' ? inner.name.name : calledName(inner);
  if (name === undefined || !SIDE_TEST.test(name)) return undefined;
  return /server/i.test(name) ? 'server' : 'client';
}

/** The sides of every script: a module runs wherever the scripts that require it do. */
export function sidesOfAll(project: ProjectAnalysis): Map<string, Sides> {
  const files = project.scripts.flatMap((path) => project.readableFile(path) ?? []);
  const required = new Set(files.flatMap((file) => [...file.requires.values()]));
  const placed = new Map(files.map((file) => [file.path, placedSide(file)]));
  const sides = new Map<string, Set<Side | 'unknown'>>();
  const queue: [string, Side | 'unknown'][] = [];
  const add = (path: string, side: Side | 'unknown'): void => {
    const known = remembered(sides, path, () => new Set());
    if (!known.has(side)) queue.push([path, side]);
    known.add(side);
  };
  for (const [path, side] of placed) if (side || !required.has(path)) add(path, side ?? 'unknown');
  for (const [path, side] of queue) {
    const file = isScriptFile(path) && project.readableFile(path);
    if (!file) continue;
    for (const [call, target] of file.requires) {
      const guard = guardedSide(file, call);
      const isSkipped = guard !== undefined && side === opposite(guard);
      if (!isSkipped && !placed.get(target)) add(target, guard ?? side);
    }
  }
  return sides;
}
