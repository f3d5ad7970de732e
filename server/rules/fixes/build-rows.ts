import type { Call, Expression, Statement } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { builtinCalled } from '../../analysis/modules/bindings';
import { callsOf, unwrapped, within } from '../../analysis/syntax-queries';
import { present } from '../../analysis/values';
import type { Edit, Fix } from '../rule';
import { insertAfter } from './declarations';
import {
  commentsIn,
  freshName,
  hasComment,
  indentationAt,
  indentUnitOf,
  insertBefore,
  isPath,
  replace,
  statementOf,
  textOf,
} from './source';

const AXES = ['x', 'y', 'z'];

/** Turns `table.create(n, row)`, and those nested in it, into loops that make each row anew. */
export function buildRows(file: FileAnalysis, call: Call): Fix[] {
  const statement = statementOf(file, call);
  if (!statement || within(file.nodes('Varargs'), call).length > 0) return [];
  const holder = holderOf(file, statement, call);
  const name = holder ?? freshName(file, 'rows');
  const builder = new RowBuilder(file);
  const { start, loop } = builder.build(call, name, 0);
  const setUp = [...commentsIn(file, call), ...builder.locals];
  const edits =
    holder === undefined
      ? [inFunction(file, call, [...setUp, `local ${name} = ${start}`, ...loop, `return ${name}`])]
      : [replace(call, start), insertAfter(file, statement, loop)];
  if (holder !== undefined && setUp.length > 0) edits.unshift(insertBefore(file, statement, setUp));
  return [{ title: 'Build the rows in a loop', safe: false, edits }];
}

/** The name or field that the statement does nothing but put the array in. */
function holderOf(file: FileAnalysis, statement: Statement, call: Call): string | undefined {
  if (statement.kind !== 'Local' && statement.kind !== 'Assignment') return undefined;
  if (statement.values.length > 1 || unwrapped(statement.values[0]) !== call) return undefined;
  if (statement.kind === 'Assignment' && !isPath(statement.targets[0])) return undefined;
  const name = textOf(
    file,
    statement.kind === 'Local' ? statement.variables[0] : statement.targets[0],
  );
  // The loop would read the new array where the call read what the name meant before.
  return textOf(file, call)
    .split(/[^\w.]+/)
    .includes(name) || hasComment(file, call)
    ? undefined
    : name;
}

function inFunction(file: FileAnalysis, call: Call, lines: readonly string[]): Edit {
  const indentation = indentationAt(file, call.start);
  const body = lines.map((line) => `${indentation}${indentUnitOf(file)}${line}\n`).join('');
  return replace(call, `(function()\n${body}${indentation}end)()`);
}

class RowBuilder {
  /** Declares what the loops would otherwise evaluate more than once. */
  readonly locals: string[] = [];

  constructor(private readonly file: FileAnalysis) {}

  /** The expression that starts the array called `name`, and the loop that fills it. */
  build(node: Expression, name: string, depth: number): { start: string; loop: string[] } {
    const { file } = this;
    if (
      node.kind !== 'Call' ||
      builtinCalled(file, node) !== 'table.create' ||
      node.args.length === 0
    ) {
      const isRepeatable = node.kind === 'Table' && this.isPlain(node);
      const start = isRepeatable ? textOf(file, node) : `table.clone(${this.once(node, 'row')})`;
      return { start, loop: [] };
    }
    const count = this.once(node.args[0], `size${(AXES[depth] ?? depth).toString().toUpperCase()}`);
    const row = node.args.at(1);
    if (!row || present(file.valueOf(row)).kind !== 'table') {
      const values = row ? [count, this.once(row, 'filling')] : [count];
      return { start: `table.create(${values.join(', ')})`, loop: [] };
    }
    const index = this.indexName(AXES[depth] ?? `i${depth}`, node, name);
    const inner = this.build(row, `${name}[${index}]`, depth + 1);
    const body = [`${name}[${index}] = ${inner.start}`, ...inner.loop];
    const unit = indentUnitOf(file);
    const loop = [`for ${index} = 1, ${count} do`, ...body.map((line) => unit + line), 'end'];
    return { start: `table.create(${count})`, loop };
  }

  private indexName(wanted: string, call: Call, array: string): string {
    const words = `${array} ${textOf(this.file, call)}`.split(/\W+/);
    return words.includes(wanted) ? freshName(this.file, wanted) : wanted;
  }

  private once(node: Expression, wanted: string): string {
    if (this.isPlain(node)) return textOf(this.file, node);
    const name = freshName(this.file, wanted);
    this.locals.push(`local ${name} = ${textOf(this.file, node)}`);
    return name;
  }

  private isPlain(node: Expression): boolean {
    return within(callsOf(this.file), node).length === 0 && !hasComment(this.file, node);
  }
}
