import { closest, distance } from 'fastest-levenshtein';
import { CHANNELS } from '../../engine/datatypes/terrain-members';
import type { Span } from '../../engine/syntax/ast';
import { evaluate } from '../analysis/evaluate';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Frame } from '../analysis/frame';
import { contains, isTarget } from '../analysis/syntax-queries';
import { listItemsOf } from '../analysis/tables/elements';
import { TableUses } from '../analysis/tables/uses';
import type { TerrainCall } from '../analysis/terrain-calls';
import { optionsOfKind, type Origin, type TableValue } from '../analysis/values';
import { replace, textOf } from './fixes/source';
import { blamedArgument } from './judging/blame';
import { relatedAt, reportsOnTerrainCalls, type Verdict } from './judging/verdicts';
import { arraysWrittenBy } from './judging/voxel-arrays';
import type { Fix, Rule } from './rule';

export const voxelChannel: Rule = {
  id: 'voxel-channel',
  severity: 'error',
  docs: {
    summary: 'Water written to `SolidMaterial`, or a misspelt channel name.',
    why: `The channels are \`SolidMaterial\`, \`SolidOccupancy\` and \`LiquidOccupancy\`. Water is no solid: a
voxel of water is Air in \`SolidMaterial\` with \`LiquidOccupancy\` above 0. A name that is far from all
three is left alone, because Roblox may add channels.`,
    wrong: `local region = Region3.new(Vector3.zero, Vector3.one * 4)
print(workspace.Terrain:ReadVoxelChannels(region, 4, { "SolidOccupency" }))
`,
    right: `local region = Region3.new(Vector3.zero, Vector3.one * 4)
print(workspace.Terrain:ReadVoxelChannels(region, 4, { "SolidOccupancy" }))
`,
  },
  check: (file) => reportsOnTerrainCalls(file, (call) => judge(file, call)),
};

/** A channel's name as the code spells it, and where. */
interface Spelling {
  readonly name: string;
  readonly node: Span;
  readonly frame: Frame;
}

const NAMES: readonly string[] = CHANNELS.map(({ name }) => name);
const MAX_TYPOS = 3;

function* judge(file: FileAnalysis, call: TerrainCall): Generator<Verdict> {
  if (!call.method.name.endsWith('Channels') || call.args.length < 3) return;
  const argument = blamedArgument(call, 2);
  const tables = optionsOfKind(call.args[2].value, 'table');
  const isRead = call.method.name === 'ReadVoxelChannels';
  const given = tables.flatMap(isRead ? namesListedIn : keysOf);
  for (const spelling of given) {
    const isInCall =
      spelling.frame.file === argument.frame.file && contains(argument.node, spelling.node);
    yield* judgeName(file, spelling, isInCall ? spelling : argument);
  }
  if (!isRead) return yield* judgeWater(call);
  // A read that misspells its request also misspells it in the result: that is one mistake.
  const asked = new Set(given.map(({ name }) => name));
  for (const spelling of fieldsReadFrom(call))
    if (!asked.has(spelling.name)) yield* judgeName(file, spelling, spelling);
}

function* judgeName(file: FileAnalysis, spelling: Spelling, at: Verdict['at']): Generator<Verdict> {
  const { name } = spelling;
  if (NAMES.includes(name) || name.length > 2 * NAMES[0].length) return;
  const meant = closest(name, NAMES);
  if (distance(name.toLowerCase(), meant.toLowerCase()) > MAX_TYPOS) return;
  yield {
    at,
    message: `Terrain has no channel "${name}", so Roblox neither reads nor writes it. Write "${meant}".`,
    related: [relatedAt(spelling, 'The name is written here.')],
    fixes: () => [respelling(file, spelling, meant)],
    fixesFromAfar: true,
  };
}

function* judgeWater(call: TerrainCall): Generator<Verdict> {
  for (const { name, at, shape } of arraysWrittenBy(call)) {
    if (name !== 'SolidMaterial') continue;
    const water = shape.leaves().find((leaf) => leaf.kind === 'enum' && leaf.name === 'Water');
    if (water?.kind !== 'enum') continue;
    yield {
      at,
      message:
        'Roblox does not allow Water in SolidMaterial. Write Air there, and put the water in LiquidOccupancy.',
      related: [relatedAt(water.origin, 'The Water comes from here.')],
    };
  }
}

function namesListedIn(table: TableValue): Spelling[] {
  const { contents, frame } = table;
  const listed =
    contents.kind === 'literal'
      ? listItemsOf(contents.node).map((node): Origin => ({ node, frame }))
      : [];
  const inserted = new TableUses(table, false).inserts.map((call) => ({
    ...call,
    node: call.node.args[call.node.args.length - 1],
  }));
  return [...listed, ...inserted]
    .flatMap((item) => optionsOfKind(evaluate(item.node, item.frame), 'string'))
    .flatMap(({ constant, origin }) => (constant && origin ? [{ name: constant, ...origin }] : []));
}

function keysOf(table: TableValue): Spelling[] {
  const { contents, frame } = table;
  // The names on the result of a read are judged with that read.
  if (contents.kind !== 'literal') return [];
  const keys = contents.node.fields.flatMap(({ key }) =>
    key?.kind === 'String' ? [{ name: key.value, node: key, frame }] : [],
  );
  const assigned = new TableUses(table, false).members.filter((member) =>
    isTarget(member.frame.file, member.node),
  );
  return [
    ...keys,
    ...assigned.map(({ node, frame }) => ({ name: node.name.name, node: node.name, frame })),
  ];
}

function fieldsReadFrom(call: TerrainCall): Spelling[] {
  const results = optionsOfKind(evaluate(call.node, call.frame), 'table');
  const members = results.flatMap((table) => new TableUses(table, false).members);
  return members.map(({ node, frame }) => ({ name: node.name.name, node: node.name, frame }));
}

function respelling(
  file: FileAnalysis,
  { name, node, frame }: Spelling,
  meant: string,
): Fix | undefined {
  const text = textOf(frame.file, node);
  if (frame.file !== file || !text.includes(name)) return undefined;
  return {
    title: `Write ${meant}`,
    safe: false,
    edits: [replace(node, text.replace(name, meant))],
  };
}
