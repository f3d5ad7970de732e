import type { Chunk, Comment, Expression, Identifier, Span } from './ast';
import { LineMap } from './lines';
import { walk } from './walk';

/** What a file's `voxlens-` comments say. */
export interface Directives {
  readonly ignores: readonly Ignore[];
  readonly previews: readonly PreviewCall[];
  readonly sliders: readonly Slider[];
  /** Slider comments that cannot work, and why. */
  readonly problems: readonly { readonly comment: Comment; readonly message: string }[];
}

/** `-- voxlens-ignore rule-a, rule-b: reason`, or `-- voxlens-ignore-file rule-a` */
export interface Ignore {
  readonly comment: Comment;
  /** `line` when code precedes the comment on its line; else it is for the next statement. */
  readonly scope: 'file' | 'line' | 'statement';
  readonly rules: readonly Identifier[];
}

/** `-- voxlens-preview: module.generate(42)` */
export interface PreviewCall {
  readonly comment: Comment;
  readonly line: number;
  readonly code: string;
}

/** `local HEIGHT = 40 -- voxlens-slider: 0, 200, 4`. The span is the number's, with its sign. */
export interface Slider extends Span {
  readonly name: string;
  readonly line: number;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step: number | undefined;
}

const DIRECTIVE = /^\s*voxlens-(ignore-file|ignore|preview|slider)(?![\w-])\s*:?/;

export function directivesOf(chunk: Chunk): Directives {
  const ignores: Ignore[] = [];
  const previews: PreviewCall[] = [];
  const sliders: Slider[] = [];
  const problems = [];
  let lines: LineMap | undefined;
  let numbers: Map<number, NamedNumber> | undefined;
  for (const comment of chunk.comments) {
    const [head, kind] = DIRECTIVE.exec(comment.text) ?? [];
    if (head === undefined) continue;
    lines ??= new LineMap(chunk.text);
    const line = lines.lineOf(comment.start);
    const rest = comment.text.slice(head.length);
    if (kind === 'preview') {
      previews.push({ comment, line, code: rest.trim() });
    } else if (kind === 'slider') {
      numbers ??= namedNumbersByLine(chunk, lines);
      const slider = readSlider(rest, line, numbers.get(line));
      if (typeof slider === 'string') problems.push({ comment, message: slider });
      else sliders.push(slider);
    } else {
      const followsCode = /\S/.test(chunk.text.slice(lines.spanOf(line).start, comment.start));
      const scope = kind === 'ignore-file' ? 'file' : followsCode ? 'line' : 'statement';
      const restStart = chunk.text.indexOf(head, comment.start) + head.length;
      ignores.push({ comment, scope, rules: readRules(rest, restStart) });
    }
  }
  return { ignores, previews, sliders, problems };
}

/** The list ends at the reason's colon, or where another comment starts. */
function readRules(text: string, offset: number): Identifier[] {
  const [list] = text.split(/:|--/, 1);
  return Array.from(list.matchAll(/[^\s,]+/g), ({ 0: name, index }) => ({
    name,
    start: offset + index,
    end: offset + index + name.length,
  }));
}

function readSlider(text: string, line: number, number: NamedNumber | undefined): Slider | string {
  if (!number) return 'A slider needs a name that is given a plain number on the same line.';
  const [list] = text.split('--', 1);
  const bounds = list
    .split(',')
    .map((part) => (part.trim() ? Number(part.replaceAll('_', '')) : NaN));
  if (bounds.length < 2 || bounds.length > 3 || !bounds.every(Number.isFinite)) {
    return 'A slider takes its least value, its greatest and an optional step, such as 0, 200, 4.';
  }
  const [min, max] = bounds;
  const step = bounds.at(2);
  if (min >= max) return `A slider's least value, ${min}, must be below its greatest, ${max}.`;
  if (step !== undefined && step <= 0) return `A slider's step, ${step}, must be above 0.`;
  return { ...number, line, min, max, step };
}

type NamedNumber = Pick<Slider, 'name' | 'value' | 'start' | 'end'>;

/** The first number on each line that is given to a variable or a field. */
function namedNumbersByLine(chunk: Chunk, lines: LineMap): Map<number, NamedNumber> {
  const found = new Map<number, NamedNumber>();
  const note = (name: Span | undefined, expression: Expression): void => {
    const value = signedNumber(expression);
    if (!name || value === undefined) return;
    const { start, end } = expression;
    const line = lines.lineOf(start);
    if (!found.has(line))
      found.set(line, { name: chunk.text.slice(name.start, name.end), value, start, end });
  };
  walk(chunk.main, (node) => {
    if (node.kind === 'Local')
      node.values.forEach((value, index) => note(node.variables[index], value));
    if (node.kind === 'Assignment')
      node.values.forEach((value, index) => note(node.targets[index], value));
    if (node.kind === 'Table') for (const { key, value } of node.fields) note(key, value);
  });
  return found;
}

function signedNumber(expression: Expression): number | undefined {
  if (expression.kind === 'Number') return expression.value;
  if (expression.kind !== 'Unary' || expression.operator !== '-') return undefined;
  return expression.operand.kind === 'Number' ? -expression.operand.value : undefined;
}
