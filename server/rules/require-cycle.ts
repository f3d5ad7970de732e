import type { FileAnalysis } from '../analysis/file-analysis';
import { requireEdgesOf, type RequireEdge } from '../analysis/modules/load-order';
import { linksOf } from '../analysis/modules/module-links';
import { isModuleScript } from '../analysis/modules/outline';
import { MAX_RELATED, relatedIn, scriptName } from './elsewhere';
import type { Report, Rule } from './rule';

const MAX_NAMED = 8;

export const requireCycle: Rule = {
  id: 'require-cycle',
  severity: 'error',
  docs: {
    summary: 'Modules require each other while they load.',
    why:
      'A `require` waits until its module has returned. In a cycle each module waits for the ' +
      'next, so Roblox fails with "Requested module was required recursively". A `require` in a ' +
      'function that runs later is fine.',
    wrong: {
      'Hen.luau': 'return { egg = require(script.Parent.Egg) }',
      'Egg.luau': 'return { hen = require(script.Parent.Hen) }',
    },
    right: {
      'Hen.luau': 'return { egg = require(script.Parent.Egg) }',
      'Egg.luau': `local Egg = {}

function Egg.hatch()
	return require(script.Parent.Hen)
end

return Egg`,
    },
  },

  *check(file) {
    if (!isModuleScript(file)) return;
    for (const edge of requireEdgesOf(file)) {
      const cycle = linksOf(file.project).cycleThrough(edge);
      if (cycle) yield reportOn(file, cycle);
    }
  },
};

function reportOn(file: FileAnalysis, [first, ...others]: readonly RequireEdge[]): Report {
  const nameAt = (path: string): string => scriptName(file.project.file(path));
  const names = others.slice(0, MAX_NAMED).map((edge) => nameAt(edge.file));
  const own = scriptName(file);
  const round = [own, ...names, ...(others.length > MAX_NAMED ? ['…'] : []), own].join(' → ');
  return {
    span: first.call,
    message:
      `Roblox cannot finish loading ${own}, which waits for itself: ${round}. ` +
      'Move one `require` into the function that needs it, or move what they share to a new module.',
    related: others.slice(0, MAX_RELATED).map((edge) => {
      const message = `${nameAt(edge.file)} requires ${nameAt(edge.target)}.`;
      return relatedIn(file, file.project.file(edge.file), edge.call, message);
    }),
  };
}
