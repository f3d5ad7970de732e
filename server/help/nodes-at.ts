import type { Chunk, Node, Span } from '../../engine/syntax/ast';
import { walk } from '../../engine/syntax/walk';

/** The nodes around the character at the offset, the innermost first. */
export function nodesAt(chunk: Chunk, offset: number): Node[] {
  const nodes: Node[] = [];
  walk(chunk.main.body, (node) => covers(node, offset) && nodes.unshift(node));
  return nodes;
}

export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
