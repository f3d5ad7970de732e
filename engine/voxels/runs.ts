import { VOXEL_BITS, type Voxel } from './voxel';

/**
 * Voxels, run-length packed. Each word is a voxel with its run's length less one above it. The last
 * run goes on to the end, so voxels that are all alike are one word, which is that voxel. Equal
 * voxels always pack to equal words. Runs are never changed once made, so they are shared freely.
 */
export type Runs = Uint32Array;

const VOXEL_MASK = (1 << VOXEL_BITS) - 1;
const LONGEST_RUN = 1 << (32 - VOXEL_BITS);
const KEPT_SCRATCH_WORDS = 1 << 16;

const keptScratch = new Uint32Array(KEPT_SCRATCH_WORDS);

/** Packs the first `count` voxels, of which there is at least one. */
export function packRuns(voxels: Uint32Array, count: number = voxels.length): Runs {
  const words = count <= KEPT_SCRATCH_WORDS ? keptScratch : new Uint32Array(count);
  let used = 0;
  let start = 0;
  for (let end = endOfRun(voxels, 0, count); end < count; end = endOfRun(voxels, end, count)) {
    const voxel = voxels[start];
    let length = end - start;
    for (; length > LONGEST_RUN; length -= LONGEST_RUN) {
      words[used++] = voxel | ((LONGEST_RUN - 1) << VOXEL_BITS);
    }
    words[used++] = voxel | ((length - 1) << VOXEL_BITS);
    start = end;
  }
  words[used++] = voxels[start];
  return words.slice(0, used);
}

function endOfRun(voxels: Uint32Array, start: number, count: number): number {
  const voxel = voxels[start];
  let end = start + 1;
  // Most voxels lie in long runs, which are quicker to cross four at a time.
  for (; end + 4 <= count; end += 4) {
    const some = voxels[end] | voxels[end + 1] | voxels[end + 2] | voxels[end + 3];
    const all = voxels[end] & voxels[end + 1] & voxels[end + 2] & voxels[end + 3];
    if (((some ^ voxel) | (all ^ voxel)) !== 0) break;
  }
  while (end < count && voxels[end] === voxel) end++;
  return end;
}

export function unpackRuns(runs: Runs, voxels: Uint32Array): void {
  const last = runs.length - 1;
  let index = 0;
  for (let run = 0; run < last; run++) {
    const voxel = voxelOfRun(runs[run]);
    const end = index + lengthOfRun(runs[run]);
    // A call of `fill` costs as much as a few dozen stores.
    if (end - index > 48) voxels.fill(voxel, index, end);
    else while (index < end) voxels[index++] = voxel;
    index = end;
  }
  voxels.fill(runs[last], index);
}

export function voxelInRuns(runs: Runs, index: number): Voxel {
  let run = 0;
  for (let end = lengthOfRun(runs[0]); end <= index && run < runs.length - 1;) {
    end += lengthOfRun(runs[++run]);
  }
  return voxelOfRun(runs[run]);
}

export function voxelOfRun(word: number): Voxel {
  return word & VOXEL_MASK;
}

/** Not for the last run, which has no length of its own. */
export function lengthOfRun(word: number): number {
  return (word >>> VOXEL_BITS) + 1;
}

const uniformRunsByVoxel = new Map<Voxel, Runs>();

export function uniformRuns(voxel: Voxel): Runs {
  let runs = uniformRunsByVoxel.get(voxel);
  if (!runs) uniformRunsByVoxel.set(voxel, (runs = Uint32Array.of(voxel)));
  return runs;
}

/** A 53-bit hash, from two independent 32-bit lanes. */
export function hashWords(words: Uint32Array): number {
  let low = 0x9e3779b9 ^ words.length;
  let high = 0x7f4a7c15;
  for (let index = 0; index < words.length; index++) {
    low = Math.imul(low ^ words[index], 0x85ebca6b);
    low ^= low >>> 15;
    high = Math.imul(high ^ words[index], 0xc2b2ae35);
    high ^= high >>> 13;
  }
  return (Math.imul(high, 0x27d4eb2f) >>> 11) * 2 ** 32 + (low >>> 0);
}
