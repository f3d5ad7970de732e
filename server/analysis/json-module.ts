import { parseTree, type Node, type ParseError } from 'jsonc-parser';

/** Settings lie near the top. What is deeper is left unknown. */
const MAX_DEPTH = 8;

/** The ModuleScript that Rojo makes of a JSON file, or no code if the JSON is broken. */
export function jsonAsLuau(text: string): string {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  return root && errors.length === 0 ? `return ${luauOf(root, 0)}` : '';
}

function luauOf(node: Node, depth: number): string {
  if (depth > 2 * MAX_DEPTH) return '...';
  const children = (node.children ?? []).map((child) => luauOf(child, depth + 1));
  switch (node.type) {
    case 'object':
    case 'array':
      return `{${children.join(',')}}`;
    case 'property':
      return `[${children[0]}]=${children[1]}`;
    case 'string':
      return `"${String(node.value).replace(/["\\]|[^ -~]/gu, escaped)}"`;
    case 'null':
      return 'nil';
    default:
      return String(node.value);
  }
}

function escaped(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
