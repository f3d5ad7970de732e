/** Makes a field from the runs of a chunk and its neighbours, none of which is unpacked. */
import { isEmptyBox, type CellBox } from '../voxels/box';
import { CHUNK_CELLS, CHUNK_SHIFT, indexInChunk } from '../voxels/chunk';
import { RunCursor } from '../voxels/run-cursor';
import { voxelOfRun, type Runs } from '../voxels/runs';
import { EMPTY, VOXEL_BITS, type Voxel } from '../voxels/voxel';
import { BORDER_CELLS, FIELD_CELLS, PLACE_COUNT, placeAt, rowOf, type Field } from './field';

const CHUNK_END = BORDER_CELLS + CHUNK_CELLS;
/** Where the border starts in a row of the chunk before. */
const TAIL = CHUNK_CELLS - BORDER_CELLS;

const cursors = Array.from({ length: 27 }, () => new RunCursor());
const spans = new Int32Array(FIELD_CELLS ** 3);
const rows = new Uint16Array(rowOf(PLACE_COUNT));

/** `around` holds 3×3×3 chunks, z fastest. What lies outside `kept`, a box of the field, is air. */
export function packField(around: readonly Runs[], kept: CellBox): Field {
  around.forEach((runs, index) => cursors[index].start(runs));
  rows.fill(0);
  packer.start(kept);
  const [minY, maxY] = [kept.minY | 0, kept.maxY | 0];
  for (let x = kept.minX | 0; x < kept.maxX && !isEmptyBox(kept); x++) {
    for (let y = minY; y < maxY;) y = packer.addRows(x, y, maxY);
  }
  return { spans: spans.slice(0, packer.spanCount), rows: rows.slice() };
}

class RowPacker {
  spanCount = 0;
  private rowCount = 0;
  private minZ = 0;
  private maxZ = 0;
  /** The last plain row, which is one run in each of its three chunks, and those runs' voxels. */
  private plainRow = 0;
  private plainBefore = EMPTY;
  private plainWithin = EMPTY;
  private plainAfter = EMPTY;

  start(kept: CellBox): void {
    this.spanCount = this.rowCount = this.plainRow = 0;
    this.plainBefore = this.plainWithin = this.plainAfter = EMPTY;
    this.minZ = kept.minZ | 0;
    this.maxZ = kept.maxZ | 0;
  }

  /** Adds the row at x and y, with those above it that are known to be equal. Returns the next y. */
  addRows(x: number, y: number, maxY: number): number {
    const first = 9 * chunkAlong(x) + 3 * chunkAlong(y);
    const before = cursors[first];
    const within = cursors[first + 1];
    const after = cursors[first + 2];
    const start = indexInChunk(x - BORDER_CELLS, y - BORDER_CELLS, 0);
    before.seek(start + TAIL);
    within.seek(start);
    after.seek(start);
    const plainCount = (Math.min(before.end, within.end, after.end + TAIL) - start) >> CHUNK_SHIFT;
    const row = rowOf(placeAt(x, y, 0));
    if (plainCount === 0) {
      rows[row] = this.addRow(before, within, after, start);
      return y + 1;
    }

    const endY = Math.min(y + plainCount, BORDER_CELLS + chunkAlong(y) * CHUNK_CELLS, maxY);
    if ((before.voxel | within.voxel | after.voxel) === EMPTY) return endY;
    if (
      before.voxel !== this.plainBefore ||
      within.voxel !== this.plainWithin ||
      after.voxel !== this.plainAfter
    ) {
      this.plainBefore = before.voxel;
      this.plainWithin = within.voxel;
      this.plainAfter = after.voxel;
      this.plainRow = this.addRow(before, within, after, start);
    }
    for (let above = 0; above < endY - y; above++) rows[row + above] = this.plainRow;
    return endY;
  }

  private addRow(before: RunCursor, within: RunCursor, after: RunCursor, start: number): number {
    const first = this.spanCount;
    let count = addSpans(first, first, before, start + TAIL, BORDER_CELLS);
    count = addSpans(first, count, within, start - BORDER_CELLS, CHUNK_END);
    count = addSpans(first, count, after, start - CHUNK_END, FIELD_CELLS);
    this.spanCount = this.maxZ - this.minZ < FIELD_CELLS ? this.clip(first, count) : count;
    return ++this.rowCount;
  }

  /** Rewrites the last row's spans with air outside the kept cells. Returns the new count. */
  private clip(first: number, count: number): number {
    const { minZ, maxZ } = this;
    const clipped = minZ > 0 ? [spanOf(EMPTY, minZ)] : [];
    let z = minZ;
    for (const span of spans.subarray(first, count)) {
      const end = Math.min(span >> VOXEL_BITS, maxZ);
      if (end > z) clipped.push(spanOf(voxelOfRun(span), (z = end)));
    }
    if (z < FIELD_CELLS) clipped.push(spanOf(EMPTY, FIELD_CELLS));
    spans.set(clipped, first);
    return first + clipped.length;
  }
}

const packer = new RowPacker();

/**
 * Carries the row that began at span `first` on to `endZ`, and returns the new count of spans.
 * `origin` is the index in the cursor's chunk that z = 0 would have.
 */
function addSpans(
  first: number,
  count: number,
  cursor: RunCursor,
  origin: number,
  endZ: number,
): number {
  // A run mostly goes on across a chunk's edge.
  if (count > first && voxelOfRun(spans[count - 1]) === cursor.voxel) count--;
  while (cursor.end - origin < endZ) {
    spans[count++] = spanOf(cursor.voxel, cursor.end - origin);
    cursor.step();
  }
  spans[count++] = spanOf(cursor.voxel, endZ);
  return count;
}

function spanOf(voxel: Voxel, endZ: number): number {
  return voxel | (endZ << VOXEL_BITS);
}

/** Which of the three chunks along an axis holds a coordinate of the field. */
function chunkAlong(coordinate: number): number {
  return ((coordinate - BORDER_CELLS) >> CHUNK_SHIFT) + 1;
}
