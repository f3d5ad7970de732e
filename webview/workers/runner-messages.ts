import type { OutputLine, RunRequest, RunResult } from '../../engine/roblox/run-types';
import type { ChunkData } from '../../engine/voxels/chunk';
import type { JournalSlice } from '../../engine/voxels/journal';
import type { FileChanges, SourceLine } from '../protocol';
import type { LineRange, SliderValue, SourceComments } from './source-notes';

export interface PlaceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface RunnerRequest {
  readonly request: Omit<RunRequest, 'journal' | 'place'>;
  /** What changed since this worker's last run. */
  readonly files: FileChanges;
  readonly place: PlaceFile | 'same' | undefined;
  /** Values of sliders that the files do not have yet. */
  readonly sliderValues: readonly SliderValue[];
  /** Carries `TerrainNews` to the keeper. */
  readonly keeperPort: MessagePort;
}

export type RunSummary = Omit<RunResult, 'grid'> & {
  /** For each script that ran, its method calls that take up several lines. */
  readonly longCalls: ReadonlyMap<string, readonly LineRange[]>;
};

export type RunnerReply =
  | { readonly type: 'comments'; readonly byFile: ReadonlyMap<string, SourceComments> }
  | {
      readonly type: 'progress';
      readonly output: readonly OutputLine[];
      readonly at: SourceLine | undefined;
    }
  | { readonly type: 'done'; readonly summary: RunSummary }
  /** The run could not begin. */
  | { readonly type: 'refused'; readonly reason: string };

/** What a run did since its last news. The first news is the terrain that it starts from. */
export interface TerrainNews {
  readonly chunks: readonly ChunkData[];
  readonly calls: JournalSlice;
  /** Set on the last news. A run that is discarded leaves the picture of the one before. */
  readonly ending?: 'keep' | 'discard';
}
