/** The process that runs a script. It does nothing else, so it can be killed at any time. */
import fs from 'node:fs';
import v8 from 'node:v8';
import { disk } from '../disk/disk';
import { runScript } from '../engine/roblox/run';
import type { OutputLine, RunProgress, RunRequest, SourceLine } from '../engine/roblox/run-types';
import type { ChunkData } from '../engine/voxels/chunk';
import { encodeMessage, MESSAGE_DESCRIPTOR, type Ending } from './run-messages';

/** Sending terrain packs the chunks being edited, so it is done less often than sending output. */
const TERRAIN_INTERVAL_MILLISECONDS = 250;
const MAX_HELD_LINES = 1000;

export interface ChildRequest {
  readonly request: RunRequest;
  /** The hard cap on the process, typed arrays included, which V8's own limit leaves out. */
  readonly maxResidentBytes: number;
}

export function runAsChild(): number {
  const { request, maxResidentBytes }: ChildRequest = v8.deserialize(fs.readFileSync(0));
  const output: OutputLine[] = [];
  let at: SourceLine | undefined;
  let terrainSentAt = -Infinity;

  const send = (chunks: ChunkData[], ending?: Ending): void =>
    write(encodeMessage({ output: output.splice(0), chunks, at, ending }));

  const onProgress = (progress: RunProgress): void => {
    at = progress.at ?? at;
    const isOverCap = process.memoryUsage.rss() > maxResidentBytes;
    const isDue = isOverCap || performance.now() > terrainSentAt + TERRAIN_INTERVAL_MILLISECONDS;
    const chunks = isDue ? progress.grid.takeChanges() : [];
    if (chunks.length > 0) terrainSentAt = performance.now();
    send(chunks);
    if (isOverCap) process.kill(process.pid, 'SIGKILL');
  };
  const onOutput = (line: OutputLine): void => {
    if (output.push(line) >= MAX_HELD_LINES) send([]);
  };

  const { grid, parts, ...result } = runScript(disk, request, { onOutput, onProgress });
  send(grid.takeChanges(), { ...result, partCount: parts.length });
  return 0;
}

/** The script never gives the event loop a turn, so the write must block. */
function write(bytes: Buffer): void {
  try {
    for (let sent = 0; sent < bytes.length;) sent += fs.writeSync(MESSAGE_DESCRIPTOR, bytes, sent);
  } catch {
    // Nobody is listening any more.
    process.exit(1);
  }
}
