import type { Expression, Statement, Variable } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { calledName } from '../../analysis/modules/access';
import { requireEdgesOf } from '../../analysis/modules/load-order';
import { linksOf } from '../../analysis/modules/module-links';
import { unwrapped } from '../../analysis/syntax-queries';
import type { Edit, Fix } from '../rule';
import { indented, insertAfter } from './declarations';
import { indentUnitOf, insertAt, replace, textOf } from './source';

/** Wraps the module in a function, and calls that at every `require` in the project. */
export function moduleFactory(file: FileAnalysis): Fix | undefined {
  const { main, errors } = file.chunk;
  const { statements } = main.body;
  const body = statements.slice(statements.findIndex((statement) => !isHeader(statement)));
  const usesVarargs = file.nodes('Varargs').some((node) => file.functionOf(node) === main);
  // Luau exports a type only from the top level, so all the types move there with it.
  const types = body.some((one) => isExportedType(file, one)) ? body.filter(isType) : [];
  const needsLocals = types.some((type) => /\btypeof\b/.test(textOf(file, type)));
  if (errors.length > 0 || usesVarargs || needsLocals) return undefined;
  const calls = callsOfFactory(file);
  if (!calls) return undefined;
  const count = calls.length === 1 ? '1 require' : `${calls.length} requires`;
  return {
    title: `Wrap the module in a factory${calls.length > 0 ? `, and update ${count}` : ''}`,
    safe: false,
    edits: [...wrap(file, body, types), ...calls],
  };
}

/** Services, other modules and types are the same for every copy, so they stay outside. */
function isHeader(statement: Statement): boolean {
  if (isType(statement)) return true;
  if (statement.kind !== 'Local' || statement.values.length === 0) return false;
  const isImport = (value: Expression): boolean =>
    ['require', 'GetService'].includes(calledName(unwrapped(value)) ?? '');
  const isChanged = (variable: Variable): boolean => variable.isReassigned;
  return statement.values.every(isImport) && !statement.variables.some(isChanged);
}

function isType({ kind }: Statement): boolean {
  return kind === 'TypeAlias' || kind === 'TypeFunction';
}

function isExportedType(file: FileAnalysis, statement: Statement): boolean {
  return isType(statement) && file.chunk.text.startsWith('export', statement.start);
}

function wrap(file: FileAnalysis, body: readonly Statement[], types: readonly Statement[]): Edit[] {
  const unit = indentUnitOf(file);
  const span = { start: body[0].start, end: body[body.length - 1].end };
  // A global would stay one for all the copies.
  const globals = [...file.chunk.globals]
    .filter(([, uses]) => uses.some(({ isWrite }) => isWrite))
    .map(([name]) => name);
  const locals = globals.length > 0 ? `local ${globals.join(', ')}\n${unit}` : '';
  const pieces = [span.start, ...types.flatMap(({ start, end }) => [start, end]), span.end];
  const inside = Array.from({ length: types.length + 1 }, (_, index) =>
    indented(file, { start: pieces[2 * index], end: pieces[2 * index + 1] }, unit),
  );
  const outside = types.map((type) => `${textOf(file, type)}\n\n`);
  const text = `${outside.join('')}return function()\n${unit}${locals}${inside.join('')}`;
  return [replace(span, text), insertAfter(file, { start: 0, end: span.end }, ['end'])];
}

/** Undefined when a script takes types from the module, which a call would hide from it. */
function callsOfFactory(file: FileAnalysis): Edit[] | undefined {
  const links = linksOf(file.project);
  const typeNames = file.nodes('TypeAlias').filter((node) => isExportedType(file, node));
  const edits: Edit[] = [];
  for (const requirer of links.requirersOf(file, file)) {
    for (const { call, target } of requireEdgesOf(requirer)) {
      if (target !== file.path) continue;
      if (typeNames.some(({ name }) => requirer.chunk.text.includes(`.${name.name}`)))
        return undefined;
      links.notePointer(requirer, call, file);
      edits.push({ ...insertAt(call.end, '()'), file: requirer.path });
    }
  }
  return edits;
}
