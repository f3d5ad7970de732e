// Usage: npm run bench -- [--scale 10] [--rounds 5] [WORD…]   The words choose rows by file name.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Benchmark, Comparison } from './benchmark';

const { values, positionals } = parseArgs({
  options: {
    scale: { type: 'string', multiple: true, default: ['1', '10'] },
    rounds: { type: 'string', default: '5' },
    row: { type: 'string' },
  },
  allowPositionals: true,
});

const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const geometricMean = (numbers: number[]) =>
  numbers.reduce((a, b) => a * b) ** (1 / numbers.length);
const times = (ratio: number) => `${ratio.toPrecision(3)}x`;

/** Alternates the two sides, so that a change in the machine's load falls on both. */
async function compare(comparison: Comparison) {
  const ours = [];
  const baseline = [];
  for (let round = 0; round < Number(values.rounds); round++) {
    ours.push(await comparison.ours());
    baseline.push(await comparison.baseline());
  }
  const ratio = median(ours) / median(baseline);
  const figures = `${median(ours).toFixed(1)} ms against ${median(baseline).toFixed(1)} ms`;
  console.log(`    ${comparison.name}: ${figures} (${comparison.baselineName}), ${times(ratio)}`);
  return ratio;
}

/**
 * Rows run bundled as CommonJS, as the product does. A loader puts a getter behind every import,
 * and in an ES module V8 reloads the bundle's top-level constants at every use.
 */
async function bundled(file: string) {
  const outfile = path.resolve(
    import.meta.dirname,
    `../../dist/bench/${path.parse(file).name}.cjs`,
  );
  const keepFolders = ({ path: source }: { path: string }) => ({
    contents: fs
      .readFileSync(source, 'utf8')
      .replaceAll('import.meta.dirname', JSON.stringify(path.dirname(source))),
    loader: 'ts' as const,
  });
  await build({
    entryPoints: [file],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    packages: 'external',
    minifySyntax: true,
    plugins: [
      { name: 'folders', setup: (plugin) => plugin.onLoad({ filter: /\.ts$/ }, keepFolders) },
    ],
  });
  return outfile;
}

async function runRow(file: string) {
  const benchmark: Benchmark = createRequire(file)(await bundled(file)).default;
  console.log(`\n${benchmark.title}`);
  for (const scale of benchmark.isOneSize ? [1] : values.scale.map(Number)) {
    console.log(`  At ${scale} times the usual size`);
    try {
      const comparisons = await benchmark.prepare(scale);
      if (comparisons.length === 0) {
        console.log('    Skipped: it has nothing to compare. See docs/performance.md.');
        continue;
      }
      const ratios = [];
      for (const comparison of comparisons) ratios.push(await compare(comparison));
      const ratio = geometricMean(ratios);
      const targets = { reach: comparisons[0].reach ?? benchmark.reach, aim: benchmark.aim };
      const verdicts = Object.entries(targets)
        .filter(([, target]) => target !== undefined)
        .map(([name, target]) => `${name} ${times(target)} ${ratio <= target ? 'met' : 'MISSED'}`);
      console.log(`    => ${[times(ratio), ...verdicts].join(', ')}`);
    } finally {
      await benchmark.dispose?.();
    }
  }
}

/** Each row gets a process of its own, so that none inherits another's heap or compiled code. */
function runRows() {
  const cpus = os.cpus();
  console.log(
    `${cpus.length} x ${cpus[0].model}, Node ${process.version}, medians of ${values.rounds}`,
  );
  const folder = import.meta.dirname;
  const flags = [...values.scale.flatMap((scale) => ['--scale', scale]), '--rounds', values.rounds];
  for (const name of fs.readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
    const file = path.join(folder, name);
    if (!/^export default/m.test(fs.readFileSync(file, 'utf8'))) continue;
    if (positionals.length > 0 && !positionals.some((word) => name.includes(word))) continue;
    const args = [
      ...process.execArgv,
      '--max-old-space-size=8192',
      process.argv[1],
      ...flags,
      '--row',
      file,
    ];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}

if (values.row) await runRow(values.row);
else runRows();
