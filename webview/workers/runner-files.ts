import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { isScriptFile } from '../../engine/project/file-names';
import type { Span } from '../../engine/syntax/ast';
import type { FileChanges } from '../protocol';
import {
  commentsOf,
  longCallsOf,
  offsetAfter,
  substitute,
  type LineRange,
  type SliderValue,
  type SourceComments,
  type Substitution,
} from './source-notes';

/** A runner's copy of the project, in which sliders that are being dragged have their new values. */
export class RunnerFiles {
  readonly system = new MemoryFileSystem();
  readonly comments = new Map<string, SourceComments>();

  /** As the host sent them. */
  private readonly texts = new Map<string, string>();
  private readonly longCalls = new Map<string, readonly LineRange[]>();
  private readonly substitutions = new Map<string, readonly Substitution[]>();

  update(changes: FileChanges, entry: string): void {
    for (const [file, content] of Object.entries(changes)) {
      for (const notes of [this.texts, this.comments, this.longCalls]) notes.delete(file);
      if (content === null) this.system.delete(file);
      else this.system.write(file, content);
      // An untitled document has no extension.
      if (typeof content !== 'string' || !(isScriptFile(file) || file === entry)) continue;
      this.texts.set(file, content);
      const comments = commentsOf(file, content);
      if (comments) this.comments.set(file, comments);
    }
  }

  /** Undoes the values of the last call. */
  setSliders(values: readonly SliderValue[]): void {
    const valuesById = new Map(values.map(({ id, value }) => [id, value]));
    this.substitutions.clear();
    for (const [file, { sliders }] of this.comments) {
      const substitutions = sliders
        .filter(({ id }) => valuesById.has(id))
        .map(({ id, start, end }) => ({ start, end, text: String(valuesById.get(id)) }));
      this.substitutions.set(file, substitutions);
      this.system.write(file, substitute(this.texts.get(file) ?? '', substitutions));
    }
  }

  /** Where a span of the host's text lies in the text that runs. */
  spanIn(file: string, { start, end }: Span): Span {
    const substitutions = this.substitutions.get(file) ?? [];
    return { start: offsetAfter(start, substitutions), end: offsetAfter(end, substitutions) };
  }

  longCallsIn(file: string): readonly LineRange[] {
    const ranges = this.longCalls.get(file) ?? longCallsOf(this.texts.get(file) ?? '');
    this.longCalls.set(file, ranges);
    return ranges;
  }
}
