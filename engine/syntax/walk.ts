import type { Node } from './ast';

/** Visits the node and all below it in source order. Return false to skip a node's children. */
export function walk(root: Node, visit: (node: Node, parent: Node | undefined) => unknown): void {
  let parent: Node | undefined;
  const enter = (node: Node): void => {
    if (visit(node, parent) === false) return;
    const outer = parent;
    parent = node;
    forEachChild(node, enter);
    parent = outer;
  };
  enter(root);
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** Visits the node's children in source order. Types are no nodes, and are not visited. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case 'Block':
      return each(node.statements, visit);
    case 'Local':
    case 'Return':
      return each(node.values, visit);
    case 'LocalFunction':
      return visit(node.value);
    case 'FunctionDeclaration':
    case 'CompoundAssignment':
      visit(node.target);
      return visit(node.value);
    case 'Assignment':
      each(node.targets, visit);
      return each(node.values, visit);
    case 'CallStatement':
      return visit(node.call);
    case 'Do':
    case 'Function':
      return visit(node.body);
    case 'If':
    case 'IfExpression':
      for (const clause of node.clauses) {
        visit(clause.condition);
        visit('body' in clause ? clause.body : clause.value);
      }
      return node.otherwise && visit(node.otherwise);
    case 'While':
      visit(node.condition);
      return visit(node.body);
    case 'Repeat':
      visit(node.body);
      return visit(node.condition);
    case 'NumericFor':
      visit(node.from);
      visit(node.to);
      if (node.step) visit(node.step);
      return visit(node.body);
    case 'GenericFor':
      each(node.values, visit);
      return visit(node.body);
    case 'ErrorStatement':
    case 'Interpolation':
      return each(node.expressions, visit);
    case 'Member':
      return visit(node.object);
    case 'Index':
      visit(node.object);
      return visit(node.key);
    case 'Call':
      visit(node.callee);
      return each(node.args, visit);
    case 'MethodCall':
      visit(node.object);
      return each(node.args, visit);
    case 'Table':
      for (const { key, value } of node.fields) {
        if (key) visit(key);
        visit(value);
      }
      return;
    case 'Unary':
      return visit(node.operand);
    case 'Binary':
      visit(node.left);
      return visit(node.right);
    case 'Concat':
      return each(node.operands, visit);
    case 'Group':
    case 'Cast':
      return visit(node.inner);
  }
}

function each(nodes: readonly Node[], visit: (child: Node) => void): void {
  for (const node of nodes) visit(node);
}
