import type { Benchmark, Comparison } from './benchmark';

const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const geometricMean = (numbers: number[]) =>
  numbers.reduce((a, b) => a * b) ** (1 / numbers.length);
const times = (ratio: number) => `${ratio.toPrecision(3)}x`;

/** Alternates the two sides, so that a change in the machine's load falls on both. */
async function compare(comparison: Comparison, rounds: number) {
  const ours = [];
  const baseline = [];
  for (let round = 0; round < rounds; round++) {
    ours.push(await comparison.ours());
    baseline.push(await comparison.baseline());
  }
  const ratio = median(ours) / median(baseline);
  const figures = `${median(ours).toFixed(1)} ms against ${median(baseline).toFixed(1)} ms`;
  console.log(`    ${comparison.name}: ${figures} (${comparison.baselineName}), ${times(ratio)}`);
  return ratio;
}

export async function runRow(benchmark: Benchmark, scales: number[], rounds: number) {
  console.log(`\n${benchmark.title}`);
  for (const scale of benchmark.isOneSize ? [1] : scales) {
    console.log(`  At ${scale} times the usual size`);
    try {
      const comparisons = await benchmark.prepare(scale);
      if (comparisons.length === 0) {
        console.log('    Skipped: it has nothing to compare. See docs/performance.md.');
        continue;
      }
      const ratios = [];
      for (const comparison of comparisons) ratios.push(await compare(comparison, rounds));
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
