import { expect } from 'vitest';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { runScript } from '../../engine/roblox/run';
import type { OutputLine, RunRequest } from '../../engine/roblox/run-types';

const ENTRY = '/project/main.server.luau';

/** On the first line, so that a script's lines keep their numbers. */
const PRELUDE = [
  'local terrain, M, V = workspace.Terrain, Enum.Material, Vector3.new',
  'local function box(a, b, c, d, e, f) return Region3.new(V(a, b, c), V(d, e, f)) end',
  'local function cell(x, y, z) local m, o = terrain:ReadVoxels(box(x*4, y*4, z*4, x*4+4, y*4+4, z*4+4), 4) return `{m[1][1][1].Name}:{o[1][1][1] * 256 - 1}` end',
  'local function near(v) return string.format("%g %g %g", math.round(v.X*1e3)/1e3 + 0, math.round(v.Y*1e3)/1e3 + 0, math.round(v.Z*1e3)/1e3 + 0) end',
  '',
].join('; ');

export function run(source: string, request: Partial<RunRequest> = {}) {
  const files = new MemoryFileSystem();
  files.write(ENTRY, PRELUDE + source);
  const output: OutputLine[] = [];
  const result = runScript(
    files,
    { entry: ENTRY, ...request },
    { onOutput: (line) => output.push(line) },
  );
  const textsOf = (level: string) =>
    output.filter((line) => line.level === level).map(({ text }) => text);
  return {
    ...result,
    prints: textsOf('print'),
    warnings: textsOf('warning'),
    errors: textsOf('error'),
  };
}

/** What a script prints. It must not fail. */
export function printed(source: string, request?: Partial<RunRequest>) {
  const { errors, prints } = run(source, request);
  expect(errors).toEqual([]);
  return prints;
}

/** The message of the error that a script dies of, with `@` for its `script:line:` prefix. */
export function failure(source: string) {
  return run(source)
    .errors.join('\n')
    .replace(/^\S+:\d+:/, '@');
}
