import type { FunctionExpression, GlobalName, Identifier, LocalName, Type, Variable } from './ast';
import { trimmed } from './lists';

/** A name as it is written in a declaration, before it comes into scope. */
export interface Binding extends Identifier {
  readonly annotation: Type | undefined;
}

export type FunctionInProgress = {
  -readonly [K in keyof FunctionExpression]: FunctionExpression[K];
};

export function startFunction(start: number, parent?: FunctionExpression): FunctionInProgress {
  return {
    kind: 'Function',
    holder: undefined,
    start,
    end: start,
    debugName: undefined,
    parent,
    isMethod: false,
    parameters: [],
    isVariadic: parent === undefined,
    returnTypes: undefined,
    body: { kind: 'Block', holder: undefined, start, end: start, statements: [] },
  };
}

/** Resolves each name to its declaration as the parser meets it. */
export class Scopes {
  readonly globals = new Map<string, GlobalName[]>();
  readonly main = startFunction(0);
  owner: FunctionExpression = this.main;
  /** How many loops of this function enclose the next token. */
  loopDepth = 0;
  variableCount = 0;
  private readonly visible = new Map<string, Variable | undefined>();
  private readonly shadowed: { variable: Variable; outer: Variable | undefined }[] = [];
  private isInType = false;

  /** Hand the result to `close`. */
  open(): number {
    return this.shadowed.length;
  }

  close(mark: number): void {
    for (let last; this.shadowed.length > mark && (last = this.shadowed.pop());) {
      const { variable, outer } = last;
      variable.references = trimmed(variable.references);
      this.visible.set(variable.name, outer);
    }
  }

  declare({ name, start, end, annotation }: Binding, isConst = false): Variable {
    const variable: Variable = {
      name,
      start,
      end,
      id: this.variableCount++,
      annotation,
      isConst,
      owner: this.owner,
      references: [],
      isReassigned: false,
      isCaptured: false,
    };
    this.shadowed.push({ variable, outer: this.visible.get(name) });
    this.visible.set(name, variable);
    return variable;
  }

  resolve({ name, start, end }: Identifier): LocalName | GlobalName {
    const variable = this.visible.get(name);
    if (variable) {
      const local: LocalName = {
        kind: 'LocalName',
        holder: undefined,
        start,
        end,
        variable,
        isWrite: false,
      };
      if (this.isInType) return local;
      variable.references.push(local);
      variable.isCaptured ||= variable.owner !== this.owner;
      return local;
    }
    const global: GlobalName = {
      kind: 'GlobalName',
      holder: undefined,
      start,
      end,
      name,
      isWrite: false,
    };
    if (this.isInType) return global;
    const uses = this.globals.get(name);
    if (uses) uses.push(global);
    else this.globals.set(name, [global]);
    return global;
  }

  /** Code inside a type never runs, so its names count as no use. */
  inType<T>(parse: () => T): T {
    const outer = this.isInType;
    this.isInType = true;
    const result = parse();
    this.isInType = outer;
    return result;
  }
}
