import type { GenericFor, Variable } from '../../engine/syntax/ast';
import { comesFromParameter } from '../analysis/callers';
import { evaluate } from '../analysis/evaluate';
import type { FileAnalysis } from '../analysis/file-analysis';
import { iterationOf, type Iteration } from '../analysis/flow/loops';
import type { Frame } from '../analysis/frame';
import { SiteKind } from '../analysis/runs';
import { targetsOn } from '../analysis/tables/fields';
import { optionsOfKind, type TableValue } from '../analysis/values';
import { hasComment, replace, surround } from './fixes/source';
import { relatedAt, reportsOn, type Verdict } from './judging/verdicts';
import type { Edit, Rule } from './rule';

export const voxelSizeKey: Rule = {
  id: 'voxel-size-key',
  severity: 'error',
  docs: {
    summary: 'A loop over all the keys of an outer array from `ReadVoxels`.',
    why: `The two tables that \`ReadVoxels\` returns also have a \`Size\` key, which holds a Vector3. \`pairs\`
and \`for … in materials\` yield it along with the slabs, and the inner loop then fails on it. A loop
that tests its key or its value for this is left alone.`,
    wrong: `local region = Region3.new(Vector3.zero, Vector3.one * 8)
local materials = workspace.Terrain:ReadVoxels(region, 4)
for _, slab in materials do
	print(#slab)
end
`,
    right: `local region = Region3.new(Vector3.zero, Vector3.one * 8)
local materials = workspace.Terrain:ReadVoxels(region, 4)
for _, slab in ipairs(materials) do
	print(#slab)
end
`,
  },
  check: (file) => reportsOn(file, LOOPS.runsFrom(file), judge),
};

const READS = new SiteKind((file) =>
  file.terrainCalls.filter(({ method }) => method.name === 'ReadVoxels').map(({ node }) => node),
);

const LOOPS = new SiteKind<GenericFor>(
  (file) =>
    READS.isNear(file) ? file.nodes('GenericFor').filter((loop) => !expectsSize(file, loop)) : [],
  (file, loop) => loop.values.some((value) => comesFromParameter(file, value)),
);

function* judge(loop: GenericFor, frame: Frame): Generator<Verdict> {
  const iteration = iterationOf(loop, frame);
  if (!iteration || iteration.iterator === 'ipairs') return;
  const array = optionsOfKind(evaluate(iteration.table, frame), 'table').find((table) =>
    hasSizeKey(table, frame.file),
  );
  if (!array) return;
  yield {
    at: { node: iteration.table, frame },
    message:
      'This array from ReadVoxels also has a "Size" key, so the loop gets a Vector3 among the slabs. Loop with ipairs.',
    related: [relatedAt(array, 'The array is read here.')],
    fixes: () => {
      const edits = withIpairs(frame.file, loop, iteration);
      // A helper may be given other tables too.
      return [
        edits && {
          title: 'Loop with ipairs',
          safe: frame.file.valueOf(iteration.table).kind === 'table',
          edits,
        },
      ];
    },
  };
}

function hasSizeKey({ contents, node }: TableValue, file: FileAnalysis): boolean {
  if (contents.kind !== 'voxels' || contents.cells.length < 3 || contents.channel) return false;
  // `materials.Size = nil` is the other usual remedy.
  return targetsOn(node, 'Size', file).length === 0;
}

/** Whether the loop tells the slabs from `Size`, or only copies whatever it is given. */
function expectsSize(file: FileAnalysis, { variables }: GenericFor): boolean {
  const [key, value] = [variables.at(0), variables.at(1)];
  return isTested(file, key) || isTested(file, value) || isOnlyCopied(file, value);
}

function isTested(file: FileAnalysis, variable: Variable | undefined): boolean {
  return (variable?.references ?? []).some((node) => {
    const parent = file.parentOf(node);
    if (parent?.kind === 'Call')
      return /^(type|typeof|tonumber)$/.test(file.builtinOf(parent.callee) ?? '');
    if (parent?.kind !== 'Binary' || (parent.operator !== '==' && parent.operator !== '~='))
      return false;
    return file.valueOf(parent.left === node ? parent.right : parent.left).kind === 'string';
  });
}

/** As in `copy[key] = value`, or `copy[key] = deepCopy(value)` inside `deepCopy`. */
function isOnlyCopied(file: FileAnalysis, variable: Variable | undefined): boolean {
  if (!variable || variable.references.length === 0) return false;
  return variable.references.every((node) => {
    const parent = file.parentOf(node);
    if (parent?.kind !== 'Call') return parent?.kind === 'Assignment';
    return file.functionsCalledBy(parent).some((callee) => callee.node === variable.owner);
  });
}

function withIpairs(
  file: FileAnalysis,
  { values }: GenericFor,
  { table, iterator }: Iteration,
): Edit[] | undefined {
  const [first] = values;
  if (iterator === undefined) return surround(first, 'ipairs(', ')');
  if (iterator === 'pairs')
    return first.kind === 'Call' ? [replace(first.callee, 'ipairs')] : undefined;
  const start = { start: first.start, end: values[1].start };
  return hasComment(file, start) || table !== values[1]
    ? undefined
    : [replace(start, 'ipairs('), ...surround(table, '', ')')];
}
