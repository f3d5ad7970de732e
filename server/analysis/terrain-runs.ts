/** Finds a file's Terrain calls. */
import type { Call, FunctionExpression, MethodCall } from '../../engine/syntax/ast';
import { memoized } from './cache';
import type { FileAnalysis } from './file-analysis';
import { argumentOf, type Invocation } from './invocation';
import { isOpaque } from './numeric';
import { SiteKind } from './runs';
import { byChunk, inSourceOrder } from './syntax-queries';
import { isTerrain, methodNamed, methodOf, terrainCallOf, type TerrainCall } from './terrain-calls';
import { optionsOf } from './values';

/** The calls that may be Terrain's. Which of them are can depend on who calls their function. */
export const TERRAIN_SITES = new SiteKind<Call | MethodCall>((file) => {
  const methodCalls = file.nodes('MethodCall').filter(({ name }) => methodNamed(name.name));
  const plainCalls = readsTerrainMethod(file) ? file.nodes('Call') : [];
  const calls = [...methodCalls, ...plainCalls.filter((call) => methodOf(file.invocationOf(call)))];
  return inSourceOrder(calls.filter((call) => mayBeTerrains(file.invocationOf(call))));
});

export const terrainCallsIn = memoized((file: FileAnalysis): readonly TerrainCall[] =>
  TERRAIN_SITES.sitesIn(file).flatMap((call) => terrainCallOf(file.invocationOf(call)) ?? []),
);

const CERTAIN_SITES = new SiteKind((file) => terrainCallsIn(file).map(({ node }) => node));

export function reachesTerrain(file: FileAnalysis, fn: FunctionExpression): boolean {
  return CERTAIN_SITES.reaches(file, fn);
}

const readsTerrainMethod = byChunk((file) =>
  file
    .nodes('Member')
    .some(
      (member) =>
        methodNamed(member.name.name) && file.parentOf(member)?.kind !== 'FunctionDeclaration',
    ),
);

function mayBeTerrains(invocation: Invocation): boolean {
  const receiver = argumentOf(invocation, 0);
  // Many classes have a `Clear`, and nothing can be wrong with Terrain's.
  const takesArguments = (methodOf(invocation)?.parameters.length ?? 0) > 0;
  return isTerrain(receiver) || (takesArguments && optionsOf(receiver).some(isOpaque));
}
