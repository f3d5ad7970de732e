import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import manifest from '../package.json' with { type: 'json' };

export const ROOT = path.resolve(import.meta.dirname, '..');
export const VSIX = path.join(ROOT, `${manifest.name}-${manifest.version}.vsix`);

/** The program's full path, if it is on PATH or is a full path already. */
export function findOnPath(name: string): string | undefined {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', ''] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.resolve(folder, name + ending)))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Runs a program to its end, and throws if it fails. */
export function runProgram(
  program: string,
  args: readonly string[],
  options: SpawnSyncOptions = {},
): void {
  // Windows starts `npm` and `code`, which are batch files, only through its shell.
  const shell = process.platform === 'win32';
  const quote = (word: string): string => (shell && word.includes(' ') ? `"${word}"` : word);
  const { status, error, stderr } = spawnSync(quote(program), args.map(quote), {
    stdio: 'inherit',
    shell,
    ...options,
  });
  if (status === 0) return;
  const cause = error?.message ?? `exit code ${status}`;
  throw new Error(`${program} ${args.join(' ')} failed: ${cause}\n${stderr ?? ''}`.trim());
}
