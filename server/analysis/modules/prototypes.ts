import type { Expression, FunctionExpression, Variable } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { within } from '../syntax-queries';
import { keyOf, referencesTo, variableOf } from './access';
import { builtinCalled, resolved } from './bindings';
import { Slots, type TopTable } from './slots';

/** The top-level tables that hold methods, and which of them a metatable leads to. */
export class Prototypes {
  /** For the `self` of each method, the table that the method is a field of. */
  readonly owners = new Map<Variable, TopTable>();
  private readonly calledMethods = new Map<TopTable, Set<string>>();

  constructor(
    private readonly file: FileAnalysis,
    private readonly slots: Slots,
  ) {
    for (const table of slots.tables) {
      for (const fn of slots.functionsIn(table).values()) {
        const self = fn.parameters.at(0);
        if (self && isSelf(self, table) && !this.owners.has(self)) this.owners.set(self, table);
      }
      const called = this.callMetamethodOf(table)?.parameters.at(0);
      if (called) this.owners.set(called, table);
    }
  }

  /** The table that the expression is when it is used as a metatable: `Class`, or `self`. */
  metatableNamed(node: Expression): TopTable | undefined {
    const self = variableOf(node);
    return this.slots.tableOf(node) ?? (self && this.owners.get(self));
  }

  /** The metatable, what its `__index` names, and so on up the bases. */
  of(metatable: Expression): TopTable[] {
    const tables = new Set(this.tablesBehind(metatable));
    for (const table of tables) {
      for (const base of table.metatable ? this.tablesBehind(table.metatable) : []) {
        tables.add(base);
      }
    }
    return [...tables];
  }

  indexOf(table: TopTable): TopTable | undefined {
    return table.fields.get('__index')?.table;
  }

  methodsCalledOn(table: TopTable): Set<string> {
    return remembered(this.calledMethods, table, () => {
      const calls = this.referencesToTable(table).flatMap((reference) => {
        const parent = this.file.parentOf(reference);
        return parent?.kind === 'MethodCall' && parent.object === reference ? parent : [];
      });
      return new Set(calls.map((call) => call.name.name));
    });
  }

  /** Whether `self` in its methods is the table, and not an object that is made out of sight. */
  isSingleton(table: TopTable): boolean {
    const keys = [...this.slots.functionsIn(table).keys()];
    if (!table.literal || keys.some((key) => /^new$/i.test(key))) return false;
    if (this.methodsCalledOn(table).size > 0) return true;
    // A library that is handed the table while the module loads may make a class of it.
    const isHandedOver = this.referencesToTable(table).some((reference) => {
      const call = this.file.parentOf(reference);
      const isArgument = call?.kind === 'Call' && !builtinCalled(this.file, call);
      return isArgument && !this.file.functionOf(call).parent;
    });
    return !isHandedOver && !table.fields.has('__index');
  }

  /** `Class(…)` runs this with the class as its first argument. */
  private callMetamethodOf({ metatable }: TopTable): FunctionExpression | undefined {
    const fields = metatable?.kind === 'Table' ? metatable.fields : [];
    const value = fields.find((field) => keyOf(field) === '__call')?.value;
    return value?.kind === 'Function' ? value : undefined;
  }

  private tablesBehind(metatable: Expression): TopTable[] {
    const named = this.metatableNamed(metatable);
    if (named) return [this.indexOf(named) ?? named, named];
    const literal = resolved(this.file, metatable);
    const fields = literal.kind === 'Table' ? literal.fields : [];
    const index = fields.find((field) => keyOf(field) === '__index');
    // With `__newindex` beside an `__index` function it is a proxy, which has no data of its own.
    const isProxy =
      index?.value.kind === 'Function' && fields.some((f) => keyOf(f) === '__newindex');
    return index && !isProxy ? this.tablesLentBy(index.value) : [];
  }

  /** The table that an `__index` is, or those that an `__index` function looks keys up in. */
  private tablesLentBy(index: Expression): TopTable[] {
    const lookUps = index.kind === 'Function' ? within(this.file.nodes('Index'), index) : undefined;
    const tables = lookUps?.map(({ object }) => object) ?? [index];
    return tables.flatMap((table) => this.metatableNamed(table) ?? []);
  }

  private referencesToTable({ home }: TopTable): readonly Expression[] {
    return home.owner ? [] : referencesTo(this.file, home.name);
  }
}

/** A first parameter that takes the object: `self`, or one named or typed after the class. */
function isSelf({ name, annotation }: Variable, table: TopTable): boolean {
  const className = table.home.label.toLowerCase();
  if (name === 'self' || name === 'this' || name.toLowerCase() === className) return true;
  return annotation?.kind === 'NamedType' && annotation.name.toLowerCase() === className;
}
