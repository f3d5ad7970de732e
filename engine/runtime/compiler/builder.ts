import type * as ast from '../../syntax/ast';
import type { Location } from '../errors';
import type { Value } from '../values';
import type { Analysis } from './analysis';
import type { Code, Compound } from './code';
import { constantFact, kindFact, type Fact, type Kind } from './facts';
import type { Unit } from './unit';

/**
 * JavaScript for a value. An atom may be repeated and kept for later. Any other code must be used
 * once, before anything else is emitted.
 */
export interface Operand {
  readonly code: string;
  readonly fact: Fact;
  readonly isAtom: boolean;
}

interface LoopLabels {
  readonly onBreak: string;
  readonly onContinue: string;
}

/** A function whose text is longer than this is not worth inline checks outside its loops. */
const MAX_INLINED_SOURCE_LENGTH = 20_000;

/** Up to this many, a resume point saves exactly the registers in use. */
const MAX_EXACTLY_SAVED = 64;

/**
 * Collects the code of one function.
 *
 * The code has these variables: registers `r0…`, which hold locals and partial results as a stack;
 * upvalues `u0…`; constants `k0…`; the depth `d`; the closure `self`; its globals' box `env`; and
 * scratch variables `x`, `i` and `a`, which last for one operation.
 */
export class Builder {
  readonly analysis: Analysis;
  readonly constants: unknown[] = [];
  /** The constants that are worth a variable. */
  readonly namedConstants = new Set<number>();
  /** The numbers of registers that resume points save. */
  readonly savedCounts = new Set<number>();
  body: Code[] = [];
  /** How many registers are in use. */
  top = 0;
  registerCount = 0;
  hasCalls = false;
  loop: LoopLabels | undefined = undefined;
  /** The offset in the source whose line the next operation reports. */
  offset: number;
  private readonly places = new Map<ast.Variable, string>();
  private readonly constantIndices = new Map<unknown, number>();
  private readonly sites = new Map<string, number>();
  private readonly locations = new Map<number, Location>();
  private labelCount = 0;
  private pointCount = 0;

  constructor(
    readonly node: ast.FunctionExpression,
    readonly unit: Unit,
    /** Gives the object whose `create` makes closures of an inner function. */
    readonly compileInner: (node: ast.FunctionExpression) => object,
  ) {
    this.analysis = unit.analysis;
    this.offset = node.start;
  }

  /** Whether the code may run often. If not, short code beats inline checks. */
  get isHot(): boolean {
    const { parent, start, end } = this.node;
    return this.loop !== undefined || (!!parent && end - start < MAX_INLINED_SOURCE_LENGTH);
  }

  emit(code: Code): void {
    this.body.push(code);
  }

  /** What `write` emits. */
  capture(write: () => void): Code[] {
    const outer = this.body;
    const inner: Code[] = (this.body = []);
    write();
    this.body = outer;
    return inner;
  }

  /** Emits a block, `if` or loop. The registers that its body takes are free again after it. */
  compound(head: Omit<Compound, 'body'>, write: () => void): void {
    const { top } = this;
    this.emit({ ...head, body: this.capture(write) });
    this.top = top;
  }

  newLabel(): string {
    return `L${this.labelCount++}`;
  }

  newRegister(): string {
    this.registerCount = Math.max(this.registerCount, this.top + 1);
    return `r${this.top++}`;
  }

  /** Puts the value in the next register. */
  store({ code, fact }: Operand): Operand {
    const register = this.newRegister();
    if (register !== code) this.emit(`${register}=${code};`);
    return { code: register, fact, isAtom: true };
  }

  atom(operand: Operand): Operand {
    return operand.isAtom ? operand : this.store(operand);
  }

  /** Code for a value that the compiled code is handed. */
  reference(value: unknown): string {
    const index = this.constantIndices.get(value) ?? this.constants.push(value) - 1;
    this.constantIndices.set(value, index);
    if (!this.isHot) return `constants[${index}]`;
    this.namedConstants.add(index);
    return `k${index}`;
  }

  constant(value: Value): Operand {
    return {
      code: literalOf(value) ?? this.reference(value),
      fact: constantFact(value),
      isAtom: true,
    };
  }

  bind(variable: ast.Variable, place: string): void {
    this.places.set(variable, place);
  }

  /** Where the variable is, or its box if it has one. */
  placeOf(variable: ast.Variable): string {
    const place = this.places.get(variable);
    if (place === undefined) throw new Error(`The local '${variable.name}' has no register.`);
    return place;
  }

  location(): Location {
    const { lines, file, chunkName, lineInFile } = this.unit;
    const lineInChunk = lines.lineOf(this.offset);
    const location = this.locations.get(lineInChunk) ?? {
      file,
      line: lineInFile ?? lineInChunk,
      chunkName,
      lineInChunk,
      functionName: this.node.debugName,
    };
    this.locations.set(lineInChunk, location);
    return location;
  }

  /** The number by which the running code reports this line. */
  site(argumentCount?: number): number {
    const location = this.location();
    const key = `${location.lineInChunk} ${argumentCount}`;
    const site =
      this.sites.get(key) ?? this.unit.machine.stack.addSite({ location, argumentCount });
    this.sites.set(key, site);
    return site;
  }

  /** A call of one of the support functions that take the depth and site last. */
  supportCall(name: string, ...args: string[]): string {
    return `${name}(${[...args, 'd', this.site()].join(',')})`;
  }

  /** Numbers a resume point, and gives the statement that suspends there. */
  newResumePoint(): { point: number; suspend: string } {
    const point = ++this.pointCount;
    const count = this.top <= MAX_EXACTLY_SAVED ? this.top : 2 ** Math.ceil(Math.log2(this.top));
    this.savedCounts.add(count);
    return { point, suspend: `{at=${point};break S${count}}` };
  }

  /** Lets the runtime check its budgets when `condition` holds, and pause if it needs to. */
  emitPoll(condition = '--meter.fuel<0'): void {
    const { point, suspend } = this.newResumePoint();
    this.emit(`if((${condition})&&${this.supportCall('mustPause')})${suspend}`);
    this.emit({ point });
  }
}

export function isBoxed(variable: ast.Variable): boolean {
  return variable.isCaptured && variable.isReassigned;
}

export function pending(code: string, kind: Kind = 'unknown'): Operand {
  return { code, fact: kindFact(kind), isAtom: false };
}

function literalOf(value: Value): string | undefined {
  if (value === undefined || typeof value === 'boolean') return String(value);
  if (typeof value !== 'number') return undefined;
  return Object.is(value, -0) ? '(-0)' : `(${value})`;
}
