import type {
  Expression,
  FunctionExpression,
  Span,
  Table,
  Variable,
} from '../../../engine/syntax/ast';
import { bytesToText } from '../../../engine/syntax/bytes';
import { remembered } from '../cache';
import type { FileAnalysis } from '../file-analysis';
import { unwrapped } from '../syntax-queries';
import { ANY_KEY, calledName, isAccess, keyOf, nameOf, type Name } from './access';
import {
  builtinCalled,
  callsOfBuiltin,
  initialOf,
  MAX_ALIASES,
  plainTable,
  resolved,
  resultsOf,
} from './bindings';

/** A top-level local or global, or a field of a top-level table. Each side has one of it. */
export interface Slot {
  /** As a user would write it: `glow`, `Weather.wind`. */
  readonly label: string;
  /** The local or global, or the field's key. */
  readonly name: Name;
  readonly owner: TopTable | undefined;
  /** Where the top level declares or first assigns it. */
  declaration?: Span;
  initial?: Expression;
  /** The table that it starts as. Several slots may name one table. */
  table?: TopTable;
}

/** A table that is made once, while the module loads. */
export interface TopTable {
  /** The first slot to hold it. */
  readonly home: Slot;
  /** Undefined when the table comes from a call, and so is not built in this file. */
  readonly literal: Table | undefined;
  readonly fields: Map<string, Slot>;
  /** What the top level passes to `setmetatable` for it. */
  metatable?: Expression;
  isFrozen: boolean;
}

/** Knit's way to declare a singleton, which gives back the table that it is handed. */
const SERVICE_DECLARATION = /^Create(Service|Controller)$/;

/** The slots of one file, and which of them an expression names. */
export class Slots {
  /** What the module returns, unless its `return`s give different tables. */
  readonly returned: Slot | undefined;
  readonly tables: TopTable[] = [];
  /** The `self` of each method that is called on a top-level table itself. */
  readonly selves = new Map<Variable, TopTable>();
  private readonly named = new Map<Name, Slot>();
  private readonly byLiteral = new Map<Expression, TopTable>();
  private readonly functionsByTable = new Map<TopTable, Map<string, FunctionExpression>>();

  constructor(private readonly file: FileAnalysis) {
    this.declareTopLevel();
    const results = resultsOf(file, file.chunk.main).map((result) => {
      const slot: Slot = { label: file.node.name, name: '', owner: undefined };
      this.declare(slot, result, result);
      return slot;
    });
    this.returned = results.every(({ table }) => table === results[0].table)
      ? results.at(0)
      : undefined;
    this.noteMetatablesAndFreezes();
  }

  get exported(): TopTable | undefined {
    return this.returned?.table;
  }

  slotOf(node: Expression, aliases = 0): Slot | undefined {
    const inner = unwrapped(node);
    if (!isAccess(inner)) {
      const name = nameOf(inner);
      return name === undefined ? undefined : this.slotNamed(name);
    }
    const key = keyOf(inner);
    const table = key === ANY_KEY ? undefined : this.tableOf(inner.object, aliases);
    return table && this.fieldOf(table, key);
  }

  /** The top-level table that the expression is, by any of its names. */
  tableOf(node: Expression, aliases = 0): TopTable | undefined {
    const inner = unwrapped(node);
    if (inner.kind === 'Table') return this.byLiteral.get(inner);
    if (inner.kind !== 'LocalName' || !inner.variable.owner.parent) {
      return this.slotOf(inner, aliases)?.table;
    }
    const { variable } = inner;
    if (variable.isReassigned) return undefined;
    const initial = initialOf(this.file, variable);
    if (!initial) return this.selves.get(variable);
    const source = plainTable(this.file, initial);
    return aliases < MAX_ALIASES ? this.tableOf(source, aliases + 1) : undefined;
  }

  /** The function that the expression names, if it is written in this file. */
  functionNamed(node: Expression): FunctionExpression | undefined {
    let current: Expression | undefined = node;
    for (let aliases = 0; current && aliases < MAX_ALIASES; aliases++) {
      const inner: Expression = resolved(this.file, current);
      if (inner.kind === 'Function') return inner;
      current = this.slotOf(inner)?.initial;
    }
    return undefined;
  }

  functionsIn(table: TopTable): ReadonlyMap<string, FunctionExpression> {
    return remembered(this.functionsByTable, table, () => {
      const functions = new Map<string, FunctionExpression>();
      for (const [key, { initial }] of table.fields) {
        const fn = initial && this.functionNamed(initial);
        if (fn) functions.set(key, fn);
      }
      return functions;
    });
  }

  fieldOf(owner: TopTable, key: string): Slot {
    return remembered(owner.fields, key, () => ({
      label: `${owner.home.label}.${bytesToText(key)}`,
      name: key,
      owner,
    }));
  }

  /** The slot that the keys lead to from what the module returns. */
  exportedSlot(keys: readonly string[]): Slot | undefined {
    let slot = this.returned;
    for (const key of keys) {
      if (!slot?.table || key === ANY_KEY) return undefined;
      slot = this.fieldOf(slot.table, key);
    }
    return slot;
  }

  declaredAt(offset: number): Slot | undefined {
    const fields = this.tables.flatMap((table) => [...table.fields.values()]);
    return [...this.named.values(), ...fields].find(
      ({ declaration }) => declaration && declaration.start <= offset && offset <= declaration.end,
    );
  }

  private slotNamed(name: Name): Slot | undefined {
    if (typeof name !== 'string') return this.named.get(name);
    return remembered(this.named, name, () => ({ label: name, name, owner: undefined }));
  }

  private declareTopLevel(): void {
    const { file } = this;
    const statements = [
      ...file.nodes('Local').filter(({ variables }) => !variables.at(0)?.owner.parent),
      ...file.nodes('LocalFunction').filter(({ variable }) => !variable.owner.parent),
      ...file.nodes('FunctionDeclaration').filter(({ value }) => !value.parent?.parent),
      ...file.nodes('Assignment').filter((node) => !file.functionOf(node).parent),
    ];
    for (const node of statements.sort((a, b) => a.start - b.start)) {
      if (node.kind === 'Local') {
        node.variables.forEach((variable, at) => this.declareLocal(variable, node.values.at(at)));
      } else if (node.kind === 'LocalFunction') {
        this.declareLocal(node.variable, node.value);
      } else if (node.kind === 'FunctionDeclaration') {
        this.declare(this.slotOf(node.target), node.target, node.value);
      } else {
        node.targets.forEach((target, at) =>
          this.declare(this.slotOf(target), target, node.values.at(at)),
        );
      }
    }
  }

  private declareLocal(variable: Variable, initial: Expression | undefined): void {
    const slot = { label: variable.name, name: variable, owner: undefined };
    this.named.set(variable, slot);
    this.declare(slot, variable, initial);
  }

  private declare(slot: Slot | undefined, { start, end }: Span, initial?: Expression): void {
    if (!slot || slot.initial) return;
    slot.declaration ??= { start, end };
    slot.initial = initial;
    slot.table = initial && this.tableFrom(initial, slot);
  }

  private tableFrom(initial: Expression, home: Slot): TopTable | undefined {
    const inner = plainTable(this.file, initial);
    if (inner.kind === 'Table') return this.build(inner, home);
    if (inner.kind !== 'Call' && inner.kind !== 'MethodCall') return this.tableOf(inner);
    const [argument] = inner.args.map(unwrapped);
    if (argument?.kind === 'Table' && SERVICE_DECLARATION.test(calledName(inner) ?? '')) {
      return this.build(argument, home);
    }
    // A class from a library, such as `Base:extend()`, still gets its methods here.
    return builtinCalled(this.file, inner) === undefined ? this.build(undefined, home) : undefined;
  }

  private build(literal: Table | undefined, home: Slot): TopTable {
    const table: TopTable = { home, literal, fields: new Map(), isFrozen: false };
    this.tables.push(table);
    if (literal) this.byLiteral.set(literal, table);
    for (const field of literal?.fields ?? []) {
      if (field.key?.kind !== 'String') continue;
      this.declare(this.fieldOf(table, field.key.value), field.key, field.value);
    }
    return table;
  }

  private noteMetatablesAndFreezes(): void {
    const { file } = this;
    for (const call of callsOfBuiltin(file, 'setmetatable', 'table.freeze')) {
      const table = file.functionOf(call).parent ? undefined : this.tableOf(plainTable(file, call));
      if (!table) continue;
      if (builtinCalled(file, call) === 'table.freeze') table.isFrozen = true;
      else table.metatable = call.args.at(1);
    }
  }
}
