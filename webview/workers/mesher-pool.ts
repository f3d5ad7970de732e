import type { MeshJob } from '../../engine/mesh/job';
import type { ChunkMesh } from '../../engine/mesh/mesh';

/** A mesher has its next jobs at hand while the keeper is busy. */
const JOBS_PER_MESHER = 3;

interface Mesher {
  readonly port: MessagePort;
  /** Of its jobs, oldest first. */
  readonly keys: string[];
}

/** Shares jobs among the meshers. */
export class MesherPool {
  private readonly meshers: Mesher[] = [];

  constructor(private readonly onMesh: (key: string, mesh: ChunkMesh) => void) {}

  get jobCount(): number {
    return this.meshers.reduce((count, { keys }) => count + keys.length, 0);
  }

  get hasRoom(): boolean {
    return this.jobCount < this.meshers.length * JOBS_PER_MESHER;
  }

  add(port: MessagePort): void {
    const keys: string[] = [];
    this.meshers.push({ port, keys });
    port.onmessage = ({ data }: MessageEvent<ChunkMesh>) => this.onMesh(keys.splice(0, 1)[0], data);
  }

  isMaking(key: string): boolean {
    return this.meshers.some(({ keys }) => keys.includes(key));
  }

  make(key: string, job: MeshJob): void {
    const idlest = this.meshers.reduce((a, b) => (b.keys.length < a.keys.length ? b : a));
    idlest.keys.push(key);
    idlest.port.postMessage(job, [job.field.spans.buffer, job.field.rows.buffer]);
  }
}
