import { parseArgs } from 'node:util';
import { absolutePath, disk } from '../disk/disk';
import { readJsonFile } from '../engine/project/json-file';
import { findProjectRoot } from '../engine/project/load';
import { childPath, relativePath } from '../engine/project/paths';
import { isDefaultProject } from '../engine/project/rojo';
import type { ProjectProblem } from '../engine/project/tree';
import type { OutputLine } from '../engine/roblox/run-types';
import { UsageError, type Command } from './command';
import { planExports, writeExport, type Export } from './run-export';
import { CHILD_FLAG } from './run-messages';
import { findScript, readRunOptions, RUN_OPTIONS, RUN_OPTIONS_HELP } from './run-options';
import { runInChild, type RunOutcome } from './run-process';
import { showJson, showOutput, showSummary } from './run-report';
import { allWritten, printable } from './terminal';

const EXIT_CODES = { finished: 0, error: 1, stopped: 3 } as const;

export const command: Command = {
  help: `Usage: voxlens run FILE [OPTIONS]

Runs one script, and what it requires, in the voxel engine. What it prints goes to standard
output; warnings, errors and a summary go to standard error.

${RUN_OPTIONS_HELP}

Results:
  --out FILE               Write the mesh as .glb, or the terrain as .rbxmx. May be repeated.
  --as region|terrain      What a .rbxmx holds: a TerrainRegion to paste (default), or a Terrain
  --json                   Print only { "status", "output", "terrain", "milliseconds", … }

Exits with 0 if the script finished, 1 if a thread died of an error, 3 if a budget stopped it,
and 2 for bad usage or an unreadable input.

Example: voxlens run src/Island.luau --call "module.generate(42)" --out island.glb
`,

  async run(args) {
    if (args[0] === CHILD_FLAG) return (await import('./run-child')).runAsChild();
    const { values, positionals } = parseArgs({
      args,
      options: {
        ...RUN_OPTIONS,
        out: { type: 'string', multiple: true },
        as: { type: 'string' },
        json: { type: 'boolean' },
      },
      allowPositionals: true,
    });
    if (positionals.length !== 1)
      throw new UsageError('run takes one file. See voxlens run --help.');
    const options = readRunOptions(values);
    const exports = planExports(values.out ?? [], values.as, values.place);
    const entry = findScript(positionals[0]);
    checkProjectFile(entry);
    const place =
      values.place === undefined
        ? undefined
        : (await import('./inspect')).readPlaceFile(values.place);

    const held: OutputLine[] = [];
    const hold = (lines: readonly OutputLine[]): void => void held.push(...lines);
    const outcome = await runInChild({ ...options, entry, place }, values.json ? hold : showOutput);
    if (values.json) showJson(outcome, held);
    showSummary(outcome);
    await allWritten();
    await writeExports(exports, outcome);
    return EXIT_CODES[outcome.status];
  },
};

/** Without its project file a script has the wrong tree, and would fail for no reason it shows. */
function checkProjectFile(entry: string): void {
  const root = findProjectRoot(disk, entry);
  const projectFile = disk.readFolder(root)?.find(isDefaultProject);
  const problems: ProjectProblem[] = [];
  if (projectFile) readJsonFile(disk, childPath(root, projectFile.name), problems);
  for (const { file, line, message } of problems) {
    throw new UsageError(printable(`${relativePath(absolutePath('.'), file)}:${line}: ${message}`));
  }
}

async function writeExports(exports: readonly Export[], outcome: RunOutcome): Promise<void> {
  if (exports.length === 0) return;
  const { status, grid, materialColors, water } = outcome;
  const chunks = grid.chunks();
  for (const target of exports) {
    // A script that broke before it made anything must not replace a good file with an empty one.
    const isWritten = status === 'finished' || chunks.length > 0;
    if (isWritten) await writeExport(target, { chunks, materialColors, water });
    console.error(
      printable(`${isWritten ? 'Wrote' : 'No terrain, so did not write'} ${target.path}.`),
    );
  }
}
