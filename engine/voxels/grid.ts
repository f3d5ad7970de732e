import { containsCell, union, type CellBox, type Point } from './box';
import {
  CHUNK_SHIFT,
  CHUNK_VOXELS,
  WORLD,
  cellsOfChunk,
  chunkKey,
  indexInChunk,
  type ChunkData,
} from './chunk';
import { packRuns, uniformRuns, unpackRuns, type Runs } from './runs';
import { EMPTY, type Voxel } from './voxel';

/** How many chunks stay unpacked: 24 MiB, and enough for a strip across a large map. */
const OPEN_CHUNK_LIMIT = 192;
/** What a chunk's object and its entry in the map cost, about. */
const CHUNK_OVERHEAD_BYTES = 256;

const AIR_RUNS = uniformRuns(EMPTY);

/** At rest a chunk is its runs. Open, it also has an array of voxels, which writes go to. */
interface Chunk extends Point {
  runs: Runs;
  voxels: Uint32Array | undefined;
  /** The voxels have been written since the runs were made. */
  hasStaleRuns: boolean;
  /** The chunk has been written since `takeChanges`. */
  isChanged: boolean;
}

/**
 * The sparse grid of voxels. Only the chunks used last are unpacked, so memory follows the detail
 * of the terrain and not its volume. Scripts change it through `applyEdit`.
 */
export class VoxelGrid {
  /** Rises with every write, so that what is derived from the grid can tell when it is stale. */
  revision = 0;

  private readonly chunksByKey = new Map<number, Chunk>();
  private readonly changed = new Map<number, Point>();
  /** A ring of the open chunks, in which `oldestOpen` is the next to be closed. */
  private readonly open: Chunk[] = [];
  private oldestOpen = 0;
  private readonly spareVoxels: Uint32Array[] = [];
  private runBytes = 0;
  private reach: CellBox | undefined;

  static fromChunks(chunks: Iterable<ChunkData>): VoxelGrid {
    const grid = new VoxelGrid();
    for (const chunk of chunks) grid.setChunk(chunk);
    return grid;
  }

  /** The memory that the grid holds. It costs nothing to ask. */
  get byteSize(): number {
    const openBytes = (this.open.length + this.spareVoxels.length) * CHUNK_VOXELS * 4;
    return this.runBytes + openBytes + this.chunksByKey.size * CHUNK_OVERHEAD_BYTES;
  }

  get chunkCount(): number {
    return this.chunksByKey.size;
  }

  /** A box of whole chunks, outside which all is air. `measureGrid` gives the true bounds. */
  get roughBounds(): CellBox | undefined {
    return this.reach;
  }

  /** The voxel of one cell, whose coordinates are whole numbers. */
  voxelAt(x: number, y: number, z: number): Voxel {
    if (!containsCell(WORLD, x, y, z)) return EMPTY;
    const content = this.read(x >> CHUNK_SHIFT, y >> CHUNK_SHIFT, z >> CHUNK_SHIFT);
    return typeof content === 'number' ? content : content[indexInChunk(x, y, z)];
  }

  /**
   * A chunk's voxels, or its one voxel if it is known to be uniform. The array is good only until
   * the next call that reads or writes another chunk.
   */
  read(x: number, y: number, z: number): Uint32Array | Voxel {
    const chunk = this.chunksByKey.get(chunkKey(x, y, z));
    if (!chunk) return EMPTY;
    if (!chunk.hasStaleRuns && chunk.runs.length === 1) return chunk.runs[0];
    return this.openChunk(chunk);
  }

  /** A chunk's voxels to write to, good for as long as those of `read`. */
  write(at: Point): Uint32Array {
    const chunk = this.chunkToChange(at);
    const voxels = this.openChunk(chunk);
    chunk.hasStaleRuns = true;
    return voxels;
  }

  /** The voxel that fills a chunk, if it is known to be uniform. This never unpacks one. */
  uniformVoxel({ x, y, z }: Point): Voxel | undefined {
    const chunk = this.chunksByKey.get(chunkKey(x, y, z));
    if (!chunk) return EMPTY;
    return !chunk.hasStaleRuns && chunk.runs.length === 1 ? chunk.runs[0] : undefined;
  }

  runsOf({ x, y, z }: Point): Runs {
    const chunk = this.chunksByKey.get(chunkKey(x, y, z));
    return chunk ? this.freshRuns(chunk) : AIR_RUNS;
  }

  /** Replaces a whole chunk. The grid shares the runs. */
  setChunk(data: ChunkData): void {
    const key = chunkKey(data.x, data.y, data.z);
    const isEmpty = isAir(data.runs);
    if (isEmpty && !this.chunksByKey.has(key)) return;
    const chunk = this.chunkToChange(data);
    this.keepRuns(chunk, data.runs);
    if (chunk.voxels) unpackRuns(data.runs, chunk.voxels);
    else if (isEmpty) this.forget(chunk);
  }

  /** Every chunk that is not all air: a snapshot that later edits do not touch. */
  chunks(): ChunkData[] {
    return this.positions()
      .map((at) => this.dataOf(at))
      .filter((data) => !isAir(data.runs));
  }

  /** Where there may be something other than air, in chunks. */
  positions(): Point[] {
    return [...this.chunksByKey.values()];
  }

  /** The chunks written since the last call, those now all air too. `setChunk` mirrors them. */
  takeChanges(): ChunkData[] {
    const changes = Array.from(this.changed, ([key, at]) => {
      const chunk = this.chunksByKey.get(key);
      if (chunk) chunk.isChanged = false;
      return this.dataOf(at);
    });
    this.changed.clear();
    return changes;
  }

  clear(): void {
    for (const [key, { x, y, z }] of this.chunksByKey) this.changed.set(key, { x, y, z });
    for (const { voxels } of this.open) if (voxels) this.spareVoxels.push(voxels);
    this.chunksByKey.clear();
    this.open.length = 0;
    this.oldestOpen = 0;
    this.runBytes = 0;
    this.reach = undefined;
    this.revision++;
  }

  private dataOf(at: Point): ChunkData {
    return { x: at.x, y: at.y, z: at.z, runs: this.runsOf(at) };
  }

  private chunkToChange({ x, y, z }: Point): Chunk {
    const key = chunkKey(x, y, z);
    let chunk = this.chunksByKey.get(key);
    if (!chunk) {
      chunk = { x, y, z, runs: AIR_RUNS, voxels: undefined, hasStaleRuns: false, isChanged: false };
      this.chunksByKey.set(key, chunk);
      this.runBytes += chunk.runs.byteLength;
      this.reach = union(this.reach, cellsOfChunk(chunk));
    }
    if (!chunk.isChanged) {
      chunk.isChanged = true;
      this.changed.set(key, { x, y, z });
    }
    this.revision++;
    return chunk;
  }

  private openChunk(chunk: Chunk): Uint32Array {
    if (chunk.voxels) return chunk.voxels;
    if (this.open.length < OPEN_CHUNK_LIMIT) {
      this.open.push(chunk);
    } else {
      this.close(this.open[this.oldestOpen]);
      this.open[this.oldestOpen] = chunk;
      this.oldestOpen = (this.oldestOpen + 1) % OPEN_CHUNK_LIMIT;
    }
    chunk.voxels = this.spareVoxels.pop() ?? new Uint32Array(CHUNK_VOXELS);
    unpackRuns(chunk.runs, chunk.voxels);
    return chunk.voxels;
  }

  private close(chunk: Chunk): void {
    if (isAir(this.freshRuns(chunk))) this.forget(chunk);
    if (chunk.voxels) this.spareVoxels.push(chunk.voxels);
    chunk.voxels = undefined;
  }

  private forget(chunk: Chunk): void {
    this.chunksByKey.delete(chunkKey(chunk.x, chunk.y, chunk.z));
    this.runBytes -= chunk.runs.byteLength;
  }

  private freshRuns(chunk: Chunk): Runs {
    if (chunk.hasStaleRuns && chunk.voxels) this.keepRuns(chunk, packRuns(chunk.voxels));
    return chunk.runs;
  }

  private keepRuns(chunk: Chunk, runs: Runs): void {
    this.runBytes += runs.byteLength - chunk.runs.byteLength;
    chunk.runs = runs;
    chunk.hasStaleRuns = false;
  }
}

function isAir(runs: Runs): boolean {
  return runs.length === 1 && runs[0] === EMPTY;
}
