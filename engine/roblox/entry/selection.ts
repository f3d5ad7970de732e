/** Cuts a file down to a selection and what it needs, leaving every line where it was. */
import type { Block, Chunk, Expression, Node, Span, Statement, Variable } from '../../syntax/ast';
import { parse } from '../../syntax/parser';
import { childrenOf, walk } from '../../syntax/walk';
import { isTerrainEdit } from './terrain-edits';

export interface Isolated {
  readonly text: string;
  /** Parameters and loop variables from around the selection, which have no value in it. */
  readonly unbound: readonly string[];
}

/** A local, or the name of a global. */
type Binding = Variable | string;

/** Functions that change their first argument. */
const MUTATOR = /^(table\.(insert|remove|sort|freeze)|setmetatable|buffer\.(write\w+|fill|copy))$/;

export function isolateSelection(text: string, selection: Span): Isolated {
  const chunk = parse(text);
  const definitions = new Map<Binding, Statement[]>();
  for (const statement of statementsAbove(chunk, selection)) {
    for (const binding of definedBy(statement, text)) {
      const known = definitions.get(binding) ?? [];
      definitions.set(binding, known);
      known.push(statement);
    }
  }

  const kept = new Set<Statement>();
  const needed = new Set(usedIn(chunk.main, selection));
  for (const binding of needed) {
    for (const statement of definitions.get(binding) ?? []) {
      if (kept.has(statement)) continue;
      kept.add(statement);
      for (const used of usedIn(statement, statement)) needed.add(used);
    }
  }
  const unbound = [...needed].flatMap((binding) =>
    typeof binding === 'string' || definitions.has(binding) ? [] : binding.name,
  );
  return { text: keepOnly(text, [...kept, selection]), unbound };
}

/** The statements before the selection, in each block that holds it. */
function statementsAbove(chunk: Chunk, selection: Span): Statement[] {
  const blocks: Block[] = [];
  // An editor's selection often starts in the indentation, or ends on the next line.
  const start = selection.start + Math.max(0, chunk.text.slice(selection.start).search(/\S/));
  for (let node: Node | undefined = chunk.main.body; node;) {
    if (node.kind === 'Block') blocks.push(node);
    node = childrenOf(node).find((child) => child.start < start && start < child.end);
  }
  return blocks.flatMap(({ statements }) => statements.filter(({ end }) => end <= selection.start));
}

/** What the code in the span takes from outside it. */
function usedIn(root: Node, span: Span): Binding[] {
  const isInside = ({ start, end }: Span): boolean => start >= span.start && end <= span.end;
  const used: Binding[] = [];
  walk(root, (node) => {
    if (!isInside(node)) return;
    if (node.kind === 'GlobalName') used.push(node.name);
    if (node.kind === 'LocalName' && !isInside(node.variable)) used.push(node.variable);
  });
  return used;
}

/** What a statement declares or fills in. One that edits terrain itself only declares. */
function definedBy(statement: Statement, text: string): Set<Binding> {
  if (statement.kind === 'Local') return new Set(statement.variables);
  if (statement.kind === 'LocalFunction') return new Set([statement.variable]);
  const written = new Set<Binding>();
  const pending: Node[] = [statement];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'Return') return new Set();
    if (isTerrainEdit(node)) return new Set();
    for (const target of targetsOf(node, text)) {
      const root = rootOf(target);
      if (root) written.add(root);
    }
    if (node.kind !== 'Function') for (const child of childrenOf(node)) pending.push(child);
  }
  return written;
}

function targetsOf(node: Node, text: string): readonly Expression[] {
  switch (node.kind) {
    case 'Assignment':
      return node.targets;
    case 'CompoundAssignment':
    case 'FunctionDeclaration':
      return [node.target];
    case 'Call':
      return MUTATOR.test(text.slice(node.callee.start, node.callee.end))
        ? node.args.slice(0, 1)
        : [];
    default:
      return [];
  }
}

function rootOf(target: Expression): Binding | undefined {
  let root = target;
  while (root.kind === 'Member' || root.kind === 'Index') root = root.object;
  if (root.kind === 'LocalName') return root.variable;
  return root.kind === 'GlobalName' ? root.name : undefined;
}

function keepOnly(text: string, spans: Span[]): string {
  let kept = '';
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    kept += text.slice(kept.length, start).replace(/[^\r\n]/g, ' ') + text.slice(start, end);
  }
  return kept;
}
