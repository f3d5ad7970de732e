import type { Block, If, Return, Span, Statement } from '../../engine/syntax/ast';
import { walk } from '../../engine/syntax/walk';
import type { FileAnalysis } from '../analysis/file-analysis';
import { givesMany, literalText } from '../analysis/modules/access';
import { builtinCalled } from '../analysis/modules/bindings';
import { requireEdgesOf } from '../analysis/modules/load-order';
import { linksOf } from '../analysis/modules/module-links';
import { callGraphOf, isModuleScript } from '../analysis/modules/outline';
import { sideTestedBy } from '../analysis/modules/sides';
import { isLoop, returnsIn } from '../analysis/syntax-queries';
import { MAX_RELATED, relatedIn, scriptName } from './elsewhere';
import type { Report, Rule } from './rule';

const REFUSAL = 'Roblox fails the `require` with "Module code did not return exactly one value"';

export const moduleReturn: Rule = {
  id: 'module-return',
  severity: 'error',
  docs: {
    summary: 'A ModuleScript returns several values, or is required and can return none.',
    why:
      'Roblox takes exactly one value from a module, and fails the `require` otherwise. A file ' +
      'that nothing requires may return nothing, as test files often do.',
    wrong: 'local low, high = 0, 128\n\nreturn low, high',
    right: 'local low, high = 0, 128\n\nreturn { low = low, high = high }',
  },

  *check(file) {
    if (!isModuleScript(file)) return;
    const { main, errors } = file.chunk;
    const empty: Span[] = [];
    for (const statement of returnsIn(file, main)) {
      const count = countOf(file, statement);
      if (count === 0) empty.push(statement);
      if (count === undefined || count < 2) continue;
      const message = `This returns ${count} values, so ${REFUSAL}. Return them in one table.`;
      yield { span: statement, message };
    }
    // A `return` may be in the text that did not parse.
    if (errors.length === 0 && canEnd(file, main.body)) empty.push(lastStatementOf(file));
    if (empty.length > 0) yield* reportsOnNothing(file, empty);
  },
};

function reportsOnNothing(file: FileAnalysis, spans: readonly Span[]): Report[] {
  const requirers = linksOf(file.project).requirersOf(file, file);
  if (requirers.length === 0) return [];
  const related = requirers.slice(0, MAX_RELATED).flatMap((requirer) =>
    requireEdgesOf(requirer)
      .filter(({ target }) => target === file.path)
      .map(({ call }) => relatedIn(file, requirer, call, 'This `require` fails.')),
  );
  const message =
    `${scriptName(file)} can end here with no value, so ${REFUSAL} in ` +
    `${scriptName(requirers[0])}. Return the module's table, or nil.`;
  return spans.map((span) => ({ span, message, related }));
}

/** How many values it returns, where that is certain. */
function countOf(file: FileAnalysis, { values }: Return): number | undefined {
  const [only] = values;
  if (values.length !== 1 || !givesMany(only)) return values.length;
  const site = callGraphOf(file).siteAt(only);
  if (site?.how !== 'direct' || file.chunk.errors.length > 0) return undefined;
  const counts = returnsIn(file, site.fn).map(({ values }) =>
    values.some(givesMany) ? undefined : values.length,
  );
  if (canEnd(file, site.fn.body)) counts.push(0);
  return counts.every((count) => count === counts[0]) ? counts[0] : undefined;
}

/** The last statement, but only its first line: a squiggle under a whole function hides it. */
function lastStatementOf({ chunk }: FileAnalysis): Span {
  const { start, end } = chunk.main.body.statements.at(-1) ?? { start: 0, end: 0 };
  const length = chunk.text.slice(start, end).search(/[\r\n]|$/);
  return { start, end: start + length };
}

/** Whether a run can reach the end of the block. */
function canEnd(file: FileAnalysis, { statements }: Block): boolean {
  return statements.every((statement) => canPass(file, statement));
}

function canPass(file: FileAnalysis, statement: Statement): boolean {
  switch (statement.kind) {
    case 'Return':
      return false;
    case 'CallStatement':
      return builtinCalled(file, statement.call) !== 'error';
    case 'Do':
      return canEnd(file, statement.body);
    case 'If': {
      const { clauses, otherwise } = statement;
      if (clauses.some(({ body }) => canEnd(file, body))) return true;
      return otherwise ? canEnd(file, otherwise) : !coversBothSides(file, statement);
    }
    case 'While':
      return literalText(statement.condition) !== 'true' || hasBreak(statement.body);
    case 'Repeat':
      return literalText(statement.condition) !== 'false' || hasBreak(statement.body);
    default:
      return true;
  }
}

/** `if RunService:IsServer() then … elseif RunService:IsClient() then … end` leaves no third way. */
function coversBothSides(file: FileAnalysis, { clauses }: If): boolean {
  const sides = clauses.map(({ condition }) => sideTestedBy(file, condition));
  return sides.includes('server') && sides.includes('client');
}

function hasBreak(body: Block): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= node.kind === 'Break';
    return !isLoop(node);
  });
  return found;
}
