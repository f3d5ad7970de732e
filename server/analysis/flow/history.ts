import type {
  Call,
  Expression,
  FunctionExpression,
  MethodCall,
  Node,
} from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { once } from '../evaluate';
import type { FileAnalysis } from '../file-analysis';
import { perFrame, type Frame } from '../frame';
import { invocationOf } from '../invocation';
import { ancestorsOf, callsNamed, inSourceOrder } from '../syntax-queries';
import { lost, optionsOfKind, type Origin, type Value } from '../values';
import { afterAnyOf, assignedValue, MAX_ASSIGNMENTS, overwrites } from './assignments';
import { Flow } from './flow';
import type { Slot } from './slot';

/** More than may count, since some are assignments to other objects of the same class. */
const MAX_TARGETS = 2 * MAX_ASSIGNMENTS;

const flowsIn = perFrame(() => new Map<History, Flow>());

/** What a slot holds over time: at a point in some frame, or at any time at all. */
export class History {
  private homeMarks: readonly Node[] | undefined;
  private otherMarks: WeakMap<FileAnalysis, readonly Node[]> | undefined;
  private readonly summary = new Map<Slot, Value>();
  private writers: ReadonlySet<FunctionExpression> | undefined;

  constructor(readonly slot: Slot) {}

  /** The value just before the node runs. */
  at({ node, frame }: { readonly node: Node; readonly frame: Frame }): Value {
    return this.flowIn(frame).before(node);
  }

  /** The value for code that may run at any time, such as an exported function. */
  atAnyTime(): Value {
    return once(this.summary, this.slot, () => this.summarise());
  }

  /** The nodes of a file at which something happens to the slot, in source order. */
  marksIn(file: FileAnalysis): readonly Node[] {
    const { home, creation, tests } = this.slot;
    const find = (own: readonly Node[]): Node[] =>
      inSourceOrder([...own, ...this.slot.targetsIn(file), ...this.callsOfWritersIn(file)]);
    if (file === home.file)
      return (this.homeMarks ??= find(creation ? [creation, ...tests] : tests));
    return remembered((this.otherMarks ??= new WeakMap()), file, () => find([]));
  }

  /** The value after the call, if it runs a function that assigns the slot. */
  afterCall(call: Call | MethodCall, frame: Frame): Value | undefined {
    const invocation = invocationOf(call, frame);
    const writer = optionsOfKind(invocation.callee, 'function').find(({ node }) =>
      this.writerFunctions().has(node),
    );
    if (!writer) return undefined;
    const called = frame.enter(writer, invocation);
    return called ? this.flowIn(called).atExit() : lost();
  }

  /** The targets that may be the slot, each with the frame of its function as seen from `from`. */
  originsOf(targets: readonly Expression[], from: Frame): Origin[] {
    return targets
      .slice(0, MAX_TARGETS)
      .map((node) => ({ node, frame: from.toward(from.file.functionOf(node)) }))
      .filter(({ node, frame }) => this.slot.isTarget(node, frame) !== false);
  }

  private flowIn(frame: Frame): Flow {
    return remembered(flowsIn(frame), this, () => new Flow(this, frame));
  }

  private summarise(): Value {
    const { slot } = this;
    const { home } = slot;
    if (slot.files.some((file) => slot.targetsIn(file).length > MAX_TARGETS)) return lost();
    const targets = slot.files.flatMap((file) =>
      this.originsOf(slot.targetsIn(file), this.frameIn(file)),
    );
    const own = targets.filter(({ frame }) => frame === home);
    const others = targets.filter(({ frame }) => frame !== home);
    const setUp = this.callsOfWritersIn(home.file).filter(
      (call) => home.file.functionOf(call) === home.fn,
    );
    const calls = home.fn.parent ? setUp.flatMap((call) => this.afterCall(call, home) ?? []) : [];

    return afterAnyOf(slot, [this.leftByHome(own), ...calls], others);
  }

  /** What the slot's own function leaves in it, given that function's assignments. */
  private leftByHome(own: readonly Origin[]): Value {
    const { slot } = this;
    const { home, creation } = slot;
    const last = own.at(-1)?.node;
    if (!last) return slot.initialValue();
    const around = creation ? [creation, ...ancestorsOf(home.file, creation)] : [];
    const scope =
      creation && 'body' in creation ? creation.body : around.find((node) => node.kind === 'Block');
    const block = scope ?? home.fn.body;
    const isFinal = overwrites(home.file, last, { start: block.start, end: block.start });
    return isFinal ? slot.stored(assignedValue(last, home)) : this.flowIn(home).atEnd(block);
  }

  /** The nearest frame in that file on the way to the slot's creation, or else its top level. */
  private frameIn(file: FileAnalysis): Frame {
    let frame: Frame | undefined = this.slot.home;
    while (frame && frame.file !== file) frame = frame.previous;
    return frame ?? file.frameOf(file.chunk.main);
  }

  private writerFunctions(): ReadonlySet<FunctionExpression> {
    const { slot } = this;
    this.writers ??= new Set(
      slot.files
        .flatMap((file) => slot.targetsIn(file).map((target) => file.functionOf(target)))
        .filter((fn) => fn !== slot.home.fn && fn.debugName !== undefined),
    );
    return this.writers;
  }

  /** Found by name. `afterCall` tells whether one really is such a call. */
  private callsOfWritersIn(file: FileAnalysis): (Call | MethodCall)[] {
    const writers = [...this.writerFunctions()].slice(0, MAX_ASSIGNMENTS);
    const names = new Set(writers.map(({ debugName }) => debugName ?? ''));
    return [...names].flatMap((name) => callsNamed(file, name));
  }
}
