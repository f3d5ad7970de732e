import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { absolutePath } from '../disk/disk';
import { isPlaceFile } from '../engine/project/file-names';
import { UsageError, type Command } from './command';
import { readPlaceFile } from './inspect';
import { readPageAssets } from './preview/assets';
import { FolderWatcher } from './preview/folder-watcher';
import { PlaceSource } from './preview/place-source';
import { ScriptSource } from './preview/script-source';
import { PreviewServer } from './preview/server';
import type { Source } from './preview/source';
import { RUN_OPTIONS, RUN_OPTIONS_HELP, findScript, readRunOptions } from './run-options';
import { printable } from './terminal';

const HELP = `Usage: voxlens preview FILE [OPTIONS]

Serves the live preview of a script to a browser on this machine, and prints its address. The script
runs in the browser, and again whenever a file of its project is saved. Letting go of a slider
writes its number into the script. FILE may also be a place or model file, to look at by itself.

The address holds a secret that is new each time: whoever has it can read the project's scripts.
Ctrl+C ends the server.

  --port N                 Listen on this port of 127.0.0.1 (default: any free one)

${RUN_OPTIONS_HELP}
`;

export const command: Command = { help: HELP, run };

async function run(args: string[]): Promise<number> {
  const { sources, port } = readArguments(args);
  const server = new PreviewServer(readPageAssets(), sources);
  const watcher = new FolderWatcher(refresh);
  function refresh(): void {
    for (const message of sources.flatMap((source) => source.refresh() ?? [])) {
      server.broadcast(message);
    }
    watcher.watchOnly(new Set(sources.flatMap((source) => source.folders)));
  }

  const address = await server.listen(port).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'another program is using it' : error.message;
    throw new UsageError(`cannot listen on port ${port}: ${cause}.`);
  });
  refresh();
  const signalled = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  console.error('Open this address in a browser. Ctrl+C ends the preview.');
  console.log(address);
  await signalled;
  watcher.close();
  server.close();
  return 0;
}

function readArguments(args: string[]): { sources: Source[]; port: number } {
  const { values, positionals } = parseArgs({
    args,
    options: { ...RUN_OPTIONS, port: { type: 'string', default: '0' } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) {
    throw new UsageError('preview takes one file. See voxlens preview --help.');
  }
  const [file] = positionals;
  const port = readPort(values.port);
  if (isPlaceFile(file)) {
    const unused = Object.keys(RUN_OPTIONS).find((flag) => flag in values);
    if (unused) throw new UsageError(`--${unused} is for scripts, and no script of a place runs.`);
    return { sources: [placeSource(file, 'view')], port };
  }
  const script = new ScriptSource(findScript(file), readRunOptions(values));
  const start = values.place === undefined ? [] : [placeSource(values.place, 'start')];
  return { sources: [...start, script], port };
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port takes a whole number up to 65535, not "${printable(text)}".`);
}

function placeSource(typedPath: string, purpose: 'view' | 'start'): PlaceSource {
  // The page reads it too, but a file that is bad from the start is best refused here.
  readPlaceFile(typedPath);
  return new PlaceSource(absolutePath(typedPath), purpose);
}
