import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CLI, ROOT } from '../support/dist';
import { timed, type Benchmark, type Comparison } from './benchmark';

const SCRIPTS = path.join(ROOT, 'test/cases/bench');

/** luau-web's heap is fixed at 17 MiB, and running out of it ends the process. */
const LUAU_WEB = `
  import fs from 'node:fs';
  import { LuauState } from 'luau-web';
  const state = await LuauState.createAsync();
  await state.loadstring(fs.readFileSync(process.argv[1], 'utf8'), 'script', true)();`;

type Program = [command: string, ...args: string[]];

const OURS: Program = [process.execPath, CLI, 'run', '--timeout', '600'];
const BASELINE: Program = process.env.LUAU_BIN
  ? [process.env.LUAU_BIN, '-O2']
  : [process.execPath, '--input-type=module', '--eval', LUAU_WEB];

let folder: string | undefined;

function run([command, ...args]: Program, file: string) {
  return spawnSync(command, [...args, file], { cwd: ROOT, encoding: 'utf8' });
}

/** A fresh process's time for the script, less its time for an empty one. */
function coldMilliseconds(program: Program, file: string, expected: string) {
  const timeOf = (script: string, output: string) =>
    timed(
      () => run(program, script),
      ({ stdout, stderr }) => {
        if (stdout.replaceAll('\t', ' ') !== output)
          throw new Error(`${script}: ${stdout}${stderr}`);
      },
    );
  return timeOf(file, expected) - timeOf(path.join(path.dirname(file), 'empty.luau'), '');
}

function compare(name: string, scale: number, into: string): Comparison[] {
  const read = (extension: string) => fs.readFileSync(path.join(SCRIPTS, name + extension), 'utf8');
  const file = path.join(into, `${name}.luau`);
  const repeated = `local function main()\n${read('.luau')}\nend\nfor _ = 1, ${scale} do main() end`;
  fs.writeFileSync(file, scale === 1 ? read('.luau') : repeated);
  const expected = read('.out').repeat(scale);
  if (!process.env.LUAU_BIN && run(BASELINE, file).status !== 0) return [];
  return [
    {
      name,
      baselineName: process.env.LUAU_BIN ? 'luau -O2' : 'luau-web',
      ours: () => coldMilliseconds(OURS, file, expected),
      baseline: () => coldMilliseconds(BASELINE, file, expected),
    },
  ];
}

export default {
  title: 'Luau scripts, from cold',
  reach: 2,
  aim: 1,
  prepare(scale) {
    const into = (folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-bench-')));
    fs.writeFileSync(path.join(into, 'empty.luau'), '');
    const scripts = fs.readdirSync(SCRIPTS).filter((file) => file.endsWith('.luau'));
    return scripts.flatMap((script) => compare(path.parse(script).name, scale, into));
  },
  dispose() {
    if (folder) fs.rmSync(folder, { recursive: true });
    folder = undefined;
  },
} satisfies Benchmark;
