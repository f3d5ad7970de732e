import type {
  Call,
  Expression,
  FunctionExpression,
  Table,
  Variable,
} from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { unwrapped, wrapped } from '../syntax-queries';
import { accessOn, keyOf, referencesTo, variableOf, writeTo } from './access';
import {
  builtinCalled,
  callsOfBuiltin,
  plainTable,
  resolved,
  resultsOf,
  sourcesOf,
} from './bindings';
import { Slots, type TopTable } from './slots';

/** One kind of object that the file makes, with a metatable or out of closures. */
export interface ObjectClass {
  /** Where its objects find what they lack: the class's table, then those of its bases. */
  readonly tables: readonly TopTable[];
  readonly constructors: Constructor[];
  readonly methods: Set<FunctionExpression>;
  /** Each method's `self`, and the local that holds the new object in each constructor. */
  readonly objects: Set<Variable>;
}

export interface Constructor {
  readonly fn: FunctionExpression;
  /** What makes the object. Undefined in a `Class:new()` that returns the class itself. */
  readonly creation: Expression | undefined;
  readonly literal: Table | undefined;
  readonly variable: Variable | undefined;
}

const CONSTRUCTOR_NAME = /^_*(new|create|make|construct)/i;

/** The constructors and instance methods of one file. Also tells `slots` what each `self` is. */
export class Classes {
  readonly byConstructor = new Map<FunctionExpression, ObjectClass>();
  readonly byMethod = new Map<FunctionExpression, ObjectClass>();
  readonly byObject = new Map<Variable, ObjectClass>();
  readonly byTable = new Map<TopTable, ObjectClass>();
  /** The table that each function with a `self` is a field of. */
  private readonly owners = new Map<Variable, TopTable>();
  private readonly calledMethods = new Map<TopTable, Set<string>>();

  constructor(
    private readonly file: FileAnalysis,
    private readonly slots: Slots,
  ) {
    this.findOwners();
    for (const call of callsOfBuiltin(file, 'setmetatable')) this.addMetatableClass(call);
    for (const fn of file.nodes('Function')) if (fn.parent) this.addConstructor(fn);
    for (const table of slots.tables) {
      // A subclass may leave the constructor to its base.
      if (table.metatable && this.indexOf(table) === table) this.classOf([table]);
    }
    for (const objectClass of new Set(this.byTable.values())) this.addMethods(objectClass);
    this.findSelves();
  }

  /** The table that the expression is when it is used as a metatable: `Class`, or `self`. */
  metatableNamed(node: Expression): TopTable | undefined {
    const self = variableOf(node);
    return this.slots.tableOf(node) ?? (self && this.owners.get(self));
  }

  private findOwners(): void {
    for (const table of this.slots.tables) {
      for (const fn of this.slots.functionsIn(table).values()) {
        const self = fn.parameters.at(0);
        if (self && isSelf(self, table) && !this.owners.has(self)) this.owners.set(self, table);
      }
    }
  }

  private addMetatableClass(call: Call): void {
    const { file } = this;
    const fn = file.functionOf(call);
    if (!fn.parent || call.args.length < 2) return;
    // A table with functions is a subclass, not an object.
    const named = this.slots.tableOf(call.args[0]);
    if (named && this.slots.functionsIn(named).size > 0) return;
    const tables = this.prototypesOf(call.args[1]);
    if (tables.length === 0) return;
    const objectClass = this.classOf(tables);
    const variable = (named ? undefined : variableOf(call.args[0])) ?? this.variableSetTo(call);
    if (variable) this.addObject(objectClass, variable);
    const isReturned = resultsOf(file, fn).some((result) =>
      variable ? variableOf(plainTable(file, result)) === variable : result.start <= call.start,
    );
    if (isReturned || CONSTRUCTOR_NAME.test(fn.debugName ?? '')) {
      this.register(objectClass, this.constructorOf(fn, variable, call));
    }
  }

  /** The constructors that set no metatable of a class: they add closures, copy or delegate. */
  private addConstructor(fn: FunctionExpression): void {
    for (const result of resultsOf(this.file, fn)) {
      const variable = variableOf(plainTable(this.file, result));
      if (variable && variable.owner !== fn) continue;
      const made = this.constructorOf(fn, variable, result);
      const closures = this.closuresOf(made);
      const objectClass =
        this.byConstructor.get(fn) ??
        this.classMadeBy(made) ??
        (made.creation && closures.length > 0 ? this.classOf([]) : undefined);
      if (!objectClass) continue;
      this.register(objectClass, made);
      for (const closure of closures) this.addMethod(objectClass, closure);
    }
  }

  private classMadeBy({ fn, creation, variable }: Constructor): ObjectClass | undefined {
    const owner = variable && this.owners.get(variable);
    if (owner && !creation)
      return /^new$/i.test(fn.debugName ?? '') ? this.classOf([owner]) : undefined;
    const call = creation && plainTable(this.file, creation);
    if (call?.kind !== 'Call') return undefined;
    const callee = this.slots.functionNamed(call.callee);
    if (callee) return this.byConstructor.get(callee);
    const isClone = builtinCalled(this.file, call) === 'table.clone' && call.args.length > 0;
    const prototype = isClone ? this.slots.tableOf(call.args[0]) : undefined;
    return prototype && this.slots.functionsIn(prototype).size > 0
      ? this.classOf([prototype])
      : undefined;
  }

  private constructorOf(
    fn: FunctionExpression,
    variable: Variable | undefined,
    fallback: Expression,
  ): Constructor {
    const source = variable ? sourcesOf(this.file, variable).at(0) : fallback;
    const inner = source && plainTable(this.file, source);
    const isFresh = inner && ['Table', 'Call', 'MethodCall', 'Binary'].includes(inner.kind);
    const literal = inner?.kind === 'Table' ? inner : undefined;
    return { fn, creation: isFresh ? source : undefined, literal, variable };
  }

  private closuresOf({ literal, variable }: Constructor): FunctionExpression[] {
    const { file } = this;
    const assigned = (variable?.references ?? []).flatMap((reference) => {
      const field = accessOn(file, reference);
      return (field && writeTo(file, field)?.value) ?? [];
    });
    const values = [...(literal?.fields ?? []).map(({ value }) => value), ...assigned];
    return values.flatMap((value) => this.slots.functionNamed(value) ?? []);
  }

  private variableSetTo(call: Call): Variable | undefined {
    const value = wrapped(this.file, call);
    const parent = this.file.parentOf(value);
    if (parent?.kind === 'Local') return parent.variables.at(parent.values.indexOf(value));
    if (parent?.kind !== 'Assignment') return undefined;
    const variable = variableOf(parent.targets.at(parent.values.indexOf(value)));
    return variable?.owner.parent ? variable : undefined;
  }

  /** The metatable, what its `__index` names, and so on up the bases. */
  private prototypesOf(metatable: Expression): TopTable[] {
    const tables = new Set(this.tablesBehind(metatable));
    for (const table of tables) {
      for (const base of table.metatable ? this.tablesBehind(table.metatable) : []) {
        tables.add(base);
      }
    }
    return [...tables];
  }

  private tablesBehind(metatable: Expression): TopTable[] {
    const named = this.metatableNamed(metatable);
    if (named) return [this.indexOf(named) ?? named, named];
    const literal = resolved(this.file, metatable);
    const index = literal.kind === 'Table' && literal.fields.find((f) => keyOf(f) === '__index');
    const table = index ? this.metatableNamed(index.value) : undefined;
    return table ? [table] : [];
  }

  private indexOf(table: TopTable): TopTable | undefined {
    return table.fields.get('__index')?.table;
  }

  private classOf(tables: readonly TopTable[]): ObjectClass {
    const make = (): ObjectClass => ({
      tables,
      constructors: [],
      methods: new Set(),
      objects: new Set(),
    });
    return tables.length === 0 ? make() : remembered(this.byTable, tables[0], make);
  }

  private register(objectClass: ObjectClass, made: Constructor): void {
    if (this.byConstructor.has(made.fn)) return;
    objectClass.constructors.push(made);
    this.byConstructor.set(made.fn, objectClass);
    if (made.variable && made.creation) this.addObject(objectClass, made.variable);
  }

  private addMethods(objectClass: ObjectClass): void {
    for (const table of objectClass.tables) {
      for (const [key, fn] of this.slots.functionsIn(table)) {
        const self = fn.parameters.at(0);
        if (!self || !(this.owners.has(self) || key.startsWith('__'))) continue;
        if (this.isCalledOnClass(fn, key, table)) this.slots.selves.set(self, table);
        else this.addMethod(objectClass, fn, self);
      }
    }
  }

  private isCalledOnClass(fn: FunctionExpression, key: string, table: TopTable): boolean {
    const made = this.byConstructor.get(fn)?.tables.includes(table);
    if (made && CONSTRUCTOR_NAME.test(key)) return true;
    if (made && this.byConstructor.get(fn)?.constructors.length === 1) return true;
    return this.methodsCalledOn(table).has(key);
  }

  private methodsCalledOn(table: TopTable): Set<string> {
    return remembered(this.calledMethods, table, () => {
      const references = table.home.owner ? [] : referencesTo(this.file, table.home.name);
      const calls = references.flatMap((reference) => {
        const parent = this.file.parentOf(reference);
        return parent?.kind === 'MethodCall' && unwrapped(parent.object) === reference
          ? parent
          : [];
      });
      return new Set(calls.map((call) => call.name.name));
    });
  }

  private addMethod(objectClass: ObjectClass, fn: FunctionExpression, known?: Variable): void {
    objectClass.methods.add(fn);
    if (!this.byMethod.has(fn)) this.byMethod.set(fn, objectClass);
    const self = known ?? fn.parameters.slice(0, 1).find(({ name }) => name === 'self');
    if (self) this.addObject(objectClass, self);
  }

  private addObject(objectClass: ObjectClass, variable: Variable): void {
    objectClass.objects.add(variable);
    if (!this.byObject.has(variable)) this.byObject.set(variable, objectClass);
  }

  /** In a table that is no class, `self` is the table, unless it looks like another file's class. */
  private findSelves(): void {
    for (const [self, table] of this.owners) {
      if (this.byObject.has(self) || self.name !== 'self' || !table.literal) continue;
      const isDeclared = this.file.parentOf(self.owner)?.kind === 'FunctionDeclaration';
      const mayBeClass = table.fields.has('__index') || !self.owner.isMethod;
      const isPlain = self.owner.isMethod ? !mayBeClass : isDeclared && this.makesNothing(table);
      if (isPlain || this.methodsCalledOn(table).size > 0) this.slots.selves.set(self, table);
    }
  }

  private makesNothing(table: TopTable): boolean {
    return !['__index', 'new', 'New', 'create'].some((key) => table.fields.has(key));
  }
}

/** A first parameter that takes the object: `self`, or one named or typed after the class. */
function isSelf({ name, annotation }: Variable, table: TopTable): boolean {
  const className = table.home.label.toLowerCase();
  if (name === 'self' || name === 'this' || name.toLowerCase() === className) return true;
  return annotation?.kind === 'NamedType' && annotation.name.toLowerCase() === className;
}
