import { VoxelGrid } from '../../engine/voxels/grid';
import { Journal } from '../../engine/voxels/journal';
import { Replay } from '../../engine/voxels/replay';
import type { SourceLine } from '../protocol';
import type { TerrainNews } from './runner-messages';

/** The Terrain calls that one line made. */
export interface CallsOfLine extends SourceLine {
  readonly methods: Set<string>;
  /** Their places in the journal. */
  readonly indices: number[];
  firstUnaligned: number | undefined;
}

/** The keeper's mirror of one run. */
export class Recording {
  readonly grid = new VoxelGrid();
  readonly journal = new Journal();
  replay = new Replay(this.journal);

  private hasStarted = false;
  private readonly byFileAndLine = new Map<string, Map<number, CallsOfLine>>();
  private readonly inOrder: CallsOfLine[] = [];
  private groupedCalls = 0;

  add({ chunks, calls }: TerrainNews): void {
    if (!this.hasStarted) this.replay = new Replay(this.journal, chunks);
    this.hasStarted = true;
    for (const chunk of chunks) this.grid.setChunk(chunk);
    this.journal.append(calls);
  }

  /** In the order of each line's first call. Grouping waits until someone asks. */
  get lines(): readonly CallsOfLine[] {
    for (; this.groupedCalls < this.journal.length; this.groupedCalls++) {
      const { file, line, method, asked } = this.journal.callAt(this.groupedCalls);
      const calls = this.callsOfLine(file, line);
      calls.methods.add(method);
      calls.indices.push(this.groupedCalls);
      if (asked) calls.firstUnaligned ??= this.groupedCalls;
    }
    return this.inOrder;
  }

  private callsOfLine(file: string, line: number): CallsOfLine {
    let byLine = this.byFileAndLine.get(file);
    if (!byLine) this.byFileAndLine.set(file, (byLine = new Map()));
    let calls = byLine.get(line);
    if (!calls) {
      calls = { file, line, methods: new Set(), indices: [], firstUnaligned: undefined };
      byLine.set(line, calls);
      this.inOrder.push(calls);
    }
    return calls;
  }
}
