import type { Call, Chunk, Expression, MethodCall, Variable } from '../syntax/ast';
import { bytesToText } from '../syntax/bytes';
import { walk } from '../syntax/walk';
import { childNamed, type Project, type ProjectNode } from './tree';

export interface Require {
  readonly call: Call;
  /** The module that it loads, where that shows without running the script. */
  readonly target: ProjectNode | undefined;
}

/** The file's `require` calls, in source order. */
export function requiresOf(project: Project, file: string, chunk: Chunk): Require[] {
  const uses = chunk.globals.get('require');
  if (!uses) return [];
  const script = project.nodeOf(file);
  const paths = new InstancePaths(project.tree, script);
  const requires: Require[] = [];
  let lastUse = uses[uses.length - 1].start;
  walk(chunk.main, (node) => {
    // Most scripts require at their top, and the rest need not be walked.
    if (node.start > lastUse) return false;
    if (node.kind === 'Local') {
      node.variables.forEach((variable, index) => {
        if (paths.bind(variable, node.values.at(index)) !== REQUIRE) return;
        lastUse = Math.max(lastUse, variable.references.at(-1)?.start ?? 0);
      });
    } else if (
      node.kind === 'Call' &&
      node.args.length > 0 &&
      paths.valueOf(node.callee) === REQUIRE
    ) {
      const argument = paths.valueOf(node.args[0]);
      const found = typeof argument === 'string' ? project.resolve(script, argument) : argument;
      const isModule =
        typeof found === 'object' && 'file' in found && found.className === 'ModuleScript';
      requires.push({ call: node, target: isModule ? found : undefined });
    }
    return true;
  });
  return requires;
}

const REQUIRE = Symbol('require');
type Known = ProjectNode | string | typeof REQUIRE | undefined;

/** Evaluates the few kinds of expression that lead through the instance tree. */
class InstancePaths {
  private readonly locals = new Map<Variable, Known>();

  constructor(
    private readonly game: ProjectNode,
    private readonly script: ProjectNode,
  ) {}

  bind(variable: Variable, expression: Expression | undefined): Known {
    const value = expression && !variable.isReassigned ? this.valueOf(expression) : undefined;
    if (value !== undefined) this.locals.set(variable, value);
    return value;
  }

  valueOf(expression: Expression): Known {
    switch (expression.kind) {
      case 'String':
        return bytesToText(expression.value);
      case 'LocalName':
        return this.locals.get(expression.variable);
      case 'GlobalName':
        return this.global(expression.name);
      case 'Group':
      case 'Cast':
        return this.valueOf(expression.inner);
      case 'Binary':
        return expression.operator === 'or' ? this.valueOf(expression.left) : undefined;
      case 'Member':
        return member(this.valueOf(expression.object), expression.name.name);
      case 'Index':
        return member(this.valueOf(expression.object), this.valueOf(expression.key));
      case 'MethodCall':
        return this.methodResult(expression);
      default:
        return undefined;
    }
  }

  private global(name: string): Known {
    if (name === 'require') return REQUIRE;
    if (name === 'script') return this.script;
    if (name === 'game' || name === 'Game') return this.game;
    return name === 'workspace' || name === 'Workspace'
      ? childNamed(this.game, 'Workspace')
      : undefined;
  }

  private methodResult({ object, name, args }: MethodCall): Known {
    const node = this.valueOf(object);
    if (typeof node !== 'object' || args.length === 0) return undefined;
    const wanted = this.valueOf(args[0]);
    if (typeof wanted !== 'string') return undefined;
    switch (name.name) {
      case 'WaitForChild':
      case 'FindFirstChild':
        return childNamed(node, wanted);
      case 'GetService':
      case 'FindFirstChildOfClass':
        return node.children.find(({ className }) => className === wanted);
      case 'FindFirstAncestor':
        return ancestorsOf(node).find((ancestor) => ancestor.name === wanted);
      case 'FindFirstAncestorOfClass':
      case 'FindFirstAncestorWhichIsA':
        return ancestorsOf(node).find(({ className }) => className === wanted);
      default:
        return undefined;
    }
  }
}

function member(node: Known, name: Known): Known {
  if (typeof node !== 'object' || typeof name !== 'string') return undefined;
  if (name === 'Name') return node.name;
  return name === 'Parent' ? node.parent : childNamed(node, name);
}

function ancestorsOf({ parent }: ProjectNode): ProjectNode[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}
