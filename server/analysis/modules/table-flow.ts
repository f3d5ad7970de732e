import type {
  Call,
  Expression,
  FunctionExpression,
  GenericFor,
  MethodCall,
  Node,
  Table,
} from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { byChunk, type FileAnalysis } from '../file-analysis';
import { countBefore } from '../syntax-queries';
import { ANY_KEY, isAccess, keyOf, variableOf, type Name } from './access';
import { builtinCalled, callsOfBuiltin, pathOf } from './bindings';
import { RUNNERS } from './call-graph';
import { referencesToward, selvesOf } from './holders';
import { callGraphOf, outlineOf } from './outline';

/** An expression that is the followed table, holds it, or is something inside it. */
export interface Sighting {
  readonly node: Expression;
  /** The keys that lead from the expression's value to the part that is followed. */
  readonly above: readonly string[];
  /** The keys that lead from the followed table to that part. */
  readonly below: readonly string[];
  /** The length of `below` at the last shallow copy, or -1. Only what lies deeper is shared. */
  readonly copyDepth: number;
  /** Whether it has been put in another table, or made an object. */
  readonly wasStored: boolean;
  /** Whether the node is the very field that the part lies in, not some other holder of it. */
  readonly isField: boolean;
  /** Whether a computed key was taken for a named one on the way. */
  readonly isVague: boolean;
}

export interface Flow {
  /** The expressions that are the table or something inside it. */
  readonly sightings: Sighting[];
  /** Those of them that go where they cannot be followed. */
  readonly escapes: Sighting[];
  /** How the table lies in what the module returns. */
  readonly exports: Sighting[];
}

const MAX_KEYS = 5;
/** With no limit, a file of many tables and many aliases would take quadratic time. */
const MAX_STEPS = 4000;

const PASSING_BUILTINS = new Set(['table.freeze', 'assert', 'pairs', 'ipairs']);

interface FlowOptions {
  /** Whether to follow the part of the table that the keys lead to. By default, none. */
  readonly enters?: (below: readonly string[]) => boolean;
  /** Whether that part is worth following beyond the place where it is read. By default, all. */
  readonly pursues?: (below: readonly string[]) => boolean;
  /** Whether the expressions that it starts from are fields of an object or a record already. */
  readonly wasStored?: boolean;
  /** Whether to keep to a class itself. By default its objects, which show its fields, count too. */
  readonly skipsObjects?: boolean;
}

/** Follows a table forwards through one file: into locals, fields, parameters and results. */
export function flowOf(
  file: FileAnalysis,
  starts: readonly Expression[],
  options: FlowOptions = {},
): Flow {
  const { wasStored = false } = options;
  const first = { above: [], below: [], copyDepth: -1, wasStored, isField: false, isVague: false };
  return new Follower(file, options).follow(starts.map((node) => ({ ...first, node })));
}

class Follower {
  private readonly flow: Flow = { sightings: [], escapes: [], exports: [] };
  private readonly queue: Sighting[] = [];
  private readonly seen = new Map<Name | FunctionExpression, Set<string>>();

  constructor(
    private readonly file: FileAnalysis,
    private readonly options: FlowOptions,
  ) {}

  follow(starts: readonly Sighting[]): Flow {
    for (const start of starts) this.go(start, start.node);
    for (const sighting of this.queue) {
      if (sighting.above.length === 0) this.flow.sightings.push(sighting);
      const parent = this.file.parentOf(sighting.node);
      if (parent && (this.options.pursues?.(sighting.below) ?? true)) this.step(sighting, parent);
    }
    if (this.queue.length >= MAX_STEPS) this.flow.escapes.push(starts[0]);
    return this.flow;
  }

  private step(at: Sighting, parent: Node): void {
    const { node } = at;
    switch (parent.kind) {
      case 'Group':
      case 'Cast':
        return this.go(at, parent);
      case 'Member':
      case 'Index':
        if (parent.object === node)
          this.go(this.inside(at, keyOf(parent)), parent, at.above.length === 0);
        return;
      case 'Binary':
        if (parent.operator === 'or' || (parent.operator === 'and' && parent.right === node)) {
          this.go(at, parent);
        }
        return;
      case 'IfExpression':
        if (!parent.clauses.some(({ condition }) => condition === node)) this.go(at, parent);
        return;
      case 'Table':
        return this.intoLiteral(at, parent);
      case 'Local':
        return this.spread(at, parent.variables.at(parent.values.indexOf(node)));
      case 'Assignment': {
        const index = parent.values.indexOf(node);
        if (index >= 0 && index < parent.targets.length) this.store(at, parent.targets[index], []);
        return;
      }
      case 'Call':
      case 'MethodCall':
        if (parent.args.includes(node)) this.pass(at, parent);
        return;
      case 'GenericFor':
        return this.iterate(at, parent);
      case 'Return':
        return parent.values[0] === node ? this.giveBack(at) : this.escape(at);
    }
  }

  private go(at: Sighting | undefined, node: Expression, isField = false): void {
    if (at && at.above.length <= MAX_KEYS && this.queue.length < MAX_STEPS) {
      this.queue.push({ ...at, node, isField });
    }
  }

  private escape(at: Sighting): void {
    if (at.above.length === 0) this.flow.escapes.push(at);
  }

  /** What is left to follow after indexing with the key. */
  private inside(at: Sighting, key: string): Sighting | undefined {
    if (at.above.length === 0) {
      const below = [...at.below, key];
      return below.length <= MAX_KEYS && this.options.enters?.(below)
        ? { ...at, below }
        : undefined;
    }
    const [wanted, ...above] = at.above;
    if (wanted === key) return { ...at, above };
    return wanted === ANY_KEY || key === ANY_KEY ? { ...at, above, isVague: true } : undefined;
  }

  private intoLiteral(at: Sighting, literal: Table): void {
    const field = literal.fields[countBefore(literal.fields, at.node.start + 1, (one) => one) - 1];
    if (field.value === at.node) this.go(storedUnder(at, [keyOf(field)]), literal);
  }

  private store(at: Sighting, target: Expression, more: readonly string[]): void {
    if (more.length === 0 && !isAccess(target)) {
      return this.spread(at, variableOf(target) ?? pathOf(this.file, target).name);
    }
    const { root, name, keys } = pathOf(this.file, target);
    // Following `Class.__index = Class` would only go round in a circle.
    if (keys.at(-1) === '__index' && at.above.length > 0) return;
    const { slots, classes } = outlineOf(this.file);
    const variable = variableOf(root);
    const isParameter = variable?.owner.parameters.includes(variable);
    const self = variable && slots.selves.get(variable);
    const isOwn = self !== undefined || (variable && classes.byObject.has(variable));
    if (typeof name !== 'object' || (isParameter && !isOwn)) this.escape(at);
    this.spread(
      storedUnder(at, [...keys, ...more]),
      self && !self.home.owner ? self.home.name : name,
    );
  }

  /** Goes on from every use of the name, and from each `self` that is the same table. */
  private spread(at: Sighting, name: Name | undefined): void {
    if (name === undefined || !this.isNew(at, name)) return;
    const { byObject } = outlineOf(this.file).classes;
    const isSkipped = (self: Name): boolean =>
      this.options.skipsObjects === true && typeof self === 'object' && byObject.has(self);
    const selves = [...selvesOf(this.file, name)].filter(
      (self) => !isSkipped(self) && this.isNew(at, self),
    );
    for (const holder of [name, ...selves]) {
      if (this.queue.length >= MAX_STEPS) return;
      for (const reference of referencesToward(this.file, holder, at.above.at(0)))
        this.go(at, reference);
    }
  }

  private isNew(at: Sighting, holder: Name | FunctionExpression): boolean {
    const state = [at.above, at.below, at.copyDepth, at.wasStored, at.isVague].join('|');
    const states = remembered(this.seen, holder, () => new Set());
    return !states.has(state) && Boolean(states.add(state));
  }

  private pass(at: Sighting, call: Call | MethodCall): void {
    const builtin = builtinCalled(this.file, call);
    const site = builtin && !RUNNERS.has(builtin) ? undefined : callGraphOf(this.file).siteAt(call);
    if (!site && builtin) return this.passToBuiltin(at, call, builtin);
    const parameter = site?.fn.parameters[site.args.indexOf(at.node)];
    if (parameter && !sortsByType(this.file).has(parameter.owner)) this.spread(at, parameter);
    else this.escape(at);
  }

  private passToBuiltin(at: Sighting, call: Call | MethodCall, builtin: string): void {
    const isFirst = call.args[0] === at.node;
    if (builtin === 'setmetatable') return this.setMetatable(at, call, isFirst);
    if (builtin === 'table.clone') return this.go(copied(at), call);
    if (PASSING_BUILTINS.has(builtin)) return isFirst ? this.go(at, call) : undefined;
    if (builtin === 'table.create') return this.go(storedUnder(at, [ANY_KEY]), call);
    if (builtin === 'table.insert' && !isFirst) return this.store(at, call.args[0], [ANY_KEY]);
    if (!/^(table\.|print$|warn$|type|tostring$|next$|rawget$|rawlen$)/.test(builtin)) {
      this.escape(at);
    }
  }

  private setMetatable(at: Sighting, call: Call | MethodCall, isObject: boolean): void {
    if (!isObject && at.above[0] !== '__index') return;
    // What `__index` lends is shared just as the contents of a shallow copy are.
    const object = isObject ? at : copied({ ...at, above: at.above.slice(1) });
    const made = { ...object, wasStored: true };
    this.go(made, call);
    this.spread(made, variableOf(call.args[0]));
    const objectClass = outlineOf(this.file).classes.byConstructor.get(this.file.functionOf(call));
    for (const self of objectClass?.objects ?? []) this.spread(made, self);
  }

  private iterate(at: Sighting, loop: GenericFor): void {
    const copy = copyMadeBy(loop);
    if (copy) return this.store(copied(at), copy, []);
    const element = this.inside(at, ANY_KEY);
    if (element) this.spread(element, loop.variables.at(1));
  }

  private giveBack(at: Sighting): void {
    const fn = this.file.functionOf(at.node);
    if (!fn.parent) return void this.flow.exports.push(at);
    if (!this.isNew(at, fn)) return;
    const sites = callGraphOf(this.file).sitesOf(fn);
    const direct = sites.filter(({ how }) => how === 'direct');
    const isLocal = this.file.parentOf(fn)?.kind === 'LocalFunction';
    if (!isLocal || sites.length === 0 || direct.length < sites.length) this.escape(at);
    for (const { call } of direct) this.go(at, call);
  }
}

function storedUnder(at: Sighting, keys: readonly string[]): Sighting {
  return { ...at, above: [...keys, ...at.above], wasStored: true };
}

function copied(at: Sighting): Sighting {
  return at.above.length > 0 ? at : { ...at, copyDepth: at.below.length, wasStored: true };
}

/** The `copy` of `for key, value in source do copy[key] = value end`, also under one `if`. */
function copyMadeBy({ variables, body }: GenericFor): Expression | undefined {
  const [first] = body.statements;
  const isGuarded = first?.kind === 'If' && first.clauses.length === 1 && !first.otherwise;
  const statements = isGuarded ? first.clauses[0].body.statements : body.statements;
  const [statement] = statements;
  if (statements.length !== 1 || statement.kind !== 'Assignment') return undefined;
  const [target] = statement.targets;
  const isCopy =
    target.kind === 'Index' &&
    variableOf(target.key) === variables[0] &&
    variables.length > 1 &&
    variableOf(statement.values[0]) === variables[1];
  return isCopy ? target.object : undefined;
}

/** The functions that ask what type a value has, as a deep copy does. They are not followed. */
const sortsByType = byChunk(
  (file) => new Set(callsOfBuiltin(file, 'type', 'typeof').map((call) => file.functionOf(call))),
);
