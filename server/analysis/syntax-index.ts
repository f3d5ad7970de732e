import type { Chunk, FunctionExpression, Node } from '../../engine/syntax/ast';
import { trimmed } from '../../engine/syntax/lists';
import { forEachChild } from '../../engine/syntax/walk';

export type NodeOfKind<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

const NONE: readonly never[] = [];

/** One walk of a tree, kept so that nothing has to walk it again. It also sets each `holder`. */
export class SyntaxIndex {
  private readonly byKind = new Map<Node['kind'], Node[]>();
  private readonly functions: readonly FunctionExpression[];
  private readonly bodyStarts: readonly number[];

  constructor(readonly chunk: Chunk) {
    const { byKind } = this;
    let holder: Node | undefined;
    const enter = (node: Node): void => {
      const { kind } = node;
      const outer = (node.holder = holder);
      const siblings = byKind.get(kind);
      if (siblings) siblings.push(node);
      else byKind.set(kind, [node]);
      if (kind === 'LocalName') return;
      holder = node;
      forEachChild(node, enter);
      holder = outer;
    };
    enter(chunk.main);
    byKind.forEach((nodes, kind) => byKind.set(kind, trimmed(nodes)));
    this.functions = this.nodes('Function');
    this.bodyStarts = this.functions.map(({ body }) => body.start);
  }

  /** In source order, a node before those inside it. */
  nodes<Kind extends Node['kind']>(kind: Kind): readonly NodeOfKind<Kind>[] {
    return (this.byKind.get(kind) ?? NONE) as readonly NodeOfKind<Kind>[];
  }

  /** The function that the node is written in: `chunk.main` at the top level. */
  functionOf(node: Node): FunctionExpression {
    const { bodyStarts } = this;
    const { start, end } = node;
    let low = 1;
    for (let high = bodyStarts.length; low < high;) {
      const middle = (low + high) >> 1;
      if (bodyStarts[middle] <= start) low = middle + 1;
      else high = middle;
    }
    let fn = this.functions[low - 1];
    while (fn.parent && end > fn.body.end) fn = fn.parent;
    return fn;
  }
}
