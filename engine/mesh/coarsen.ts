/**
 * Coarser levels of a chunk's surface, for when it is far away. The vertices in each cube of 2, 4 or
 * 8 cells become the one nearest its middle, and triangles that collapse are dropped. A level so
 * needs only indices. Vertices that other chunks share stay as they are, so any level meets any
 * other without a crack.
 */
import { CHUNK_CELLS, CHUNK_SHIFT } from '../voxels/chunk';
import type { SurfaceBuilder } from './builder';

const COARSE_LEVELS = 3;

/** The cell of a vertex that must stay. */
export const PINNED = -1;

/** For each cube of the first level or a later one, the vertex that stands for it. */
const chosen = new Int32Array((CHUNK_CELLS / 2) ** 3);
const chosenDistances = new Int32Array(chosen.length);
const standIns = new Int32Array(0x10000);

/** `vertexCells` holds each vertex's cell, as `indexInChunk` counts, or `PINNED`. */
export function addCoarseLevels(builder: SurfaceBuilder, vertexCells: Int32Array): void {
  let start = 0;
  for (let level = 1; level <= COARSE_LEVELS; level++) {
    chooseStandIns(vertexCells, builder.vertexCount, level);
    // Cubes nest, so what collapsed in one level would in the next.
    const end = builder.indexCount;
    for (let at = start; at < end; at += 3) {
      const a = standIns[builder.indices[at]];
      const b = standIns[builder.indices[at + 1]];
      const c = standIns[builder.indices[at + 2]];
      if (a !== b && b !== c && c !== a) builder.addTriangle(a, b, c);
    }
    builder.endLevel();
    start = end;
  }
}

function chooseStandIns(vertexCells: Int32Array, vertexCount: number, level: number): void {
  const bits = CHUNK_SHIFT - level;
  const last = (1 << level) - 1;
  chosenDistances.fill(0x7fffffff, 0, 1 << (3 * bits));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const cell = vertexCells[vertex];
    if (cell === PINNED) continue;
    const x = cell >> 10;
    const y = (cell >> 5) & 31;
    const z = cell & 31;
    const cube = ((((x >> level) << bits) | (y >> level)) << bits) | (z >> level);
    const dx = 2 * (x & last) - last;
    const dy = 2 * (y & last) - last;
    const dz = 2 * (z & last) - last;
    const distance = dx * dx + dy * dy + dz * dz;
    if (distance < chosenDistances[cube]) {
      chosenDistances[cube] = distance;
      chosen[cube] = vertex;
    }
    standIns[vertex] = cube;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    standIns[vertex] = vertexCells[vertex] === PINNED ? vertex : chosen[standIns[vertex]];
  }
}
