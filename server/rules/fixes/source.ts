import type { Expression, Node, Span, Statement } from '../../../engine/syntax/ast';
import { byChunk, type FileAnalysis } from '../../analysis/file-analysis';
import type { Edit } from '../rule';

/** Longer source is cut short in a message. */
const MAX_QUOTED = 40;

export function textOf(file: FileAnalysis, span: Span): string {
  return file.chunk.text.slice(span.start, span.end);
}

/** The source on one short line, for a message or a title. */
export function quote(file: FileAnalysis, span: Span): string {
  const end = Math.min(span.end, span.start + 4 * MAX_QUOTED);
  const text = textOf(file, { start: span.start, end }).replace(/\s+/g, ' ');
  return text.length <= MAX_QUOTED ? text : `${[...text].slice(0, MAX_QUOTED - 1).join('')}…`;
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

/** Puts text around the span and leaves what is in it, comments included, alone. */
export function surround(span: Span, before: string, after: string): Edit[] {
  const edits = [insertAt(span.start, before), insertAt(span.end, after)];
  return edits.filter((edit) => edit.text !== '');
}

/** Whether `.x` or `:f()` can follow the expression without parentheses. */
function isPrefix(node: Expression): boolean {
  return ['LocalName', 'GlobalName', 'Member', 'Index', 'Call', 'MethodCall', 'Group'].includes(
    node.kind,
  );
}

/** Adds a suffix such as `:ExpandToGrid(4)`, with parentheses where needed. */
export function append(node: Expression, suffix: string): Edit[] {
  return isPrefix(node) ? [insertAt(node.end, suffix)] : surround(node, '(', `)${suffix}`);
}

/** Whether it is a name or a chain of fields, which can be repeated without running anything. */
export function isPath(node: Expression): boolean {
  if (node.kind === 'Member') return isPath(node.object);
  return node.kind === 'LocalName' || node.kind === 'GlobalName';
}

export function hasComment(file: FileAnalysis, span: Span): boolean {
  return commentsIn(file, span).length > 0;
}

/** The source of each comment inside the span. */
export function commentsIn(file: FileAnalysis, span: Span): string[] {
  if (!textOf(file, span).includes('--')) return [];
  return file.chunk.comments
    .filter((comment) => comment.start >= span.start && comment.end <= span.end)
    .map((comment) => textOf(file, comment));
}

/** The innermost statement that holds the node. */
export function statementOf(file: FileAnalysis, node: Node): Statement | undefined {
  for (let inner: Node | undefined = node; inner; inner = file.parentOf(inner)) {
    const parent = file.parentOf(inner);
    if (parent?.kind === 'Block') return inner as Statement;
  }
  return undefined;
}

/** The tabs and spaces that start the line which holds the offset. */
export function indentationAt(file: FileAnalysis, offset: number): string {
  const indentation = /[ \t]*/y;
  indentation.lastIndex = lineStartOf(file, offset);
  return indentation.exec(file.chunk.text)?.[0] ?? '';
}

/** One level of indentation as the file writes it, or a tab. */
export function indentUnitOf(file: FileAnalysis): string {
  for (const { statements } of file.nodes('Block')) {
    const indentation = statements.length > 0 ? indentationAt(file, statements[0].start) : '';
    if (indentation !== '') return indentation.startsWith('\t') ? '\t' : indentation;
  }
  return '\t';
}

/** Adds statements before this one: on lines of their own, unless it shares its line. */
export function insertBefore(file: FileAnalysis, statement: Span, lines: readonly string[]): Edit {
  const indentation = indentationAt(file, statement.start);
  const startsLine = lineStartOf(file, statement.start) + indentation.length === statement.start;
  // Without the semicolon, a statement that starts with `(` would continue the new one.
  const stop = file.chunk.text[statement.start] === '(' ? ';' : '';
  const separator = startsLine ? `\n${indentation}` : ' ';
  return insertAt(statement.start, lines.join(separator) + stop + separator);
}

const takenNamesIn = byChunk(namesIn);

/** `name`, or `name2` and so on: one that no variable or global of the file has. */
export function freshName(file: FileAnalysis, name: string): string {
  const taken = takenNamesIn(file);
  let fresh = name;
  for (let suffix = 2; taken.has(fresh); suffix++) fresh = `${name}${suffix}`;
  return fresh;
}

function namesIn(file: FileAnalysis): Set<string> {
  const variables = [
    ...file.nodes('Local').flatMap((node) => node.variables),
    ...file.nodes('LocalFunction').map((node) => node.variable),
    ...file.nodes('Function').flatMap((node) => node.parameters),
    ...file.nodes('NumericFor').map((node) => node.variable),
    ...file.nodes('GenericFor').flatMap((node) => node.variables),
  ];
  return new Set([...file.chunk.globals.keys(), ...variables.map((variable) => variable.name)]);
}

function lineStartOf(file: FileAnalysis, offset: number): number {
  return offset === 0 ? 0 : file.chunk.text.lastIndexOf('\n', offset - 1) + 1;
}
