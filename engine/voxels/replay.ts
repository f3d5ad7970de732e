import { volumeOf, type Point } from './box';
import { CHUNK_VOXELS, chunkKey, type ChunkData } from './chunk';
import { pastedVoxel } from './copy';
import { applyEdit } from './edit';
import { VoxelGrid } from './grid';
import type { Journal } from './journal';
import { filledVoxel, replacedVoxel } from './merge';
import { uniformRuns } from './runs';
import { shapeOf } from './shapes';
import { EMPTY, makeVoxel, type Voxel } from './voxel';

/** The work between checkpoints, at first, counted in voxels: some tens of milliseconds. */
const FIRST_CHECKPOINT_WORK = 4_000_000;
/** What any call costs beside its voxels. */
const WORK_PER_CALL = 200;
const CHECKPOINT_LIMIT = 32;

interface Checkpoint {
  readonly step: number;
  /** Checkpoints share the runs of chunks that did not change between them. */
  readonly chunks: readonly ChunkData[];
}

/** The terrain at any step of a journal. Step n is the state after its first n calls. */
export class Replay {
  /** Its `takeChanges` tells which chunks a `seek` changed. */
  readonly grid: VoxelGrid;

  private readonly startGrid: VoxelGrid;
  private checkpoints: Checkpoint[];
  private checkpointWork = FIRST_CHECKPOINT_WORK;
  private workSinceCheckpoint = 0;
  private step = 0;

  /** `start` is the terrain before the first call. The journal may go on growing. */
  constructor(
    private readonly journal: Journal,
    start: readonly ChunkData[] = [],
  ) {
    this.grid = VoxelGrid.fromChunks(start);
    this.startGrid = VoxelGrid.fromChunks(start);
    this.checkpoints = [{ step: 0, chunks: start }];
  }

  seek(step: number): void {
    const target = Math.max(0, Math.min(step, this.journal.length));
    const checkpoint = this.checkpoints.findLast((candidate) => candidate.step <= target);
    if (checkpoint && (target < this.step || checkpoint.step > this.step)) this.restore(checkpoint);
    while (this.step < target) this.advance();
  }

  /**
   * The index of the last call before `step` that wrote a voxel. A fill that merely reached the cell,
   * and lost to what was there, did not write it. This needs no `seek`.
   */
  lastWriter(cell: Point, step: number = this.journal.length): number | undefined {
    let voxel = this.startGrid.voxelAt(cell.x, cell.y, cell.z);
    let writer: number | undefined;
    for (let index = 0; index < Math.min(step, this.journal.length); index++) {
      if (!this.journal.mayTouch(index, cell)) continue;
      const written = this.voxelWrittenBy(index, cell, voxel);
      if (written === undefined) continue;
      voxel = written;
      writer = index;
    }
    return writer;
  }

  private voxelWrittenBy(index: number, cell: Point, old: Voxel): Voxel | undefined {
    if (this.journal.editKindAt(index) === 'write') return this.journal.writtenVoxel(index, cell);
    const edit = this.journal.editAt(index);
    const ifChanged = (voxel: Voxel): Voxel | undefined => (voxel === old ? undefined : voxel);
    if (!edit || edit.kind === 'write') return undefined;
    switch (edit.kind) {
      case 'clear':
        return ifChanged(EMPTY);
      case 'replace':
        return ifChanged(replacedVoxel(old, edit.from, edit.to));
      case 'paste': {
        const voxel = pastedVoxel(edit.copy, edit.corner, cell);
        return voxel !== EMPTY || edit.pastesEmptyCells ? voxel : undefined;
      }
      default: {
        const shape = shapeOf(edit);
        const byte = shape.byteAt(cell.x, cell.y, cell.z);
        if (byte === 0) return undefined;
        const voxel = filledVoxel(shape.replaces ? EMPTY : old, edit.material, byte);
        // A tie goes to the new fill, though nothing changes.
        const isOwn = voxel !== EMPTY && voxel === makeVoxel(edit.material, byte);
        return isOwn ? voxel : ifChanged(voxel);
      }
    }
  }

  private advance(): void {
    const edit = this.journal.editAt(this.step);
    const { bounds } = this.journal.callAt(this.step);
    this.step++;
    if (!edit) return;
    applyEdit(this.grid, edit);
    if (this.step <= this.checkpoints[this.checkpoints.length - 1].step) return;
    const voxels = Math.min(bounds ? volumeOf(bounds) : 0, this.grid.chunkCount * CHUNK_VOXELS);
    this.workSinceCheckpoint += WORK_PER_CALL + voxels;
    if (this.workSinceCheckpoint >= this.checkpointWork) this.addCheckpoint();
  }

  private addCheckpoint(): void {
    this.checkpoints.push({ step: this.step, chunks: this.grid.chunks() });
    this.workSinceCheckpoint = 0;
    if (this.checkpoints.length <= CHECKPOINT_LIMIT) return;
    this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
    this.checkpointWork *= 2;
  }

  /** Touches only the chunks that differ, so that the rest keep their meshes. */
  private restore({ step, chunks }: Checkpoint): void {
    const kept = new Set(chunks.map(({ x, y, z }) => chunkKey(x, y, z)));
    for (const { x, y, z } of this.grid.positions()) {
      if (!kept.has(chunkKey(x, y, z))) this.grid.setChunk({ x, y, z, runs: uniformRuns(EMPTY) });
    }
    for (const chunk of chunks) {
      if (this.grid.runsOf(chunk) !== chunk.runs) this.grid.setChunk(chunk);
    }
    this.step = step;
    this.workSinceCheckpoint = 0;
  }
}
