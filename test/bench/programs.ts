import { spawnSync } from 'node:child_process';

export function run(cwd: string, program: string, ...args: string[]) {
  const result = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (result.error) throw result.error;
  return result;
}
