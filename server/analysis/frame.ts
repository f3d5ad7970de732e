import type { FunctionExpression, Node, Variable } from '../../engine/syntax/ast';
import { MemoPlaces, type Memos } from './cache';
import type { FileAnalysis } from './file-analysis';
import type { Invocation } from './invocation';
import type { FunctionValue, Value } from './values';

/** Calls are followed this deep. */
const MAX_CALL_DEPTH = 8;
/** Calls can multiply at every level, so the work spent in them is tied to the file's length. */
const BASE_STEPS = 200_000;
const STEPS_PER_CHARACTER = 2;

const FRAME_MEMOS = new MemoPlaces();

/**
 * One run of a function, and what has been worked out about it. A frame without a call stands
 * for every run: its parameters are known only by their annotations.
 */
export class Frame {
  readonly values = new Map<Node | Variable, Value>();
  invocations: Map<Node, Invocation> | undefined;
  /** What `perFrame` keeps. */
  readonly memos: Memos = FRAME_MEMOS.newMemos();
  readonly depth: number;
  /** The top level of the file whose code led here. */
  readonly root: Frame;
  /** On a root: how many expressions the calls under it have had evaluated. */
  steps = 0;
  private innerFrames: Map<FunctionExpression, Frame> | undefined;
  private calledFrames: Map<Node, Frame[]> | undefined;

  constructor(
    readonly file: FileAnalysis,
    readonly fn: FunctionExpression,
    /** The frame of the function that this one is written in. */
    readonly closure: Frame | undefined,
    readonly call: Invocation | undefined,
  ) {
    this.depth = call ? call.frame.depth + 1 : (closure?.depth ?? 0);
    this.root = this.previous?.root ?? this;
  }

  /** Whether nothing in it depends on a particular call. */
  get isGeneral(): boolean {
    return this.depth === 0;
  }

  /** The frame that led here: the caller, else the one that made the function. */
  get previous(): Frame | undefined {
    return this.call ? this.call.frame : this.closure;
  }

  /** Any run of a function that is written directly in this one. */
  inner(fn: FunctionExpression): Frame {
    this.innerFrames ??= new Map();
    const frame = this.innerFrames.get(fn) ?? new Frame(this.file, fn, this, undefined);
    this.innerFrames.set(fn, frame);
    return frame;
  }

  /** The run of a function of this file that led here, else any run that sees the same locals. */
  toward(fn: FunctionExpression): Frame {
    return (
      this.running(fn) ?? this.ofOwner(fn) ?? (fn.parent ? this.toward(fn.parent).inner(fn) : this)
    );
  }

  /** The run that a call in this frame starts. Undefined for recursion and past the limits. */
  enter(callee: FunctionValue, call: Invocation): Frame | undefined {
    const frames = this.calledFrames?.get(call.node) ?? [];
    const known = frames.find(
      ({ fn, closure }) => fn === callee.node && closure === callee.closure,
    );
    if (known) return known;
    if (this.depth >= MAX_CALL_DEPTH || this.running(callee.node)) return undefined;
    const { steps, file } = this.root;
    if (steps > BASE_STEPS + STEPS_PER_CHARACTER * file.chunk.text.length) return undefined;
    const frame = new Frame(callee.file, callee.node, callee.closure, call);
    (this.calledFrames ??= new Map()).set(call.node, [...frames, frame]);
    return frame;
  }

  /** The frame of this function or of one that it is written in. */
  ofOwner(owner: FunctionExpression): Frame | undefined {
    return this.fn === owner ? this : this.closure?.ofOwner(owner);
  }

  private running(fn: FunctionExpression): Frame | undefined {
    return this.fn === fn ? this : this.call?.frame.running(fn);
  }
}

/** Keeps a result for as long as the frame. */
export function perFrame<Result>(compute: () => Result): (frame: Frame) => Result {
  const place = FRAME_MEMOS.add();
  return (frame) => (frame.memos[place] ??= compute()) as Result;
}
