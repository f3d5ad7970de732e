import { signal } from '@preact/signals';
import type { OutputLine, StackEntry } from '../../engine/roblox/run-types';
import type { SourceLine } from '../protocol';

/** A line of output, or several that were the same. */
export interface OutputEntry {
  readonly level: OutputLine['level'];
  readonly text: string;
  readonly at: SourceLine;
  readonly stack: readonly StackEntry[];
  readonly count: number;
}

export interface OutputView {
  /** Grows in place, so that a flood of lines costs no copies. */
  readonly entries: readonly OutputEntry[];
  readonly counts: Readonly<Record<OutputLine['level'], number>>;
}

const NO_LINES = { print: 0, warning: 0, error: 0 };

export class Output {
  readonly view = signal<OutputView>({ entries: [], counts: NO_LINES });

  private entries: OutputEntry[] = [];
  private counts = { ...NO_LINES };

  /** The old lines stay on show until the next run has news, so the list does not blink. */
  replaceOnNextAdd(): void {
    this.entries = [];
    this.counts = { ...NO_LINES };
  }

  clear(): void {
    this.replaceOnNextAdd();
    this.add([]);
  }

  add(lines: readonly OutputLine[]): void {
    const { entries, counts } = this;
    if (lines.length === 0 && this.view.peek().entries === entries) return;
    for (const { level, text, file, line, stack = [] } of lines) {
      counts[level]++;
      const last = entries.at(-1);
      const isRepeat =
        last?.text === text &&
        last.level === level &&
        last.at.line === line &&
        last.at.file === file;
      if (isRepeat) entries[entries.length - 1] = { ...last, count: last.count + 1 };
      else entries.push({ level, text, at: { file, line }, stack, count: 1 });
    }
    this.view.value = { entries, counts: { ...counts } };
  }
}
