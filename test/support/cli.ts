import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { CLI } from './dist';

/** Writes the files into a new folder that lasts until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Runs the built command line to its end. */
export function voxlens(
  cwd: string,
  args: string[],
  options: { input?: string; env?: object } = {},
) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input: options.input,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
    timeout: 110_000,
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** What the command line writes under `2>&1 | cat`. It needs a POSIX shell. */
export function linesInOnePipe(cwd: string, args: string[]) {
  const command = ['-c', '"$@" 2>&1 | cat', 'sh', process.execPath, CLI, ...args];
  const output = execFileSync('sh', command, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return output.replace(/\n$/, '').split('\n');
}
