import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import type { SourceLine } from '../protocol';
import type { Highlight, HighlightQuery } from '../workers/highlight';
import type { RunSummary } from '../workers/runner-messages';
import type { LineRange } from '../workers/source-notes';
import type { Choices } from './choices';
import { NewestOnly } from './newest-only';
import type { Stage } from './stage';
import type { Terrain } from './terrain';

interface Sources {
  readonly terrain: Terrain;
  readonly stage: Stage;
  readonly choices: Choices;
  readonly summary: ReadonlySignal<RunSummary | undefined>;
  readonly step: ReadonlySignal<number | undefined>;
}

/** Outlines the timeline's call or those under the editor's cursor, or else unaligned calls. */
export class Highlights {
  readonly current = signal<Highlight | undefined>(undefined);
  readonly queries = new NewestOnly();

  private readonly cursor = signal<SourceLine | undefined>(undefined);
  /** The timeline's step, if it was moved after the cursor. */
  private readonly step = signal<number | undefined>(undefined);

  constructor(private readonly sources: Sources) {
    sources.step.subscribe((step) => (this.step.value = step));
    const showsUnaligned = computed(() => sources.choices.view.value.unaligned);
    const query = computed(() => this.queryNow(showsUnaligned.value));
    effect(() => {
      const wanted = { query: query.value, edition: sources.terrain.edition.value };
      untracked(() => this.queries.run(() => this.show(wanted.query)));
    });
  }

  moveCursor(at: SourceLine | undefined): void {
    batch(() => {
      this.cursor.value = at;
      this.step.value = undefined;
    });
  }

  private queryNow(orUnaligned: boolean): HighlightQuery | undefined {
    const step = this.step.value;
    if (step !== undefined) return step > 0 ? { of: 'call', index: step - 1 } : undefined;
    const cursor = this.cursor.value;
    if (!cursor) return { of: 'lines', lines: undefined, orUnaligned };
    const longCalls = this.sources.summary.value?.longCalls.get(cursor.file) ?? [];
    const lines = { file: cursor.file, ...linesAround(cursor.line, longCalls) };
    return { of: 'lines', lines, orUnaligned };
  }

  private async show(query: HighlightQuery | undefined): Promise<void> {
    const { terrain, stage } = this.sources;
    const highlight = query && (await terrain.ask('highlight', query));
    if (!highlight && !this.current.value) return;
    this.current.value = highlight;
    stage.change((scene) => scene.setOutlines('calls', highlight?.outlines ?? []));
  }
}

/** The cursor may be on any line of a call. The outermost comes first. */
function linesAround(line: number, longCalls: readonly LineRange[]): LineRange {
  const call = longCalls.find(({ first, last }) => first <= line && line <= last);
  return call ?? { first: line, last: line };
}
