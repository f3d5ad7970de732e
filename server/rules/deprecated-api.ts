import type { FileAnalysis } from '../analysis/file-analysis';
import { replace } from './fixes/source';
import { reportsOnTerrainProperties } from './judging/terrain-properties';
import { reportsOnTerrainCalls } from './judging/verdicts';
import type { Report, Rule } from './rule';

export const deprecatedApi: Rule = {
  id: 'deprecated-api',
  severity: 'hint',
  docs: {
    summary: "Terrain's legacy cell members, and `ypcall`.",
    why: `\`SetCell\`, \`GetCell\` and their kin date from blocky terrain. They know only its materials and
shapes, and some do nothing now. \`ypcall\` is an old name for \`pcall\`, which has long been able to
yield. The editor strikes these names through.`,
    wrong: 'print(ypcall(task.wait, 1))\n',
    right: 'print(pcall(task.wait, 1))\n',
  },
  *check(file) {
    for (const report of [...legacyCalls(file), ...legacyProperties(file), ...oldPcalls(file)]) {
      yield { ...report, isDeprecated: true };
    }
  },
};

function legacyCalls(file: FileAnalysis): Iterable<Report> {
  return reportsOnTerrainCalls(file, ({ node, frame, method: { name, deprecation } }) => {
    if (!deprecation || frame.file !== file) return [];
    const written =
      node.kind === 'MethodCall'
        ? node
        : [node.callee, ...node.args].find((each) => each.kind === 'Member');
    return [
      {
        at: { node: written?.name ?? node, frame },
        message: `Terrain:${name} is deprecated. ${deprecation}`,
      },
    ];
  });
}

function legacyProperties(file: FileAnalysis): Iterable<Report> {
  return reportsOnTerrainProperties(file, ({ node, frame, property: { name, deprecation } }) => {
    if (!deprecation || frame.file !== file) return [];
    const at = { node: node.kind === 'Member' ? node.name : node.key, frame };
    return [{ at, message: `Terrain.${name} is deprecated. ${deprecation}` }];
  });
}

function oldPcalls(file: FileAnalysis): Report[] {
  const uses = file.chunk.globals.get('ypcall') ?? [];
  if (uses.some(({ isWrite }) => isWrite)) return [];
  // Where the file has a `pcall` of its own, that name may not be the builtin.
  const isTaken =
    uses.length > 0 &&
    (file.nodes('LocalName').some(({ variable }) => variable.name === 'pcall') ||
      file.chunk.globals.get('pcall')?.some(({ isWrite }) => isWrite));
  return uses.map(({ start, end }) => ({
    span: { start, end },
    message: 'ypcall is an old name for pcall, and does the same. Use pcall.',
    fixes: [{ title: 'Use pcall', safe: !isTaken, edits: [replace({ start, end }, 'pcall')] }],
  }));
}
