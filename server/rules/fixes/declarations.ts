import type { Span, Table, Variable } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { declarationOf } from '../../analysis/declarations';
import { countBefore, inSourceOrder, within } from '../../analysis/syntax-queries';
import type { Edit } from '../rule';
import {
  commentsIn,
  hasComment,
  indentationAt,
  insertAt,
  insertBefore,
  replace,
  textOf,
} from './source';

/** Adds statements after this one: below its line and any comment on it, unless code follows. */
export function insertAfter(file: FileAnalysis, statement: Span, lines: readonly string[]): Edit {
  const restOfLine = /[ \t]*;?[ \t]*(--(?!\[=*\[)[^\r\n]*)?(?=[\r\n]|$)/y;
  restOfLine.lastIndex = statement.end;
  const rest = restOfLine.exec(file.chunk.text)?.[0];
  if (rest === undefined)
    return insertAt(statement.end, ` ${lines.map((line) => line.trim()).join(' ')}`);
  const indentation = indentationAt(file, statement.start);
  const text = lines.map((line) => `\n${indentation}${line}`).join('');
  return insertAt(statement.end + rest.length, text);
}

/** Removes the statement, and its line if nothing else is on it. Its comments stay. */
export function removeStatement(file: FileAnalysis, statement: Span): Edit {
  const { text } = file.chunk;
  const indentation = indentationAt(file, statement.start);
  const comments = commentsIn(file, statement).map((comment) => `${comment}\n${indentation}`);
  const after = /[ \t]*;?[ \t]*(\r?\n)?([ \t]*\r?\n)?/y;
  after.lastIndex = statement.end;
  const [all, lineBreak, blankLine = ''] = after.exec(text) ?? [''];
  const lineStart = statement.start - indentation.length;
  const isAlone = lineBreak && (lineStart === 0 || text[lineStart - 1] === '\n');
  if (!isAlone || comments.length > 0) {
    const end = lineBreak ? statement.end : statement.end + all.length;
    return replace({ start: statement.start, end }, comments.join(''));
  }
  // Between two blank lines, one of them goes too.
  const followsBlank =
    lineStart === 0 || /\n\r?\n$/.test(text.slice(Math.max(0, lineStart - 3), lineStart));
  const end = statement.end + all.length - (followsBlank ? 0 : blankLine.length);
  return replace({ start: lineStart, end }, '');
}

/** Takes one variable out of its `local`. Undefined if that would shift the values of the others. */
export function removeVariable(file: FileAnalysis, variable: Variable): Edit[] | undefined {
  const local = declarationOf(file, variable);
  if (local?.kind !== 'Local') return undefined;
  const { variables, values } = local;
  if (variables.length === 1) return [removeStatement(file, local)];
  if (hasComment(file, local) || ![0, variables.length].includes(values.length)) return undefined;
  const index = variables.indexOf(variable);
  const names = variables.map(({ start, end, annotation }) => ({
    start,
    end: annotation?.end ?? end,
  }));
  return [names, values]
    .filter(({ length }) => length > 0)
    .map((items) => removeItem(items, index));
}

function removeItem(items: readonly Span[], index: number): Edit {
  if (index === 0) return replace({ start: items[0].start, end: items[1].start }, '');
  return replace({ start: items[index - 1].end, end: items[index].end }, '');
}

/** Adds `name = value` as the first field of the literal. */
export function addField(file: FileAnalysis, literal: Table, field: string): Edit {
  const [first] = literal.fields;
  if (!first)
    return insertAt(
      literal.start + 1,
      literal.end - literal.start === 2 ? ` ${field} ` : ` ${field}`,
    );
  return insertBefore(file, first, [`${field},`]);
}

/** The source one level deeper, but for empty lines and those inside a string or a comment. */
export function indented(file: FileAnalysis, span: Span, unit: string): string {
  const kept = inSourceOrder<Span>([
    ...within(file.nodes('String'), span),
    ...within(file.nodes('Interpolation'), span),
    ...within(file.chunk.comments, span),
  ]);
  return textOf(file, span).replace(/\n(?![\r\n])/g, (lineBreak, index: number) => {
    const offset = span.start + index;
    const around = kept[countBefore(kept, offset, (one) => one) - 1];
    return around && around.end > offset ? lineBreak : lineBreak + unit;
  });
}
