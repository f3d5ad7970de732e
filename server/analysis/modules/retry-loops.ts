import type { Expression, Local, Node, Variable } from '../../../engine/syntax/ast';
import { statementOf } from '../../rules/fixes/source';
import { addTo } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { contains, countBefore, isTarget, within } from '../syntax-queries';
import { givesMany, literalText, referencesTo } from './access';
import { declarationOf } from '../declarations';
import { initialOf, sourcesOf } from './bindings';

/** A read, in the loop's condition or after the loop, of an outer namesake that nothing assigns. */
export function testOfOuter(
  file: FileAnalysis,
  loop: Node,
  inner: Variable,
): Expression | undefined {
  const outer = outerNamesake(file, loop, inner);
  const references = referencesTo(file, outer ?? inner.name);
  if (within(references, loop).some((node) => isTarget(file, node))) return undefined;
  const inLoop = within(references, loop).find((node) => guardsLoop(file, loop, node));
  if (inLoop || !outer || outer.isReassigned) return inLoop;
  const initial = literalText(initialOf(file, outer));
  const isUnset = initial === 'nil' || initial === 'false';
  return isUnset && declaresAlone(file, outer)
    ? references.find(({ start }) => start >= loop.end)
    : undefined;
}

function guardsLoop(file: FileAnalysis, loop: Node, node: Expression): boolean {
  if ('condition' in loop && contains(loop.condition, node)) return true;
  const statement = statementOf(file, node);
  return (
    statement?.kind === 'If' &&
    statement.clauses.some(({ body }) => body.statements.at(-1)?.kind === 'Break')
  );
}

/** False for the later variables of `local a, b = f()`, which do get values. */
function declaresAlone(file: FileAnalysis, variable: Variable): boolean {
  return sourcesOf(file, variable).every((source) => !givesMany(source));
}

/** The local of the same name that is in scope at the end of the loop's body, apart from `inner`. */
export function outerNamesake(
  file: FileAnalysis,
  loop: Node,
  inner: Variable,
): Variable | undefined {
  const declaration = declarationOf(file, inner);
  const locals = localsByName(file).get(inner.name) ?? [];
  const earlier = locals.slice(
    0,
    countBefore(locals, declaration?.start ?? 0, (local) => local),
  );
  const outer = earlier.findLast((local) => {
    const block = file.parentOf(local);
    if (!block || !contains(block, inner)) return false;
    // The condition of a `repeat` sees the locals of its body.
    return !contains(loop, local) || (loop.kind === 'Repeat' && block === loop.body);
  });
  return outer?.variables.findLast(({ name }) => name === inner.name);
}

const localsByName = byChunk((file) => {
  const locals = new Map<string, Local[]>();
  for (const local of file.nodes('Local')) {
    for (const { name } of local.variables) addTo(locals, name, local);
  }
  return locals;
});
