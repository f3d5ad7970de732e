import { PlaceError, type Place } from '../../engine/formats/place';
import { readPlace } from '../../engine/formats/read-place';
import { runScript } from '../../engine/roblox/run';
import type { RunRequest } from '../../engine/roblox/run-types';
import type { VoxelGrid } from '../../engine/voxels/grid';
import { Journal } from '../../engine/voxels/journal';
import type { SourceLine } from '../protocol';
import { OutputBatch } from './output-batch';
import { RunnerFiles } from './runner-files';
import type { PlaceFile, RunnerReply, RunnerRequest, TerrainNews } from './runner-messages';

const reply = (message: RunnerReply): void => postMessage(message);

export function serveRunner(): void {
  const files = new RunnerFiles();
  let place: Place | PlaceError | undefined;
  self.onmessage = ({ data }: MessageEvent<RunnerRequest>) => {
    const { request, keeperPort } = data;
    files.update(data.files, request.entry);
    files.setSliders(data.sliderValues);
    reply({ type: 'comments', byFile: files.comments });
    if (data.place !== 'same') place = data.place && tryToRead(data.place);
    if (place instanceof PlaceError) {
      reply({ type: 'refused', reason: place.message });
    } else {
      const selection = request.selection && files.spanIn(request.entry, request.selection);
      run(files, { ...request, selection, place }, keeperPort);
    }
  };
}

function tryToRead({ name, bytes }: PlaceFile): Place | PlaceError {
  try {
    return readPlace(bytes);
  } catch (error) {
    if (error instanceof PlaceError)
      return new PlaceError(`Cannot read ${name}: ${error.message}.`);
    throw error;
  }
}

/** Hands everything over as it goes, so that nothing is lost if the page ends this worker. */
function run(files: RunnerFiles, request: RunRequest, keeperPort: MessagePort): void {
  const journal = new Journal();
  const output = new OutputBatch();
  const handOver = (grid: VoxelGrid, at?: SourceLine, ending?: TerrainNews['ending']): void => {
    const news: TerrainNews = { chunks: grid.takeChanges(), calls: journal.takeSlice(), ending };
    keeperPort.postMessage(news);
    reply({ type: 'progress', output: output.take(), at });
  };
  const { grid, ...result } = runScript(
    files.system,
    { ...request, journal },
    {
      onOutput: (line) => output.add(line),
      onProgress: (progress) => handOver(progress.grid, progress.at),
    },
  );
  handOver(grid, undefined, result.syntaxError ? 'discard' : 'keep');
  const longCalls = new Map(result.files.map((file) => [file, files.longCallsIn(file)]));
  reply({ type: 'done', summary: { ...result, longCalls } });
}
