import type { MeshJob } from '../../engine/mesh/job';
import { buffersOf } from '../../engine/mesh/mesh';
import { meshChunk } from '../../engine/mesh/mesher';

/** The page sends one message: the port on which jobs come. Meshes go back in the same order. */
export function serveMesher(): void {
  self.onmessage = ({ data: port }: MessageEvent<MessagePort>) => {
    port.onmessage = ({ data: job }: MessageEvent<MeshJob>) => {
      const mesh = meshChunk(job);
      port.postMessage(mesh, buffersOf(mesh));
    };
  };
}
