import { measureGrid, type TerrainFigures } from '../../engine/voxels/figures';
import type { VoxelGrid } from '../../engine/voxels/grid';
import type { MeshFeed } from './mesh-feed';
import { Recording } from './recording';
import type { TerrainNews } from './runner-messages';

/** A rerun that ends this soon replaces the old picture at one stroke. */
const HOLD_MILLISECONDS = 1500;

interface LiveRun {
  readonly recording: Recording;
  readonly port: MessagePort;
  readonly startTime: number;
  /** The old picture still shows wherever this run has written nothing. */
  isOverlaid: boolean;
}

/** The last good run and the one under way, and which of their terrain is to be shown. */
export class Archive {
  edition = 0;
  /** The number of calls that the timeline shows the result of, unless it is at its end. */
  step: number | undefined;

  private kept = new Recording();
  private keptMilliseconds = 0;
  private live: LiveRun | undefined;
  private measured: { grid: VoxelGrid; revision: number; figures: TerrainFigures } | undefined;

  constructor(
    private readonly feed: MeshFeed,
    private readonly onRunEnd: () => void,
  ) {}

  get isRunning(): boolean {
    return this.live !== undefined;
  }

  /** Whether the page should go on showing the run before. */
  get isHolding(): boolean {
    if (!this.live?.isOverlaid) return false;
    return performance.now() - this.live.startTime < HOLD_MILLISECONDS;
  }

  get recording(): Recording {
    return this.live && !this.isHolding ? this.live.recording : this.kept;
  }

  get grid(): VoxelGrid {
    return this.step === undefined ? this.recording.grid : this.kept.replay.grid;
  }

  get figures(): TerrainFigures {
    const { grid } = this;
    if (this.measured?.grid !== grid || this.measured.revision !== grid.revision) {
      this.measured = { grid, revision: grid.revision, figures: measureGrid(grid) };
    }
    return this.measured.figures;
  }

  begin(port: MessagePort): void {
    this.live?.port.close();
    const isOverlaid = this.feed.isShowingTerrain;
    const live = { recording: new Recording(), port, startTime: performance.now(), isOverlaid };
    port.onmessage = ({ data }: MessageEvent<TerrainNews>) => this.onNews(live, data);
    if (!isOverlaid) this.feed.replace([]);
    this.live = live;
    this.step = undefined;
  }

  end(ending: 'keep' | 'discard'): void {
    const { live } = this;
    if (!live) return;
    live.port.close();
    this.live = undefined;
    if (ending === 'keep') {
      this.kept = live.recording;
      this.keptMilliseconds = performance.now() - live.startTime;
    }
    this.edition++;
    this.feed.replace(this.kept.grid.chunks());
    this.onRunEnd();
  }

  clear(): void {
    this.live?.port.close();
    this.live = undefined;
    this.kept = new Recording();
    this.step = undefined;
    this.edition++;
    this.feed.clear();
  }

  /** The end is the run's own grid, which also has the calls that the journal had no room for. */
  seek(step: number | undefined): void {
    if (this.live) return;
    this.step = step;
    if (step !== undefined) this.kept.replay.seek(step);
    this.feed.replace(this.grid.chunks());
  }

  private onNews(live: LiveRun, news: TerrainNews): void {
    if (live !== this.live) return;
    live.recording.add(news);
    if (news.ending) return this.end(news.ending);
    this.feed.overlay(news.chunks);
    // A run that takes far longer than the last is not going to repaint the same picture.
    const age = performance.now() - live.startTime;
    if (live.isOverlaid && age > HOLD_MILLISECONDS + 2 * this.keptMilliseconds) {
      live.isOverlaid = false;
      this.feed.replace(live.recording.grid.chunks());
    }
  }
}
