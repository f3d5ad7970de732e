import { Vector3 } from '../../datatypes/vector3';
import type * as ast from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { LuauError } from '../errors';
import type { Machine } from '../machine';
import { Table } from '../table';
import type { Value } from '../values';
import { arithmeticFact, constantFact, isArithmetic, joinFacts, kindFact } from './facts';
import { UNKNOWN, type Fact } from './facts';
import { VECTOR_CONSTRUCTOR, type Intrinsic } from './intrinsics';

/** Guesses about assigned locals get this many tries to settle, so the time stays linear. */
const MAX_ROUNDS = 4;

/** A place where a local gets a value. */
interface Binding {
  readonly variable: ast.Variable;
  readonly isDeclaration: boolean;
  fact(): Fact;
}

/** What is certain about a chunk's values before it runs, and what its closures capture. */
export class Analysis {
  private readonly variableFacts: Fact[] = [];
  private readonly expressionFacts = new Map<ast.Expression, Fact>();
  private readonly tablesWithCode = new Set<ast.Table>();
  private readonly assignedGlobals = new Set<string>();
  private readonly upvalues = new Map<ast.FunctionExpression, Set<ast.Variable>>();
  /** A local function that is never assigned is its own closure, so it need not capture itself. */
  private readonly ownVariables = new Map<ast.FunctionExpression, ast.Variable>();

  constructor(
    chunk: ast.Chunk,
    private readonly fixedEnvironment: Table | undefined,
    private readonly machine: Machine,
    private readonly intrinsics: ReadonlyMap<Value, Intrinsic>,
  ) {
    for (const [name, uses] of chunk.globals) {
      if (uses.some((use) => use.isWrite)) this.assignedGlobals.add(name);
    }
    const bindings: Binding[] = [];
    walk(chunk.main, (node) => this.collectBindings(node, bindings));
    this.inferVariables(bindings);
    this.collectUpvalues(chunk.main);
  }

  factOfVariable(variable: ast.Variable): Fact {
    return this.variableFacts[variable.id] ?? UNKNOWN;
  }

  /** For a call or `...`, this is about the first value. */
  factOf(expression: ast.Expression): Fact {
    switch (expression.kind) {
      case 'Nil':
        return constantFact(undefined);
      case 'Boolean':
      case 'Number':
      case 'String':
        return constantFact(expression.value);
      case 'LocalName':
        return this.factOfVariable(expression.variable);
      case 'GlobalName':
        return this.factOfGlobal(expression.name);
      case 'Function':
        return kindFact('function');
      case 'Table':
        return kindFact('table');
      case 'Interpolation':
        return kindFact('string');
    }
    let fact = this.expressionFacts.get(expression);
    if (!fact) this.expressionFacts.set(expression, (fact = this.deduce(expression)));
    return fact;
  }

  /** The builtin that a call is sure to run, if it gives exactly one value and never suspends. */
  intrinsicOf(call: ast.Call): Intrinsic | undefined {
    const intrinsic = this.intrinsics.get(this.factOf(call.callee).value);
    if (!intrinsic?.isInlineOnly) return intrinsic;
    const fits = call.args.length === intrinsic.parameters?.length;
    return fits && !call.args.some((arg) => this.isOpen(arg)) ? intrinsic : undefined;
  }

  /** Whether the expression may give more or fewer values than one. */
  isOpen(expression: ast.Expression): boolean {
    if (expression.kind === 'Call') return this.intrinsicOf(expression)?.result === undefined;
    return expression.kind === 'MethodCall' || expression.kind === 'Varargs';
  }

  /** Whether the expression is a constant, or a constructor with only such data in it. */
  isData(expression: ast.Expression): boolean {
    if (expression.kind !== 'Table') return this.factOf(expression).isConstant;
    if (this.tablesWithCode.has(expression)) return false;
    const isData = expression.fields.every(
      ({ key, value }) => (!key || this.isData(key)) && this.isData(value),
    );
    if (!isData) this.tablesWithCode.add(expression);
    return isData;
  }

  upvaluesOf(node: ast.FunctionExpression): ast.Variable[] {
    return [...(this.upvalues.get(node) ?? [])];
  }

  ownVariableOf(node: ast.FunctionExpression): ast.Variable | undefined {
    return this.ownVariables.get(node);
  }

  private collectBindings(node: ast.Node, bindings: Binding[]): void {
    const declare = (variable: ast.Variable, fact: () => Fact): void =>
      void bindings.push({ variable, isDeclaration: true, fact });
    const assign = (target: ast.Target, fact: () => Fact): void => {
      if (target.kind !== 'LocalName') return;
      bindings.push({ variable: target.variable, isDeclaration: false, fact });
    };
    const valueAt = (values: readonly ast.Expression[], index: number) => () =>
      index < values.length ? this.factOf(values[index]) : UNKNOWN;

    switch (node.kind) {
      case 'Local':
        return node.variables.forEach((each, index) => declare(each, valueAt(node.values, index)));
      case 'LocalFunction':
        if (!node.variable.isReassigned) this.ownVariables.set(node.value, node.variable);
        return declare(node.variable, () => kindFact('function'));
      case 'NumericFor':
        return declare(node.variable, () => kindFact('number'));
      case 'Assignment':
        return node.targets.forEach((each, index) => assign(each, valueAt(node.values, index)));
      case 'FunctionDeclaration':
        return assign(node.target, () => kindFact('function'));
      case 'CompoundAssignment':
        return assign(node.target, () =>
          node.operator === '..'
            ? this.factOfConcat([node.target, node.value])
            : arithmeticFact(node.operator, this.factOf(node.target), this.factOf(node.value)),
        );
    }
  }

  /** Supposes that each local keeps the kind it starts with, and drops the guesses that fail. */
  private inferVariables(bindings: readonly Binding[]): void {
    const mixed = new Set<ast.Variable>();
    for (let round = 1, known = -1; mixed.size > known; round++) {
      known = mixed.size;
      this.expressionFacts.clear();
      for (const { variable, isDeclaration, fact } of bindings) {
        if (isDeclaration) {
          const isMixed = mixed.has(variable) || (variable.isReassigned && round > MAX_ROUNDS);
          const first = isMixed ? UNKNOWN : fact();
          this.variableFacts[variable.id] = variable.isReassigned ? kindFact(first.kind) : first;
        } else {
          const { kind } = this.factOfVariable(variable);
          if (kind !== 'unknown' && kind !== fact().kind) mixed.add(variable);
        }
      }
    }
    this.expressionFacts.clear();
  }

  private collectUpvalues(node: ast.FunctionExpression): void {
    const captured = new Set<ast.Variable>();
    const use = (variable: ast.Variable): void => {
      const isAtHand = variable.owner === node || variable === this.ownVariables.get(node);
      if (!isAtHand && !this.factOfVariable(variable).isConstant) captured.add(variable);
    };
    walk(node.body, (inner) => {
      if (inner.kind === 'LocalName') use(inner.variable);
      if (inner.kind !== 'Function') return true;
      this.collectUpvalues(inner);
      this.upvalues.get(inner)?.forEach(use);
      return false;
    });
    this.upvalues.set(node, captured);
  }

  private deduce(expression: ast.Expression): Fact {
    switch (expression.kind) {
      case 'Group':
      case 'Cast':
        return this.factOf(expression.inner);
      case 'Member':
        return this.factOfMember(this.factOf(expression.object), expression.name.name);
      case 'Call':
        return this.factOfCall(expression);
      case 'Unary':
        return this.factOfUnary(expression);
      case 'Binary':
        return this.factOfBinary(expression);
      case 'Concat':
        return this.factOfConcat(expression.operands);
      case 'IfExpression':
        return expression.clauses.reduce(
          (fact, clause) => joinFacts(fact, this.factOf(clause.value)),
          this.factOf(expression.otherwise),
        );
      default:
        return UNKNOWN;
    }
  }

  /** As in Roblox, a builtin is looked up once unless the script assigns its name. */
  private factOfGlobal(name: string): Fact {
    if (!this.fixedEnvironment || this.assignedGlobals.has(name)) return UNKNOWN;
    const value = this.fixedEnvironment.get(name) ?? this.machine.globals.get(name);
    return value === undefined ? UNKNOWN : constantFact(value);
  }

  private factOfMember({ kind, value: object }: Fact, name: string): Fact {
    if (kind === 'vector' && /^[xyz]$/i.test(name)) return kindFact('number');
    if (object instanceof Table) {
      const value = object.isFrozen ? object.get(name) : undefined;
      return value === undefined ? UNKNOWN : constantFact(value);
    }
    const { indexer } = this.machine;
    if (!indexer.definedTypeOf(object)?.definition.hasConstantMembers) return UNKNOWN;
    try {
      return constantFact(indexer.index(object, name));
    } catch (error) {
      // The script gets the same error if it ever reaches the line.
      if (error instanceof LuauError) return UNKNOWN;
      throw error;
    }
  }

  private factOfCall(call: ast.Call): Fact {
    const intrinsic = this.intrinsicOf(call);
    if (intrinsic === VECTOR_CONSTRUCTOR && call.args.length === 3) {
      const [x, y, z] = call.args.map((arg) => this.factOf(arg).value);
      if (typeof x === 'number' && typeof y === 'number' && typeof z === 'number') {
        return constantFact(new Vector3(x, y, z));
      }
    }
    return kindFact(intrinsic?.result ?? 'unknown');
  }

  private factOfUnary({ operator, operand }: ast.Unary): Fact {
    if (operator !== '-') return kindFact(operator === '#' ? 'number' : 'boolean');
    const { kind, value } = this.factOf(operand);
    if (typeof value === 'number') return constantFact(-value);
    return kind === 'number' || kind === 'vector' ? kindFact(kind) : UNKNOWN;
  }

  private factOfBinary({ operator, left, right }: ast.Binary): Fact {
    if (isArithmetic(operator)) {
      return arithmeticFact(operator, this.factOf(left), this.factOf(right));
    }
    const isLogical = operator === 'and' || operator === 'or';
    return isLogical ? joinFacts(this.factOf(left), this.factOf(right)) : kindFact('boolean');
  }

  private factOfConcat(operands: readonly ast.Expression[]): Fact {
    const isPlain = operands.every((operand) => {
      const { kind } = this.factOf(operand);
      return kind === 'string' || kind === 'number';
    });
    return isPlain ? kindFact('string') : UNKNOWN;
  }
}
