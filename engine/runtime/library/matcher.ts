import { runtimeError } from '../errors';
import type { Meter } from '../meter';
import type { Value } from '../values';
import type { ByteSet, Step } from './pattern';

export const NO_MATCH = -1;

const MAX_CAPTURES = 32;
const MAX_DEPTH = 200;

/** Stand in for a capture's end. */
const UNFINISHED = -1;
const POSITION = -2;

/** Matches one pattern against one text, by backtracking. Every try burns fuel. */
export class Matcher {
  private readonly captures: { start: number; end: number }[] = [];

  constructor(
    private readonly text: string,
    private readonly steps: readonly Step[],
    private readonly meter: Meter,
  ) {}

  /** Where a match that starts at the index ends. */
  matchAt(start: number): number {
    if (this.captures.length > 0) this.captures.length = 0;
    return this.match(start, 0, 0);
  }

  /** The captures of the last match. */
  captured(): Value[] {
    return this.captures.map((_, index) => this.capture(index, ''));
  }

  /** The captures, or the whole match if there are none. */
  results(start: number, end: number): Value[] {
    return this.captures.length > 0 ? this.captured() : [this.slice(start, end)];
  }

  capture(index: number, whole: string): string | number {
    if (index >= this.captures.length) {
      if (index > 0) throw runtimeError('invalid capture index');
      return whole;
    }
    const { start, end } = this.captures[index];
    if (end === UNFINISHED) throw runtimeError('unfinished capture');
    return end === POSITION ? start + 1 : this.slice(start, end);
  }

  private slice(start: number, end: number): string {
    return this.meter.string(this.text.slice(start, end));
  }

  private match(start: number, firstStep: number, depth: number): number {
    if (depth >= MAX_DEPTH) throw runtimeError('pattern too complex');
    const { steps, meter } = this;
    let at = start;
    for (let index = firstStep; index < steps.length && at !== NO_MATCH; index++) {
      if (--meter.fuel < 0) meter.refuel();
      const step = steps[index];
      if (step.kind === 'open' || step.kind === 'position') {
        return this.open(at, step.kind === 'open' ? UNFINISHED : POSITION, index + 1, depth + 1);
      }
      if (step.kind === 'close') return this.close(at, index + 1, depth + 1);
      if (step.kind !== 'set') {
        at = this.advance(step, at);
      } else if (!this.isIn(step.set, at)) {
        if (step.repeat === '' || step.repeat === '+') return NO_MATCH;
      } else if (step.repeat === '') {
        at++;
      } else if (step.repeat === '?') {
        const end = this.match(at + 1, index + 1, depth + 1);
        if (end !== NO_MATCH) return end;
      } else if (step.repeat === '-') {
        return this.matchShortest(step.set, at, index + 1, depth + 1);
      } else {
        return this.matchLongest(step.set, step.repeat === '+' ? at + 1 : at, index + 1, depth + 1);
      }
    }
    return at;
  }

  private matchLongest(set: ByteSet, start: number, next: number, depth: number): number {
    let at = start;
    while (this.isIn(set, at)) at++;
    this.meter.spend((at - start) >> 4);
    for (; at >= start; at--) {
      const end = this.match(at, next, depth);
      if (end !== NO_MATCH) return end;
    }
    return NO_MATCH;
  }

  private matchShortest(set: ByteSet, start: number, next: number, depth: number): number {
    for (let at = start; ; at++) {
      const end = this.match(at, next, depth);
      if (end !== NO_MATCH || !this.isIn(set, at)) return end;
    }
  }

  private open(start: number, captureEnd: number, next: number, depth: number): number {
    if (this.captures.length >= MAX_CAPTURES) throw runtimeError('too many captures');
    this.captures.push({ start, end: captureEnd });
    const end = this.match(start, next, depth);
    if (end === NO_MATCH) this.captures.pop();
    return end;
  }

  private close(at: number, next: number, depth: number): number {
    const capture = this.captures.findLast(({ end }) => end === UNFINISHED);
    if (!capture) throw runtimeError('invalid pattern capture');
    capture.end = at;
    const end = this.match(at, next, depth);
    if (end === NO_MATCH) capture.end = UNFINISHED;
    return end;
  }

  /** Takes a step that can match in only one way. */
  private advance(step: Step, at: number): number {
    const { text } = this;
    switch (step.kind) {
      case 'malformed':
        throw runtimeError(step.message);
      case 'frontier': {
        // Outside the text the byte is 0.
        const isEdge = !step.set[text.charCodeAt(at - 1) | 0] && step.set[text.charCodeAt(at) | 0];
        return isEdge ? at : NO_MATCH;
      }
      case 'balance':
        return this.balance(at, step.open, step.close);
      case 'backReference':
        return this.repeatCapture(at, step.index);
      default:
        return at === text.length ? at : NO_MATCH;
    }
  }

  private balance(start: number, open: string, close: string): number {
    const { text } = this;
    if (text[start] !== open) return NO_MATCH;
    let unclosed = 1;
    let at = start + 1;
    for (; at < text.length && unclosed > 0; at++) {
      if (text[at] === close) unclosed--;
      else if (text[at] === open) unclosed++;
    }
    this.meter.spend((at - start) >> 4);
    return unclosed === 0 ? at : NO_MATCH;
  }

  private repeatCapture(at: number, index: number): number {
    const capture = index >= 0 ? this.captures.at(index) : undefined;
    if (!capture || capture.end === UNFINISHED) {
      throw runtimeError(`invalid capture index %${index + 1}`);
    }
    if (capture.end === POSITION) return NO_MATCH;
    const captured = this.text.slice(capture.start, capture.end);
    this.meter.spend(captured.length >> 4);
    return this.text.startsWith(captured, at) ? at + captured.length : NO_MATCH;
  }

  private isIn(set: ByteSet, at: number): boolean {
    return at < this.text.length && set[this.text.charCodeAt(at)] === 1;
  }
}
