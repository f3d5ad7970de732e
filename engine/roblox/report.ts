import { LuauError, type Location, type Runtime } from '../runtime';
import { bytesToText } from '../syntax/bytes';
import type { Budgets, Finding, OutputLine, RunResult, SourceLine, StackEntry } from './run-types';
import { stopFor } from './stops';

const BYTES_PER_LINE = 200;
/** A handler that fails on every frame says so this many times. */
const MAX_REPEATS = 10;
const MAX_MESSAGE_BYTES = 1000;

/** An error of a Terrain call, which is shown even when `pcall` swallows it. */
export class TerrainError extends LuauError {}

/** A script that cannot be loaded. It has a line of its own, where no thread has been. */
export class LoadError extends LuauError {
  constructor(
    message: string,
    readonly at: SourceLine,
  ) {
    super(message);
  }
}

interface ReportSetup {
  readonly runtime: Runtime;
  readonly budgets: Budgets;
  /** The place that a location stands for, or that stands in for none. */
  lineOf(location: Location | undefined): SourceLine;
  onOutput(line: OutputLine): void;
}

/** All that a run tells its user. Text comes in as Luau bytes, and goes out as text. */
export class Report {
  hasFailed = false;
  private linesUsed = 0;
  private readonly findingsByKey = new Map<string, Finding>();
  private readonly repeatsByError = new Map<string, number>();
  private readonly firstUses = new Map<string, SourceLine>();

  constructor(private readonly setup: ReportSetup) {}

  get findings(): Finding[] {
    return [...this.findingsByKey.values()];
  }

  get unsimulated(): RunResult['notSimulated'] {
    return Array.from(this.firstUses, ([what, at]) => ({ ...at, what: bytesToText(what) }));
  }

  hasErrorAbout(word: string): boolean {
    return [...this.repeatsByError.keys()].some((error) => error.includes(word));
  }

  /** The line that is running. */
  here(): SourceLine {
    return this.setup.lineOf(this.setup.runtime.location());
  }

  lineOf(location: Location | undefined): SourceLine {
    return this.setup.lineOf(location);
  }

  print(text: string): void {
    this.output('print', text, this.here());
  }

  warn(text: string, at = this.here()): void {
    this.output('warning', text, at);
  }

  /** Notes, once for each run, something that a script uses and that has no effect here. */
  notSimulated(what: string, at = this.setup.runtime.location()): void {
    if (at && !this.firstUses.has(what)) this.firstUses.set(what, this.lineOf(at));
  }

  /**
   * Counts a finding on the running line. The first on its line supplies the message, which is
   * also output as a warning where Studio would show one.
   */
  find(kind: 'unaligned' | 'int16-wrap' | 'int16-as-zero', message: () => string): void {
    const at = this.here();
    if (this.count(kind, at, message) && kind === 'unaligned') this.warn(message(), at);
  }

  /** Shows an error that a script has caught, if Terrain raised it. */
  caught(error: LuauError): void {
    if (!(error instanceof TerrainError)) return;
    const at = this.lineOf(error.stack.at(0));
    const message = `A Terrain call failed, and the error was caught: ${this.textOf(error)}`;
    if (this.count('swallowed-error', at, () => message)) this.warn(message, at);
  }

  /** Shows an error with its stack. It fails the run only when it ends a thread. */
  error(error: LuauError): void {
    const stack = error.stack.map((location) => this.stackEntry(location));
    const { file, line } = error instanceof LoadError ? error.at : (stack.at(0) ?? this.here());
    this.showError(this.textOf(error), { file, line }, stack);
  }

  private showError(text: string, at: SourceLine, stack: readonly StackEntry[]): void {
    this.count('error', at, () => text);
    const key = `${at.line} ${at.file} ${text.slice(0, MAX_MESSAGE_BYTES)}`;
    const repeats = (this.repeatsByError.get(key) ?? 0) + 1;
    this.repeatsByError.set(key, repeats);
    if (repeats <= MAX_REPEATS) this.output('error', text, at, stack);
  }

  stackEntry(location: Location): StackEntry {
    const { functionName } = location;
    return { ...this.lineOf(location), functionName: functionName && bytesToText(functionName) };
  }

  /** Returns whether it is the first of its kind on its line. */
  private count(kind: Finding['kind'], at: SourceLine, message: () => string): boolean {
    const key = `${kind} ${at.line} ${at.file}`;
    const known = this.findingsByKey.get(key);
    this.findingsByKey.set(
      key,
      known
        ? { ...known, count: known.count + 1 }
        : { ...at, kind, message: bytesToText(message().slice(0, MAX_MESSAGE_BYTES)), count: 1 },
    );
    return !known;
  }

  private output(
    level: OutputLine['level'],
    text: string,
    at: SourceLine,
    stack?: readonly StackEntry[],
  ): void {
    const { runtime, budgets, onOutput } = this.setup;
    this.linesUsed += Math.max(1, Math.ceil(text.length / BYTES_PER_LINE));
    if (this.linesUsed > budgets.outputLines) throw stopFor(runtime, budgets, 'outputLines');
    runtime.spend(100 + text.length);
    onOutput({ level, text: bytesToText(text), ...at, ...(stack && { stack }) });
  }

  /** An error object's `__tostring` is a script's code, so it runs in a thread of its own. */
  private textOf({ value }: LuauError): string {
    if (typeof value === 'string') return value;
    const { runtime } = this.setup;
    const outcome = runtime.resume(runtime.createThread(() => runtime.toText(value)));
    const text = outcome.status === 'returned' && value !== undefined && outcome.values[0];
    return typeof text === 'string' ? text : 'Error occurred, no output from Luau.';
  }
}
