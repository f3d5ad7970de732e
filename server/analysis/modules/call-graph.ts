import type { Call, Expression, FunctionExpression, MethodCall } from '../../../engine/syntax/ast';
import { addTo } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { callsOf, unwrapped } from '../syntax-queries';
import { isAccess, keyOf, variableOf } from './access';
import { builtinCalled, plainTable, resultsOf } from './bindings';
import { Classes } from './classes';
import { Slots, type TopTable } from './slots';

/** A call that runs a function of the same file, or is handed one. */
interface CallSite {
  readonly call: Call | MethodCall;
  readonly fn: FunctionExpression;
  /** By parameter, so a receiver comes first. Empty for a callback. */
  readonly args: readonly Expression[];
  readonly how: 'direct' | 'protected' | 'spawned' | 'callback';
}

interface Runner {
  readonly how: CallSite['how'];
  readonly functionAt: number;
  readonly argumentsFrom: number;
}

const PROTECTS: Runner = { how: 'protected', functionAt: 0, argumentsFrom: 1 };
const SPAWNS: Runner = { how: 'spawned', functionAt: 0, argumentsFrom: 1 };
const DELAYS: Runner = { how: 'spawned', functionAt: 1, argumentsFrom: 2 };

/** The builtins that run a function which they are given. */
export const RUNNERS: ReadonlyMap<string | undefined, Runner> = new Map([
  ['pcall', PROTECTS],
  ['ypcall', PROTECTS],
  ['xpcall', { ...PROTECTS, argumentsFrom: 2 }],
  ['spawn', SPAWNS],
  ['task.spawn', SPAWNS],
  ['task.defer', SPAWNS],
  ['coroutine.wrap', SPAWNS],
  ['delay', DELAYS],
  ['task.delay', DELAYS],
]);

/** Which of a file's functions run which. */
export class CallGraph {
  private readonly sitesByFunction = new Map<FunctionExpression, CallSite[]>();
  private readonly sitesByCall = new Map<Expression, CallSite>();
  private readonly callees = new Map<FunctionExpression, FunctionExpression[]>();

  constructor(
    private readonly file: FileAnalysis,
    private readonly slots: Slots,
    private readonly classes: Classes,
  ) {
    for (const call of callsOf(file)) this.addCall(call);
    for (const fn of file.nodes('Function')) {
      if (fn.parent?.parent) addTo(this.callees, fn.parent, fn);
      if (fn.parent) this.addReturnedFunctions(fn);
    }
  }

  sitesOf(fn: FunctionExpression): readonly CallSite[] {
    return this.sitesByFunction.get(fn) ?? [];
  }

  /** What the call runs, itself or through a builtin such as `pcall`. */
  siteAt(call: Expression): CallSite | undefined {
    return this.sitesByCall.get(call);
  }

  /** Each function that the roots may run or make, with the first root that leads to it. */
  reachedFrom(
    roots: Iterable<FunctionExpression>,
    enters: (fn: FunctionExpression) => boolean = () => true,
  ): Map<FunctionExpression, FunctionExpression> {
    const reached = new Map([...roots].map((root) => [root, root]));
    for (const [fn, root] of reached) {
      for (const callee of this.callees.get(fn) ?? []) {
        if (!reached.has(callee) && enters(callee)) reached.set(callee, root);
      }
    }
    return reached;
  }

  /** The functions that the module returns, by themselves or in its tables. */
  exportedFunctions(): Set<FunctionExpression> {
    const { file, slots } = this;
    const values = resultsOf(file, file.chunk.main).flatMap((result) => {
      const inner = plainTable(file, result);
      return inner.kind === 'Call' ? inner.args : inner;
    });
    const functions = new Set(values.flatMap((value) => slots.functionNamed(value) ?? []));
    const tables = new Set(values.flatMap((value) => slots.tableOf(value) ?? []));
    for (const table of tables) {
      for (const fn of slots.functionsIn(table).values()) functions.add(fn);
      for (const field of table.fields.values()) if (field.table) tables.add(field.table);
      for (const fn of this.metamethodsOf(table)) functions.add(fn);
    }
    return functions;
  }

  private metamethodsOf({ metatable }: TopTable): FunctionExpression[] {
    const literal = metatable && unwrapped(metatable);
    if (literal?.kind === 'Table') {
      return literal.fields.flatMap(({ value }) => this.slots.functionNamed(value) ?? []);
    }
    const named = metatable && this.slots.tableOf(metatable);
    return named ? [...this.slots.functionsIn(named).values()] : [];
  }

  /** Whoever calls the function can also call those that it returns. */
  private addReturnedFunctions(fn: FunctionExpression): void {
    for (const result of resultsOf(this.file, fn)) {
      const values = result.kind === 'Table' ? result.fields.map(({ value }) => value) : [result];
      for (const value of values) {
        const isTopLevel = value.kind === 'LocalName' && !value.variable.owner.parent;
        const returned = isTopLevel ? this.functionNamed(value) : undefined;
        if (returned) addTo(this.callees, fn, returned);
      }
    }
  }

  private addCall(call: Call | MethodCall): void {
    const site = this.siteOf(call);
    if (site) {
      this.sitesByCall.set(call, site);
      this.add(site);
    }
    for (const argument of call.args) {
      const fn = this.functionNamed(argument);
      if (fn && fn !== site?.fn) this.add({ call, fn, args: [], how: 'callback' });
    }
  }

  private siteOf(call: Call | MethodCall): CallSite | undefined {
    if (call.kind === 'MethodCall') {
      const fn = this.methodOf(call.object, call.name.name);
      return fn && { call, fn, args: [call.object, ...call.args], how: 'direct' };
    }
    const runner = RUNNERS.get(builtinCalled(this.file, call));
    const callee = runner ? call.args.at(runner.functionAt) : call.callee;
    const fn = callee && this.functionNamed(callee);
    return (
      fn && { call, fn, args: call.args.slice(runner?.argumentsFrom), how: runner?.how ?? 'direct' }
    );
  }

  private add(site: CallSite): void {
    addTo(this.sitesByFunction, site.fn, site);
    addTo(this.callees, this.file.functionOf(site.call), site.fn);
  }

  private functionNamed(node: Expression): FunctionExpression | undefined {
    const inner = unwrapped(node);
    if (isAccess(inner)) return this.methodOf(inner.object, keyOf(inner));
    const mayBeFunction = ['Function', 'LocalName', 'GlobalName'].includes(inner.kind);
    return mayBeFunction ? this.slots.functionNamed(inner) : undefined;
  }

  private methodOf(object: Expression, key: string): FunctionExpression | undefined {
    const self = variableOf(object);
    const table = this.slots.tableOf(object) ?? this.classes.prototypes.metatableNamed(object);
    const tables = (self && this.classes.byObject.get(self)?.tables) ?? (table ? [table] : []);
    for (const candidate of tables) {
      const fn = this.slots.functionsIn(candidate).get(key);
      if (fn) return fn;
    }
    return undefined;
  }
}
