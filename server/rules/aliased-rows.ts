import type { Call, Span } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import { callsOfBuiltin } from '../analysis/modules/bindings';
import { changeTo, type Change } from '../analysis/modules/changes';
import { flowOf, type Sighting } from '../analysis/modules/table-flow';
import { contains, inSourceOrder, isTarget } from '../analysis/syntax-queries';
import { optionsOf, present } from '../analysis/values';
import { buildRows } from './fixes/build-rows';
import { quote } from './fixes/source';
import type { Rule } from './rule';

export const aliasedRows: Rule = {
  id: 'aliased-rows',
  severity: 'warning',
  docs: {
    summary: '`table.create` fills an array with one table, whose rows are then written apart.',
    why:
      '`table.create(n, row)` puts the same `row` in all `n` places, so a write to one row shows ' +
      'in every row. That is fine for an array that is only read, such as solid rock for ' +
      '`WriteVoxels`.',
    wrong: `local heights = table.create(8, table.create(8, 0))

for x = 1, 8 do
	heights[x][1] = x
end`,
    right: `local heights = table.create(8)

for x = 1, 8 do
	heights[x] = table.create(8, 0)
	heights[x][1] = x
end`,
  },

  *check(file) {
    let reported: Span | undefined;
    for (const call of callsOfBuiltin(file, 'table.create')) {
      // The fix for the outer array builds those inside it too.
      if (reported && contains(reported, call)) continue;
      const change = repeatsTable(file, call) ? changeToOneRow(file, call) : undefined;
      if (!change) continue;
      reported = call;
      const count = countOf(file, call);
      yield {
        span: call,
        message:
          `All ${count === undefined ? 'the' : count} rows are one table, so ` +
          `\`${quote(file, change.statement)}\` changes every row. Build the rows in a loop.`,
        related: [{ span: change.node, message: 'One row is written here.' }],
        fixes: buildRows(file, call),
      };
    }
  },
};

function repeatsTable(file: FileAnalysis, call: Call): boolean {
  if (call.args.length < 2 || (countOf(file, call) ?? 2) < 2) return false;
  return optionsOf(present(file.valueOf(call.args[1]))).every(({ kind }) => kind === 'table');
}

function countOf(file: FileAnalysis, call: Call): number | undefined {
  const count = file.valueOf(call.args[0]);
  return count.kind === 'number' ? count.quantity.constant : undefined;
}

function changeToOneRow(file: FileAnalysis, call: Call): Change | undefined {
  const { sightings } = flowOf(file, [call], { enters: () => true });
  const certain = sightings.filter(({ isVague }) => !isVague);
  // An array that gets rows of its own had the first one only as a placeholder.
  const isReplaced = ({ node, below, isField }: Sighting): boolean =>
    isField && below.length === 1 && isTarget(file, node);
  if (certain.some(isReplaced)) return undefined;
  return inSourceOrder(
    certain.flatMap(({ node, below, copyDepth }) =>
      below.length > Math.max(0, copyDepth) ? [node] : [],
    ),
  )
    .map((node) => changeTo(file, node))
    .find((change) => change !== undefined);
}
