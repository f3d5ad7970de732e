import { CHUNK_VOXELS } from './chunk';
import { lengthOfRun, uniformRuns, voxelOfRun, type Runs } from './runs';
import { EMPTY, type Voxel } from './voxel';

/** A mark for every 128 voxels lets a cursor jump. */
const MARK_SHIFT = 7;
const NO_MARKS = new Int32Array(CHUNK_VOXELS >> MARK_SHIFT);
const FEW_RUNS = 64;

const marksByRuns = new WeakMap<Runs, Int32Array>();

/** Goes forward through a chunk's runs without unpacking them. */
export class RunCursor {
  voxel: Voxel = EMPTY;
  /** The index after the current run's last voxel. */
  end = 0;

  private runs = uniformRuns(EMPTY);
  private marks: Int32Array = NO_MARKS;
  private next = 0;

  start(runs: Runs): void {
    this.runs = runs;
    this.marks = runs.length > FEW_RUNS ? marksOf(runs) : NO_MARKS;
    this.end = this.next = 0;
  }

  /** Moves to the run that holds a voxel, which may not lie before the current run. */
  seek(index: number): void {
    if (index < this.end) return;
    const mark = this.marks[index >> MARK_SHIFT];
    if (mark >> 16 > this.next) {
      this.next = mark >> 16;
      this.end = mark & 0xffff;
    }
    while (this.end <= index) this.step();
  }

  step(): void {
    const word = this.runs[this.next++];
    this.voxel = voxelOfRun(word);
    this.end = this.next === this.runs.length ? CHUNK_VOXELS : this.end + lengthOfRun(word);
  }
}

/** Each mark is the number of the run that holds its voxel, above the index where that starts. */
function marksOf(runs: Runs): Int32Array {
  let marks = marksByRuns.get(runs);
  if (marks) return marks;
  marksByRuns.set(runs, (marks = new Int32Array(NO_MARKS.length)));
  for (let run = 0, start = 0, mark = 0; run < runs.length; run++) {
    const end = run === runs.length - 1 ? CHUNK_VOXELS : start + lengthOfRun(runs[run]);
    while (mark << MARK_SHIFT < end) marks[mark++] = (run << 16) | start;
    start = end;
  }
  return marks;
}
