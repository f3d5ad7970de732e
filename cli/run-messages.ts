/** What the process that runs a script tells the one that started it. */
import v8 from 'node:v8';
import type { OutputLine, RunResult, SourceLine } from '../engine/roblox/run-types';
import type { ChunkData } from '../engine/voxels/chunk';

/** The first argument of `voxlens run` in that process. Its request comes on standard input. */
export const CHILD_FLAG = '--child';
export const MESSAGE_DESCRIPTOR = 3;

const HEADER_BYTES = 4;

/** What is new since the last message. If the process dies, what it has sent is kept. */
export interface ChildMessage {
  readonly output: readonly OutputLine[];
  readonly chunks: readonly ChunkData[];
  readonly at: SourceLine | undefined;
  /** Comes last. */
  readonly ending?: Ending;
}

export type Ending = Omit<RunResult, 'grid' | 'parts'> & { readonly partCount: number };

export function encodeMessage(message: ChildMessage): Buffer {
  const body = v8.serialize(message);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(body.length);
  return Buffer.concat([header, body]);
}

export async function* decodeMessages(stream: AsyncIterable<Buffer>): AsyncIterable<ChildMessage> {
  let pieces: Buffer[] = [];
  let held = 0;
  let bodyBytes: number | undefined;
  for await (const piece of stream) {
    pieces.push(piece);
    held += piece.length;
    for (
      let wanted = bodyBytes ?? HEADER_BYTES;
      held >= wanted;
      wanted = bodyBytes ?? HEADER_BYTES
    ) {
      const bytes = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      if (bodyBytes !== undefined) yield v8.deserialize(bytes.subarray(0, wanted));
      bodyBytes = bodyBytes === undefined ? bytes.readUInt32LE() : undefined;
      pieces = [bytes.subarray(wanted)];
      held -= wanted;
    }
  }
}
