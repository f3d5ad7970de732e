import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { runScript } from '../../engine/roblox/run';
import type { OutputLine, RunRequest } from '../../engine/roblox/run-types';

export const ROOT = '/game';

type Files = Record<string, string | Uint8Array>;

/** Runs one script, or the first of several files. */
export function run(source: string | Files, request: Partial<RunRequest> = {}) {
  const files = typeof source === 'string' ? { 'main.server.luau': source } : source;
  const entries = Object.entries(files).map(([name, content]) => [`${ROOT}/${name}`, content]);
  const output: OutputLine[] = [];
  const result = runScript(
    new MemoryFileSystem(Object.fromEntries(entries)),
    { entry: `${ROOT}/${Object.keys(files)[0]}`, ...request },
    { onOutput: (line) => output.push(line) },
  );
  const texts = (level: string) =>
    output.filter((line) => line.level === level).map(({ text }) => text);
  return {
    ...result,
    output,
    prints: texts('print'),
    warnings: texts('warning'),
    errors: texts('error'),
  };
}

/** What a script prints. It must finish. */
export function prints(source: string | Files, request: Partial<RunRequest> = {}) {
  const { status, errors, prints } = run(source, request);
  if (status !== 'finished') throw new Error(`${status}: ${errors.join('\n')}`);
  return prints;
}

/** The message of the error that a statement raises. */
export function failure(statement: string) {
  return prints(`print(select(2, pcall(function() ${statement} end)))`)[0];
}

export const rojo = (tree: object) =>
  JSON.stringify({ name: 'game', tree: { $className: 'DataModel', ...tree } });
