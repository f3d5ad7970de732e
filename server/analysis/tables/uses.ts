import type {
  Call,
  Expression,
  GenericFor,
  Index,
  Member,
  MethodCall,
  Node,
  Variable,
} from '../../../engine/syntax/ast';
import { evaluate } from '../evaluate';
import type { FileAnalysis } from '../file-analysis';
import type { Frame } from '../frame';
import { invocationOf, isProtecting } from '../invocation';
import { countBefore, isTarget, membersNamed } from '../syntax-queries';
import { terrainCallOf } from '../terrain-calls';
import { optionsOf, optionsOfKind, type Origin, type TableValue } from '../values';

/** A table with more uses than this counts as escaped. */
const MAX_USES = 2000;

/** Builtins that only look at a table. */
const READERS =
  /^(print|warn|type|typeof|tostring|assert|next|unpack|table\.(clone|concat|find|unpack))$/;

/** Everything that code does with some tables, found by following them forward from where they are made. */
export class TableUses {
  /** `table[key] = value` */
  readonly stores: Origin<Index>[] = [];
  /** `table.insert(table, value)` */
  readonly inserts: Origin<Call>[] = [];
  /** `table.name`, read or assigned. */
  readonly members: Origin<Member>[] = [];
  /** Expressions that give an element. */
  readonly elements: Origin[] = [];
  /** The Terrain calls that it is given to. */
  readonly terrainCalls: Origin[] = [];
  /** Whether code that is not followed may change it. */
  escapes = false;
  /** Whether it is kept in another table's field, where a change could be missed. */
  isKeptInField = false;
  private readonly seen = new Map<Frame, Set<Node>>();
  private readonly pending: Origin[] = [];

  /** `mayBeElement` is for the rows of an array, whose place in it the caller follows. */
  constructor(
    private readonly table: TableValue | undefined,
    private readonly mayBeElement: boolean,
    starts: readonly Origin[] = [],
  ) {
    for (const { node, frame } of starts) this.add(node, frame);
    if (table) this.addCreation(table);
    for (const { node, frame } of this.pending) this.follow(node, frame);
  }

  private addCreation({ node, frame, contents }: TableValue): void {
    if (contents.kind === 'voxels' && contents.channel) this.addField(contents.channel, frame);
    else if (node.kind === 'Table') this.add(node, frame);
    else this.addResult(node, contents.kind === 'voxels' ? contents.position : 0, frame);
  }

  private add(node: Expression, frame: Frame): void {
    const seen = this.seen.get(frame) ?? new Set();
    if (seen.has(node)) return;
    this.seen.set(frame, seen.add(node));
    if (this.pending.length < MAX_USES) this.pending.push({ node, frame });
    else this.escapes = true;
  }

  private follow(node: Expression, frame: Frame): void {
    const { file } = frame;
    const parent = file.parentOf(node);
    switch (parent?.kind) {
      case 'Binary':
        if (parent.operator === 'and' || parent.operator === 'or') this.add(parent, frame);
        return;
      case 'Group':
      case 'Cast':
      case 'IfExpression':
        return this.add(parent, frame);
      case 'Index':
        if (parent.object === node)
          (isTarget(file, parent) ? this.stores : this.elements).push({ node: parent, frame });
        return;
      case 'Member':
        this.members.push({ node: parent, frame });
        return;
      case 'GenericFor':
        return this.addIteration(parent, frame);
      case 'Table': {
        const { key } =
          parent.fields[countBefore(parent.fields, node.start + 1, (field) => field) - 1];
        return key?.kind === 'String' ? this.addField(key.value, frame) : this.addElement();
      }
      case 'Call':
      case 'MethodCall':
        return this.addArgument(parent, node, frame);
      default:
        return this.addListed(node, 0, frame);
    }
  }

  /** The value that `node` gives at `extra` places past its own, in a statement's list of values. */
  private addListed(node: Expression, extra: number, frame: Frame): void {
    const parent = frame.file.parentOf(node);
    if (parent?.kind !== 'Local' && parent?.kind !== 'Assignment' && parent?.kind !== 'Return')
      return;
    const position = parent.values.indexOf(node) + extra;
    if (parent.kind === 'Local') return this.addVariable(parent.variables.at(position), frame);
    if (parent.kind === 'Return') {
      const { call } = frame;
      if (call)
        return this.addResult(
          call.node,
          position + (isProtecting(call.through) ? 1 : 0),
          call.frame,
        );
      this.isKeptInField ||= frame.fn === frame.file.chunk.main;
      return;
    }
    const target = parent.targets.at(position);
    if (target?.kind === 'LocalName') this.addVariable(target.variable, frame);
    else if (target?.kind === 'GlobalName')
      this.addReads(frame.file.chunk.globals.get(target.name) ?? [], frame.file, frame);
    else if (target?.kind === 'Member') this.addField(target.name.name, frame);
    else if (target) this.addElement();
  }

  private addResult(call: Call | MethodCall, position: number, frame: Frame): void {
    if (position === 0) return this.add(call, frame);
    const { kind } = frame.file.parentOf(call) ?? {};
    if (kind === 'Call' || kind === 'MethodCall') this.isKeptInField = true;
    this.addListed(call, position, frame);
  }

  private addVariable(variable: Variable | undefined, frame: Frame): void {
    if (variable?.isReassigned) return this.addReads(variable.references, frame.file, frame);
    for (const node of variable?.references ?? [])
      this.add(node, frame.toward(frame.file.functionOf(node)));
  }

  private addField(name: string, frame: Frame): void {
    this.isKeptInField = true;
    for (const file of new Set([frame.file, frame.root.file]))
      this.addReads(membersNamed(file, name), file, frame);
  }

  /** Those of the expressions that may hold the table when they run. */
  private addReads(nodes: readonly Expression[], file: FileAnalysis, from: Frame): void {
    if (nodes.length > MAX_USES) this.escapes = true;
    for (const node of nodes.slice(0, MAX_USES).filter((each) => !isTarget(file, each))) {
      const frame = (file === from.file ? from : from.root).toward(file.functionOf(node));
      const options = optionsOf(evaluate(node, frame));
      const isIt =
        !this.table ||
        options.some((each) => each.kind === 'table' && isSameKind(each, this.table));
      if (isIt) this.add(node, frame);
      else if (node.kind !== 'Member' && options.some(({ kind }) => kind === 'unknown'))
        this.escapes = true;
    }
  }

  private addElement(): void {
    this.escapes ||= !this.mayBeElement;
  }

  private addIteration(loop: GenericFor, frame: Frame): void {
    for (const node of loop.variables.at(1)?.references ?? []) {
      this.elements.push({ node, frame: frame.toward(frame.file.functionOf(node)) });
    }
  }

  private addArgument(call: Call | MethodCall, node: Expression, frame: Frame): void {
    const invocation = invocationOf(call, frame);
    const { callee, args } = invocation;
    const position = args.indexOf(node);
    if (terrainCallOf(invocation)) {
      this.terrainCalls.push(invocation);
      return;
    }
    if (callee.kind === 'builtin' && call.kind === 'Call')
      return this.addBuiltinArgument(callee.name, call, position, frame);
    const functions = optionsOfKind(callee, 'function');
    const called = functions.length === 1 ? frame.enter(functions[0], invocation) : undefined;
    const parameter = position < 0 ? undefined : called?.fn.parameters.at(position);
    if (called && parameter) this.addVariable(parameter, called);
    else this.escapes = true;
  }

  private addBuiltinArgument(name: string, call: Call, position: number, frame: Frame): void {
    if (name === 'table.insert' && position === 0) this.inserts.push({ node: call, frame });
    else if (name === 'table.insert' || name === 'table.create') this.addElement();
    else if (/^(i?pairs|table\.freeze)$/.test(name)) this.add(call, frame);
    else if (!READERS.test(name)) this.escapes = true;
  }
}

/** Whether both come from the same place in the code. A read of Terrain makes several arrays. */
function isSameKind({ node, contents }: TableValue, other: TableValue | undefined): boolean {
  if (node !== other?.node || contents.kind !== other.contents.kind) return false;
  if (contents.kind !== 'voxels' || other.contents.kind !== 'voxels') return true;
  return (
    contents.position === other.contents.position && contents.channel === other.contents.channel
  );
}
