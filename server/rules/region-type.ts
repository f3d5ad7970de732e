import type { Call } from '../../engine/syntax/ast';
import { evaluate } from '../analysis/evaluate';
import type { Frame } from '../analysis/frame';
import { typeNameOf } from '../analysis/operators';
import { cornerTypeOf } from '../analysis/roblox/regions';
import type { TerrainCall } from '../analysis/terrain-calls';
import { optionsOf, type RegionValue, type Value, type VectorValue } from '../analysis/values';
import { constructedBy, REGION_SITES } from '../analysis/vector-sites';
import { argumentConversions, cornerConversions, groupedCorners } from './fixes/region-conversion';
import { blamedArgument } from './judging/blame';
import { relatedAt, reportsOn, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import type { Rule } from './rule';

export const regionType: Rule = {
  id: 'region-type',
  severity: 'error',
  docs: {
    summary: 'A region or vector of the wrong type, in a Terrain call or a region constructor.',
    why: `Region3 and Vector3 count studs. Region3int16 and Vector3int16 count cells of 4 studs, and a
Region3int16 includes both of its corners. \`CopyRegion\` and \`PasteRegion\` take cells; the fills,
reads and writes take studs. Roblox converts neither to the other, and a region's corners must be
vectors, not six numbers.`,
    wrong: `local region = Region3.new(Vector3.zero, Vector3.one * 64)
print(workspace.Terrain:CopyRegion(region))
`,
    right: `local region = Region3int16.new(Vector3int16.new(0, 0, 0), Vector3int16.new(15, 15, 15))
print(workspace.Terrain:CopyRegion(region))
`,
  },
  *check(file) {
    yield* reportsOnTerrainCalls(file, judgeArguments);
    yield* reportsOn(file, REGION_SITES.runsFrom(file), judgeCorners);
  },
};

const CHECKED_TYPES = /^(Region3|Vector3)(int16)?$|^TerrainRegion$/;

function* judgeArguments(call: TerrainCall): Generator<Verdict> {
  const { method } = call;
  for (const [position, { value }] of call.args.entries()) {
    const wanted = method.parameters[position].type;
    const given = CHECKED_TYPES.test(wanted) ? otherThan(wanted, value) : undefined;
    if (!given) continue;
    const at = blamedArgument(call, position);
    yield {
      at,
      message: `${method.name} takes a ${withUnit(wanted)}, so Roblox raises an error on this ${withUnit(given.type)}. ${adviceFor(wanted, given)}`,
      related: [relatedAt(given.origin, `The ${given.type} is made here.`)],
      fixes: () => (value === given ? argumentConversions(at, given, wanted) : []),
    };
  }
}

function* judgeCorners(call: Call, frame: Frame): Generator<Verdict> {
  const type = constructedBy(call, frame);
  if (type !== 'Region3' && type !== 'Region3int16') return;
  const wanted = cornerTypeOf(type);
  const corners = call.args.slice(0, 2).map((node) => ({ node, value: evaluate(node, frame) }));
  const isNumbers = call.args.length === 6 && corners.every(({ value }) => value.kind !== 'vector');
  const number = corners.find(
    ({ value }) => isNumbers || (value.kind !== 'union' && typeNameOf(value) === 'number'),
  );
  if (number) {
    yield {
      at: { node: number.node, frame },
      message: `${type}.new takes two corners, so Roblox raises an error on a number. Pass two ${wanted}s.`,
      fixes: () => [groupedCorners(call, wanted)],
    };
    return;
  }
  for (const { node, value } of corners) {
    const given = otherThan(wanted, value);
    if (!given) continue;
    yield {
      at: { node, frame },
      message: `${type}.new takes a ${withUnit(wanted)} for each corner, so Roblox raises an error on this ${withUnit(given.type)}. ${adviceFor(wanted, given)}`,
      related: [relatedAt(given.origin, `The ${given.type} is made here.`)],
      fixes: () => cornerConversions(call, frame, wanted),
    };
    return;
  }
}

function otherThan(wanted: string, value: Value): VectorValue | RegionValue | undefined {
  return optionsOf(value)
    .filter((option) => option.kind === 'vector' || option.kind === 'region')
    .find(({ type }) => type !== wanted);
}

function withUnit(type: string): string {
  if (!/^(Region3|Vector3)/.test(type)) return type;
  return `${type} (${type.endsWith('int16') ? 'cells' : 'studs'})`;
}

function adviceFor(wanted: string, given: VectorValue | RegionValue): string {
  if (wanted === 'TerrainRegion') return 'Pass what CopyRegion returns.';
  const isSibling = wanted.replace('int16', '') === given.type.replace('int16', '');
  return isSibling ? 'Convert it, minding that a cell is 4 studs.' : `Pass a ${wanted}.`;
}
