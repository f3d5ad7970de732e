import { buffersOf, type ChunkMesh } from '../../engine/mesh/mesh';

const BYTE_LIMIT = 64 * 2 ** 20;
/** What an entry costs beside its arrays, about. */
const ENTRY_BYTES = 512;

/** The meshes used last, so that going back to an earlier picture needs no meshing. */
export class MeshCache {
  /** In the order of their last use. */
  private readonly meshes = new Map<string, ChunkMesh>();
  private bytes = 0;

  get(key: string): ChunkMesh | undefined {
    const mesh = this.meshes.get(key);
    if (mesh) this.set(key, mesh);
    return mesh;
  }

  set(key: string, mesh: ChunkMesh): void {
    this.delete(key);
    this.meshes.set(key, mesh);
    this.bytes += bytesOf(mesh);
    for (const oldest of this.meshes.keys()) {
      if (this.bytes <= BYTE_LIMIT) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    const mesh = this.meshes.get(key);
    if (mesh) this.bytes -= bytesOf(mesh);
    this.meshes.delete(key);
  }
}

function bytesOf(mesh: ChunkMesh): number {
  return buffersOf(mesh).reduce((bytes, buffer) => bytes + buffer.byteLength, ENTRY_BYTES);
}
