import type { Block, Chunk, FunctionExpression, Node } from '../../engine/syntax/ast';
import { forEachChild } from '../../engine/syntax/walk';
import { countBefore } from './syntax-queries';

export type NodeOfKind<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** One walk of a tree, kept so that nothing has to walk it again. */
export class SyntaxIndex {
  private readonly byKind = new Map<Node['kind'], Node[]>();
  private readonly parents = new Map<Node, Node>();

  constructor(readonly chunk: Chunk) {
    let parent: Node | undefined;
    const enter = (node: Node): void => {
      const siblings = this.byKind.get(node.kind);
      if (siblings) siblings.push(node);
      else this.byKind.set(node.kind, [node]);
      if (parent) this.parents.set(node, parent);
      const outer = parent;
      parent = node;
      forEachChild(node, enter);
      parent = outer;
    };
    enter(chunk.main);
  }

  /** In source order, a node before those inside it. */
  nodes<Kind extends Node['kind']>(kind: Kind): readonly NodeOfKind<Kind>[] {
    return (this.byKind.get(kind) ?? []) as NodeOfKind<Kind>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The function that the node is written in: `chunk.main` at the top level. */
  functionOf(node: Node): FunctionExpression {
    const functions = this.nodes('Function');
    const before = countBefore(functions, node.start + 1, bodyOf);
    let fn = functions[Math.max(before - 1, 0)];
    while (fn.parent && node.end > fn.body.end) fn = fn.parent;
    return fn;
  }
}

function bodyOf({ body }: FunctionExpression): Block {
  return body;
}
