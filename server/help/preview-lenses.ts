import type { Expression, FunctionExpression, Span } from '../../engine/syntax/ast';
import { directivesOf } from '../../engine/syntax/directives';
import { isName } from '../../engine/syntax/token';
import type { FileAnalysis } from '../analysis/file-analysis';
import { optionsOfKind, type Value } from '../analysis/values';

export interface PreviewLens {
  /** The start of the function. */
  readonly span: Span;
  /** Luau that calls it, with `module` bound to what the file returns. */
  readonly call: string;
}

interface Field {
  /** Undefined for the module's value itself. */
  readonly name: string | undefined;
  readonly value: Value;
}

/** One for each function that the module exports and that reaches Terrain. */
export function previewLensesOf(file: FileAnalysis): PreviewLens[] {
  const fields = exportsOf(file);
  const lenses = new Map<FunctionExpression, PreviewLens>();
  for (const { name, value } of fields) {
    for (const { node, file: home } of optionsOfKind(value, 'function')) {
      if (home.path !== file.path || lenses.has(node) || !file.reachesTerrain(node)) continue;
      const span = { start: node.start, end: node.start };
      lenses.set(node, { span, call: callOf(file, node, name, fields) });
    }
  }
  return [...lenses.values()].sort((a, b) => a.span.start - b.span.start);
}

function exportsOf(file: FileAnalysis): Field[] {
  const fields: Field[] = [{ name: undefined, value: file.moduleValue }];
  const tables = optionsOfKind(file.moduleValue, 'table').filter((table) => table.file === file);
  const add = (name: string, value: Expression | undefined): void => {
    if (value && isName(name)) fields.push({ name, value: file.valueOf(value) });
  };
  for (const { node } of tables) {
    for (const { key, value } of node.kind === 'Table' ? node.fields : []) {
      if (key?.kind === 'String') add(key.value, value);
    }
  }
  const addIfExported = (target: Expression, value: Expression | undefined): void => {
    if (target.kind !== 'Member') return;
    const owners = optionsOfKind(file.valueOf(target.object), 'table');
    if (owners.some((owner) => tables.some(({ node }) => node === owner.node)))
      add(target.name.name, value);
  };
  for (const statement of tables.length > 0 ? file.chunk.main.body.statements : []) {
    if (statement.kind === 'FunctionDeclaration') addIfExported(statement.target, statement.value);
    if (statement.kind === 'Assignment') {
      statement.targets.forEach((target, index) =>
        addIfExported(target, statement.values.at(index)),
      );
    }
  }
  return fields;
}

/** The file's own `voxlens-preview` comments come first, since only they know the arguments. */
function callOf(
  file: FileAnalysis,
  fn: FunctionExpression,
  name: string | undefined,
  fields: readonly Field[],
): string {
  const written = directivesOf(file.chunk).previews.map(({ code }) => code);
  const calling = new RegExp(name === undefined ? '\\bmodule\\s*\\(' : `[.:]${name}\\s*[({"']`);
  const last = written.findIndex((code) => calling.test(code));
  if (last >= 0) return written.slice(0, last + 1).join('\n');
  if (name === undefined) return 'module()';
  if (fn.parameters.at(0)?.name !== 'self') return `module.${name}()`;
  const has = (wanted: string): Field | undefined => fields.find((field) => field.name === wanted);
  const constructor = has('new') ?? has('New');
  if (!constructor || constructor.name === name) return `module:${name}()`;
  const takesSelf = optionsOfKind(constructor.value, 'function').some(({ node }) => node.isMethod);
  return `module${takesSelf ? ':' : '.'}${constructor.name}():${name}()`;
}
