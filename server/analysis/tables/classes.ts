/** Metatables, and what `self` is in a method. */
import type { Call, Expression, FunctionExpression, Node } from '../../../engine/syntax/ast';
import { addTo } from '../cache';
import { evaluate, once } from '../evaluate';
import { perFile, type FileAnalysis } from '../file-analysis';
import { perFrame, type Frame } from '../frame';
import { callsNamed, unwrapped, within } from '../syntax-queries';
import { join, NIL, optionsOfKind, type Contents, type TableValue, type Value } from '../values';
import { settledFieldOf } from './fields';

const parentsOf = perFrame(() => new Map<Contents, Value>());
const settersByFile = new WeakMap<FileAnalysis, Map<Node, Call[]>>();
const instancesByClass = perFile(() => new Map<Node, Value>());

/** The `__index` of the table's metatable. */
export function inheritedBy(table: TableValue): Value | undefined {
  const parent = once(parentsOf(table.frame), table.contents, () => {
    const setter = metatableSetterOf(table);
    if (!setter) return NIL;
    const metatables = optionsOfKind(evaluate(setter.node.args[1], setter.frame), 'table');
    return join(metatables.map((metatable) => settledFieldOf(metatable, '__index')));
  });
  return parent === NIL ? undefined : parent;
}

/** What `self` is in any run of a method: an object that the file makes of its class, or the class. */
export function receiverOf({ fn, file, closure }: Frame): Value | undefined {
  const holder = holderOf(file, fn);
  const owner = holder && closure && evaluate(holder, closure);
  if (owner?.kind !== 'table') return undefined;
  if (makesObjectsOfSelf(file, fn)) return owner;
  const objects = once(instancesByClass(file), owner.node, () => objectsOf(owner, file));
  return objects.kind === 'table' || objects.kind === 'union' ? objects : owner;
}

function objectsOf(owner: TableValue, file: FileAnalysis): Value {
  const objects = settersOf(file).flatMap((call) => {
    const metatables = optionsOfKind(file.valueOf(call.args[1]), 'table');
    const isOfClass = metatables.some((metatable) => {
      if (metatable.node === owner.node) return true;
      const parents = optionsOfKind(settledFieldOf(metatable, '__index'), 'table');
      return parents.some(({ node }) => node === owner.node);
    });
    // A table made at the top level is a subclass, which its own methods describe.
    const isObject = isOfClass && file.functionOf(call) !== file.chunk.main;
    return isObject ? optionsOfKind(file.valueOf(call.args[0]), 'table') : [];
  });
  return objects.length > 0 ? join(objects) : NIL;
}

/** The outermost caller has the last word, as a subclass's constructor does. */
function metatableSetterOf(table: TableValue): { node: Call; frame: Frame } | undefined {
  let setter: { node: Call; frame: Frame } | undefined;
  for (let frame: Frame | undefined = table.frame; frame; frame = frame.call?.frame) {
    const { file, fn } = frame;
    const node = settersOn(table.node, file).findLast((call) => file.functionOf(call) === fn);
    if (node) setter = { node, frame };
  }
  const node = settersOn(table.node, table.file).at(-1);
  return setter ?? (node && { node, frame: table.frame.toward(table.file.functionOf(node)) });
}

function settersOn(table: Node, file: FileAnalysis): readonly Call[] {
  const known = settersByFile.get(file);
  if (known) return known.get(table) ?? [];
  // It is stored before it is filled, because a constructor may be found through a metatable.
  const setters = new Map<Node, Call[]>();
  settersByFile.set(file, setters);
  for (const call of settersOf(file)) {
    for (const { node } of optionsOfKind(file.valueOf(call.args[0]), 'table'))
      addTo(setters, node, call);
  }
  return setters.get(table) ?? [];
}

const settersOf = perFile((file) =>
  callsNamed(file, 'setmetatable').filter(
    (call): call is Call =>
      call.kind === 'Call' &&
      call.args.length >= 2 &&
      file.builtinOf(call.callee) === 'setmetatable',
  ),
);

/** As `Class:new()` does with `setmetatable(object, self)`. */
function makesObjectsOfSelf(file: FileAnalysis, fn: FunctionExpression): boolean {
  return within(settersOf(file), fn).some(({ args }) => {
    const metatable = unwrapped(args[1]);
    const values =
      metatable.kind === 'Table' ? metatable.fields.map(({ value }) => value) : [metatable];
    return values.some(
      (value) => value.kind === 'LocalName' && value.variable === fn.parameters[0],
    );
  });
}

/** The table that the function is declared in. */
function holderOf(file: FileAnalysis, fn: FunctionExpression): Expression | undefined {
  const parent = file.parentOf(fn);
  if (parent?.kind === 'Table') return parent;
  const target =
    parent?.kind === 'Assignment'
      ? parent.targets.at(parent.values.indexOf(fn))
      : parent?.kind === 'FunctionDeclaration'
        ? parent.target
        : undefined;
  return target?.kind === 'Member' ? target.object : undefined;
}
