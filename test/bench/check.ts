import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { CLI, ROOT } from '../support/dist';
import { timed, type Benchmark, type Comparison } from './benchmark';
import { generatedProject, mistakeCount } from './generated-project';
import { run } from './programs';

/** A process that does nothing but read and parse the scripts. */
const PARSE_ALONE = `
  import fs from 'node:fs';
  import { parse } from './engine/syntax/parser';
  const names = fs.readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.luau'));
  const chunks = names.map((name) => parse(fs.readFileSync('src/' + name, 'utf8')));
  console.log(chunks.filter(({ errors }) => errors.length === 0).length);`;

const folders: string[] = [];

export default {
  title: '`voxlens check` on 100,000 lines, whole process',
  reach: 1,
  aim: 1 / 3,
  prepare(scale) {
    const scriptCount = 1000 * scale;
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'voxlens-bench-'));
    folders.push(folder);
    for (const [name, text] of Object.entries(generatedProject(scriptCount))) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    const ours = () =>
      timed(
        () => run(folder, process.execPath, CLI, 'check', '--format=json'),
        ({ stdout }) => {
          const { files, findings } = JSON.parse(stdout);
          const rules = findings.map(({ rule }: { rule: string }) => rule);
          assert.equal(files, scriptCount);
          assert.deepEqual(rules, Array(mistakeCount(scriptCount)).fill('unaligned-region'));
        },
      );
    const analyzer = process.env.LUAU_ANALYZE_BIN;
    const baseline = analyzer ? analyzeNatively(folder, analyzer) : parseAlone(folder, scriptCount);
    return [{ name: `${(100 * scriptCount).toLocaleString('en-US')} lines`, ours, ...baseline }];
  },
  dispose() {
    for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true });
  },
} satisfies Benchmark;

type Baseline = Pick<Comparison, 'baselineName' | 'baseline' | 'reach'>;

function analyzeNatively(folder: string, analyzer: string): Baseline {
  return {
    baselineName: 'luau-analyze --mode=nonstrict',
    baseline: () =>
      timed(
        () => run(folder, analyzer, '--mode=nonstrict', 'src'),
        ({ stdout, stderr, status }) => {
          // It knows none of Roblox's globals, and says so for every script.
          assert.ok(status === 0 || status === 1, `luau-analyze ended with ${status}`);
          assert.match(stdout + stderr, /Module999\.luau.*Unknown global 'game'/);
          assert.doesNotMatch(stdout + stderr, /SyntaxError/);
        },
      ),
  };
}

function parseAlone(folder: string, scriptCount: number): Baseline {
  const outfile = path.join(folder, 'parse-alone.js');
  buildSync({
    stdin: { contents: PARSE_ALONE, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    outfile,
  });
  return {
    baselineName: 'our parse alone',
    reach: 3,
    baseline: () =>
      timed(
        () => run(folder, process.execPath, outfile),
        ({ stdout }) => assert.equal(Number(stdout), scriptCount),
      ),
  };
}
