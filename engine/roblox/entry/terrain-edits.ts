/** Tells from the syntax alone which code edits terrain. */
import type { FunctionExpression, Node } from '../../syntax/ast';
import { walk } from '../../syntax/walk';

const EDITS = /^(Fill[A-Z]\w+|WriteVoxel\w+|ReplaceMaterial|PasteRegion|SetCells?|Clear)$/;

export const isTerrainEdit = (node: Node): boolean =>
  node.kind === 'MethodCall' && EDITS.test(node.name.name);

/** The names of the functions that edit terrain, themselves or through each other. */
export function namesThatEdit(functions: ReadonlyMap<string, FunctionExpression>): Set<string> {
  const editors = new Set<string>();
  const usersByName = new Map(Array.from(functions.keys(), (name) => [name, new Set<string>()]));
  for (const [name, body] of functions) {
    walk(body, (node) => {
      if (isTerrainEdit(node)) editors.add(name);
      if (node.kind === 'LocalName') usersByName.get(node.variable.name)?.add(name);
      if (node.kind === 'GlobalName') usersByName.get(node.name)?.add(name);
    });
  }
  for (const editor of editors) for (const user of usersByName.get(editor) ?? []) editors.add(user);
  return editors;
}
