import type { Expression, Statement, Variable } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { calledName } from '../../analysis/modules/access';
import { requireEdgesOf } from '../../analysis/modules/load-order';
import { linksOf } from '../../analysis/modules/module-links';
import { outlineOf } from '../../analysis/modules/outline';
import { writesBySlot } from '../../analysis/modules/state';
import { unwrapped } from '../../analysis/syntax-queries';
import type { Edit, Fix } from '../rule';
import { indented, insertAfter } from './declarations';
import { indentUnitOf, insertAt, replace } from './source';

/** Wraps the module in a function, and calls that at every `require` in the project. */
export function moduleFactory(file: FileAnalysis): Fix | undefined {
  const { main, errors } = file.chunk;
  const { statements } = main.body;
  const body = statements.slice(statements.findIndex((statement) => !isHeader(file, statement)));
  const usesVarargs = file.nodes('Varargs').some((node) => file.functionOf(node) === main);
  const exported = body.filter((statement) => isExportedType(file, statement));
  if (errors.length > 0 || usesVarargs || exported.length > 0) return undefined;
  const calls = callsOfFactory(file);
  if (!calls) return undefined;
  const count = calls.length === 1 ? '1 require' : `${calls.length} requires`;
  return {
    title: `Wrap the module in a factory${calls.length > 0 ? `, and update ${count}` : ''}`,
    safe: false,
    edits: [...wrap(file, body), ...calls],
  };
}

/** Services, other modules and types are the same for every copy, so they stay outside. */
function isHeader(file: FileAnalysis, statement: Statement): boolean {
  if (statement.kind === 'TypeAlias' || statement.kind === 'TypeFunction') return true;
  if (statement.kind !== 'Local' || statement.values.length === 0) return false;
  const isImport = (value: Expression): boolean =>
    ['require', 'GetService'].includes(calledName(unwrapped(value)) ?? '');
  const isChanged = (variable: Variable): boolean => variable.isReassigned;
  return statement.values.every(isImport) && !statement.variables.some(isChanged);
}

/** Luau exports a type only from the top level. */
function isExportedType(file: FileAnalysis, statement: Statement): boolean {
  return statement.kind.startsWith('Type') && file.chunk.text.startsWith('export', statement.start);
}

function wrap(file: FileAnalysis, body: readonly Statement[]): Edit[] {
  const unit = indentUnitOf(file);
  const span = { start: body[0].start, end: body[body.length - 1].end };
  // A global would stay one for all the copies.
  const globals = [...file.chunk.globals]
    .filter(([name]) => writesBySlot(file).has(outlineOf(file).slots.globalNamed(name)))
    .map(([name]) => name);
  const locals = globals.length > 0 ? `local ${globals.join(', ')}\n${unit}` : '';
  const closing = insertAfter(file, { start: 0, end: span.end }, ['end']);
  return [
    replace(span, `return function()\n${unit}${locals}${indented(file, span, unit)}`),
    closing,
  ];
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
