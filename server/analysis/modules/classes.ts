import type {
  Call,
  Expression,
  FunctionExpression,
  Table,
  Variable,
} from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { within, wrapped } from '../syntax-queries';
import { accessOn, nameOf, referencesTo, variableOf, writeTo } from './access';
import { builtinCalled, callsOfBuiltin, plainTable, resultsOf, sourcesOf } from './bindings';
import { guardsOf } from './guards';
import { Prototypes } from './prototypes';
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
  /** What makes the object. Undefined in a `new` that returns the class itself. */
  readonly creation: Expression | undefined;
  readonly literal: Table | undefined;
  readonly variable: Variable | undefined;
}

const CONSTRUCTOR_NAME = /^_*(new|create|make|construct)$/i;

/** The constructors and instance methods of one file. Also tells `slots` what each `self` is. */
export class Classes {
  readonly byConstructor = new Map<FunctionExpression, ObjectClass>();
  readonly byMethod = new Map<FunctionExpression, ObjectClass>();
  readonly byObject = new Map<Variable, ObjectClass>();
  readonly byTable = new Map<TopTable, ObjectClass>();
  readonly prototypes: Prototypes;
  /** The functions that call `setmetatable(object, self)`. */
  private readonly makesObjectsOfSelf = new Set<FunctionExpression>();

  constructor(
    private readonly file: FileAnalysis,
    private readonly slots: Slots,
  ) {
    this.prototypes = new Prototypes(file, slots);
    for (const call of callsOfBuiltin(file, 'setmetatable')) this.addMetatableClass(call);
    for (const fn of file.nodes('Function')) if (fn.parent) this.addConstructor(fn);
    for (const table of slots.tables) {
      // A subclass may leave the constructor to its base.
      if (table.metatable && this.prototypes.indexOf(table) === table) this.classOf([table]);
    }
    for (const objectClass of new Set(this.byTable.values())) this.addMethods(objectClass);
    this.findSelves();
  }

  private addMetatableClass(call: Call): void {
    const { file } = this;
    const fn = file.functionOf(call);
    if (!fn.parent || call.args.length < 2) return;
    // A table with functions is a subclass, not an object.
    const named = this.slots.tableOf(call.args[0]);
    if (named && this.slots.functionsIn(named).size > 0) return;
    const tables = this.prototypes.of(call.args[1]);
    if (tables.length === 0) return;
    const objectClass = this.classOf(tables);
    if (fn.isMethod && variableOf(call.args[1]) === fn.parameters[0])
      this.makesObjectsOfSelf.add(fn);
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
    const isNew = fn.debugName?.toLowerCase() === 'new';
    for (const result of resultsOf(this.file, fn)) {
      const inner = plainTable(this.file, result);
      const name = nameOf(inner);
      if (!isNew && name === undefined && inner.kind !== 'Table' && inner.kind !== 'Call') continue;
      const variable = typeof name === 'object' && name.owner === fn ? name : undefined;
      const uses = name === undefined ? [] : within(referencesTo(this.file, name), fn);
      const creation = name === variable ? result : this.creationWithoutLocal(fn, uses);
      const itself = isNew && this.classReturned(result);
      if (itself) this.register(itself, { fn, creation: undefined, literal: undefined, variable });
      if (itself || !creation) continue;
      const made = this.constructorOf(fn, variable, creation);
      const closures = this.closuresOf(made, uses);
      const objectClass =
        this.byConstructor.get(fn) ??
        this.classMadeBy(made) ??
        (made.creation && closures.length > 0 ? this.classOf([]) : undefined);
      if (!objectClass) continue;
      this.register(objectClass, made);
      for (const closure of closures) this.addMethod(objectClass, closure);
    }
  }

  /** The `{}` of a `self = {}` that lacks its `local`, and so assigns a slot on every call. */
  private creationWithoutLocal(
    fn: FunctionExpression,
    [first]: readonly Expression[],
  ): Expression | undefined {
    const write = first && writeTo(this.file, first);
    const isAlwaysRun = write && this.file.parentOf(write.statement) === fn.body;
    return isAlwaysRun && guardsOf(this.file, write.statement).length === 0
      ? write.value
      : undefined;
  }

  /** The class, when what should be a new object is the class's own table. */
  private classReturned(result: Expression): ObjectClass | undefined {
    const inner = plainTable(this.file, result);
    const isReplaced = variableOf(inner)?.isReassigned;
    const table = isReplaced ? undefined : this.prototypes.metatableNamed(inner);
    return table && this.slots.functionsIn(table).size > 0 ? this.classOf([table]) : undefined;
  }

  private classMadeBy({ creation }: Constructor): ObjectClass | undefined {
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

  private closuresOf({ literal }: Constructor, uses: readonly Expression[]): FunctionExpression[] {
    const { file } = this;
    const assigned = uses.flatMap((reference) => {
      const field = accessOn(file, reference);
      return (field && writeTo(file, field)?.value) ?? [];
    });
    const values = [...(literal?.fields ?? []).map(({ value }) => value), ...assigned];
    // A top-level function belongs to an object only if it takes one.
    return values
      .flatMap((value) => this.slots.functionNamed(value) ?? [])
      .filter((fn) => fn.parent?.parent ?? fn.parameters.at(0)?.name === 'self');
  }

  private variableSetTo(call: Call): Variable | undefined {
    const value = wrapped(this.file, call);
    const parent = this.file.parentOf(value);
    if (parent?.kind === 'Local') return parent.variables.at(parent.values.indexOf(value));
    if (parent?.kind !== 'Assignment') return undefined;
    const variable = variableOf(parent.targets.at(parent.values.indexOf(value)));
    return variable?.owner.parent ? variable : undefined;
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
        if (!self || !(this.prototypes.owners.has(self) || key.startsWith('__'))) continue;
        if (this.isCalledOnClass(fn, key, table)) this.slots.selves.set(self, table);
        else this.addMethod(objectClass, fn, self);
      }
    }
  }

  private isCalledOnClass(fn: FunctionExpression, key: string, table: TopTable): boolean {
    const made = this.byConstructor.get(fn);
    if (made?.tables.includes(table)) {
      const isMain = CONSTRUCTOR_NAME.test(key) || made.constructors.length === 1;
      if (isMain || this.makesObjectsOfSelf.has(fn)) return true;
    }
    return this.prototypes.methodsCalledOn(table).has(key);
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

  private findSelves(): void {
    const singletons = new Map<TopTable, boolean>();
    for (const [self, table] of this.prototypes.owners) {
      const isDeclared = this.file.parentOf(self.owner)?.kind === 'FunctionDeclaration';
      if (this.byObject.has(self) || self.name !== 'self' || !isDeclared) continue;
      if (remembered(singletons, table, () => this.prototypes.isSingleton(table))) {
        this.slots.selves.set(self, table);
      }
    }
  }
}
