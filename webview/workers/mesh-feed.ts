import { chunksToMesh, meshJob, meshKey } from '../../engine/mesh/job';
import { WHOLE_SMOOTH_VIEW, type ChunkMesh, type MeshView } from '../../engine/mesh/mesh';
import type { Point } from '../../engine/voxels/box';
import { chunkKey, type ChunkData } from '../../engine/voxels/chunk';
import { VoxelGrid } from '../../engine/voxels/grid';
import { uniformRuns, type Runs } from '../../engine/voxels/runs';
import { EMPTY } from '../../engine/voxels/voxel';
import type { PictureChange } from './keeper-messages';
import { MeshCache } from './mesh-cache';
import { MesherPool } from './mesher-pool';

/** A chunk that a script is still writing is meshed once it has been left alone this long, */
const QUIET_MILLISECONDS = 100;
/** or once it has waited this long. */
const LONGEST_WAIT_MILLISECONDS = 1000;

interface RestlessChunk {
  readonly at: Point;
  readonly firstChange: number;
  readonly lastChange: number;
}

/** With no mesh, the chunk is to be removed. */
interface ReadyChunk {
  readonly at: Point;
  readonly key: string | undefined;
  readonly mesh: ChunkMesh | undefined;
}

/**
 * Keeps the page's meshes in step with a grid. A changed chunk is restless, then queued, then with
 * a mesher, then ready. It drops out wherever its mesh turns out to be the one on show.
 */
export class MeshFeed {
  readonly grid = new VoxelGrid();
  readonly pool = new MesherPool((key, mesh) => this.onMesh(key, mesh));
  view: MeshView = WHOLE_SMOOTH_VIEW;

  private readonly cache = new MeshCache();
  // All by chunk.
  private readonly restless = new Map<number, RestlessChunk>();
  private readonly queued = new Map<number, Point>();
  private readonly awaitedKeys = new Map<number, string>();
  private readonly ready = new Map<number, ReadyChunk>();
  private readonly shownKeys = new Map<number, string>();

  constructor(private readonly onCaughtUp: () => void) {}

  get chunksLeft(): number {
    return this.restless.size + this.queued.size + this.awaitedKeys.size;
  }

  get isShowingTerrain(): boolean {
    return this.shownKeys.size > 0;
  }

  /** Lays chunks over the grid, for a script that may change them again. */
  overlay(chunks: readonly ChunkData[]): void {
    const now = performance.now();
    for (const at of this.write(chunks)) {
      const firstChange = this.restless.get(idOf(at))?.firstChange ?? now;
      this.restless.set(idOf(at), { at, firstChange, lastChange: now });
    }
  }

  /** Makes the grid hold exactly these chunks. */
  replace(chunks: readonly ChunkData[]): void {
    const kept = new Set(chunks.map(idOf));
    const gone = this.grid.positions().filter((at) => !kept.has(idOf(at)));
    this.overlay([
      ...chunks,
      ...gone.map(({ x, y, z }) => ({ x, y, z, runs: uniformRuns(EMPTY) })),
    ]);
    this.queueRestless(() => true);
  }

  queueQuietChunks(): void {
    const now = performance.now();
    this.queueRestless(
      ({ firstChange, lastChange }) =>
        now - lastChange >= QUIET_MILLISECONDS || now - firstChange >= LONGEST_WAIT_MILLISECONDS,
    );
  }

  setView(view: MeshView): void {
    this.view = view;
    for (const { x, y, z } of this.grid.positions())
      this.queued.set(chunkKey(x, y, z), { x, y, z });
    this.pump();
  }

  /** For when the page has emptied its scene. */
  clear(): void {
    this.grid.clear();
    this.grid.takeChanges();
    for (const chunks of [this.restless, this.queued, this.awaitedKeys, this.ready, this.shownKeys])
      chunks.clear();
  }

  /** What the page lacks, which is then taken to be on show. */
  takeReady(): Omit<PictureChange, 'figures'> {
    const meshes: ChunkMesh[] = [];
    const removed: Point[] = [];
    for (const [id, { at, key, mesh }] of this.ready) {
      if (key === undefined) this.shownKeys.delete(id);
      else this.shownKeys.set(id, key);
      if (mesh?.solid || mesh?.water) meshes.push(mesh);
      else removed.push(at);
    }
    this.ready.clear();
    return { meshes, removed };
  }

  /** Returns the chunks whose meshes may now differ. */
  private write(chunks: readonly ChunkData[]): Point[] {
    for (const chunk of chunks) {
      if (!areEqual(this.grid.runsOf(chunk), chunk.runs)) this.grid.setChunk(chunk);
    }
    return chunksToMesh(this.grid.takeChanges());
  }

  private queueRestless(isDue: (chunk: RestlessChunk) => boolean): void {
    for (const [id, chunk] of this.restless) {
      if (!isDue(chunk)) continue;
      this.restless.delete(id);
      this.queued.set(id, chunk.at);
    }
    this.pump();
  }

  private pump(): void {
    for (const [id, at] of this.queued) {
      if (!this.pool.hasRoom) return;
      this.queued.delete(id);
      this.fetchMesh(id, at);
    }
  }

  private fetchMesh(id: number, at: Point): void {
    const key = meshKey(this.grid, at, this.view);
    this.awaitedKeys.delete(id);
    if (key === this.shownKeys.get(id)) return void this.ready.delete(id);
    if (key === undefined) return void this.ready.set(id, { at, key, mesh: undefined });
    if (key === this.ready.get(id)?.key) return;
    const mesh = this.cache.get(key);
    if (mesh) return void this.ready.set(id, { at, key, mesh });
    this.awaitedKeys.set(id, key);
    if (!this.pool.isMaking(key)) this.pool.make(key, meshJob(this.grid, at, this.view));
  }

  private onMesh(key: string, mesh: ChunkMesh): void {
    const { x, y, z } = mesh;
    const id = idOf(mesh);
    const wasBehind = this.chunksLeft > 0;
    this.cache.set(key, mesh);
    if (this.awaitedKeys.get(id) === key) {
      this.awaitedKeys.delete(id);
      this.ready.set(id, { at: { x, y, z }, key, mesh });
    }
    this.pump();
    if (wasBehind && this.chunksLeft === 0) this.onCaughtUp();
  }
}

function idOf({ x, y, z }: Point): number {
  return chunkKey(x, y, z);
}

function areEqual(a: Runs, b: Runs): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
