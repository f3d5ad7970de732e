/** Finds a file's Terrain calls. */
import type { Call, FunctionExpression, MethodCall } from '../../engine/syntax/ast';
import { perFile, type FileAnalysis } from './file-analysis';
import { argumentOf, type Invocation } from './invocation';
import { isOpaque } from './numeric';
import { SiteKind } from './runs';
import { inSourceOrder } from './syntax-queries';
import { isTerrain, methodNamed, methodOf, terrainCallOf, type TerrainCall } from './terrain-calls';
import { optionsOf } from './values';

/** The calls that may be Terrain's. Which of them are can depend on who calls their function. */
export const TERRAIN_SITES = new SiteKind<Call | MethodCall>((file) => {
  const methodCalls = file.nodes('MethodCall').filter(({ name }) => mayNameMethod(file, name.name));
  const plainCalls = readsTerrainMethod(file) ? file.nodes('Call') : [];
  const calls = [...methodCalls, ...plainCalls.filter((call) => methodOf(file.invocationOf(call)))];
  return inSourceOrder(calls.filter((call) => mayBeTerrains(file.invocationOf(call))));
});

export const terrainCallsIn = perFile((file): readonly TerrainCall[] =>
  TERRAIN_SITES.sitesIn(file).flatMap((call) => terrainCallOf(file.invocationOf(call)) ?? []),
);

const CERTAIN_SITES = new SiteKind((file) => terrainCallsIn(file).map(({ node }) => node));

export function reachesTerrain(file: FileAnalysis, fn: FunctionExpression): boolean {
  return CERTAIN_SITES.reaches(file, fn);
}

const TERRAIN_FILES = new SiteKind(({ chunk }) =>
  chunk.text.includes('Terrain') ? [chunk.main] : [],
);

/** Unless the file or a module below it names Terrain, only a caller can hand it in. */
export function canNameTerrain(file: FileAnalysis): boolean {
  return TERRAIN_FILES.isNear(file);
}

function mayNameMethod(file: FileAnalysis, name: string): boolean {
  const method = methodNamed(name);
  return method !== undefined && (method.parameters.length > 0 || canNameTerrain(file));
}

const readsTerrainMethod = perFile((file) =>
  file
    .nodes('Member')
    .some(
      (member) =>
        mayNameMethod(file, member.name.name) &&
        file.parentOf(member)?.kind !== 'FunctionDeclaration',
    ),
);

function mayBeTerrains(invocation: Invocation): boolean {
  const receiver = argumentOf(invocation, 0);
  // Many classes have a `Clear`, and nothing can be wrong with Terrain's.
  const takesArguments = (methodOf(invocation)?.parameters.length ?? 0) > 0;
  return isTerrain(receiver) || (takesArguments && optionsOf(receiver).some(isOpaque));
}
