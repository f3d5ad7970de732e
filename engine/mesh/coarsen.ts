/**
 * Coarser levels of a chunk's surface, for when it is far away. The vertices in each cube of 2, 4 or
 * 8 cells become the one nearest its middle, and triangles that collapse are dropped. A level so
 * needs only indices. Vertices that other chunks share stay as they are, so any level meets any
 * other without a crack.
 */
import { CHUNK_CELLS, CHUNK_SHIFT } from '../voxels/chunk';
import type { SurfaceBuilder } from './builder';
import { LEVELS } from './mesh';

/** The cell of a vertex that must stay. */
export const PINNED = -1;

/** Floors, walls and ceilings are never joined, or a thin slab would fold and a cliff's edge fray. */
const FACINGS = 3;
/** The upward part of a normal, times 127, beyond which it is a floor's or a ceiling's. */
const LEAST_FLOOR_NORMAL = 40;

/** For each facing in each cube, the vertex that stands for it. */
const chosen = new Int32Array(FACINGS * (CHUNK_CELLS / 2) ** 3);
const chosenDistances = new Int32Array(chosen.length);
const standIns = new Int32Array(0x10000);

/** `vertexCells` holds each vertex's cell, as `indexInChunk` counts, or `PINNED`. */
export function addCoarseLevels(builder: SurfaceBuilder, vertexCells: Int32Array): void {
  let start = 0;
  for (let level = 1; level < LEVELS; level++) {
    chooseStandIns(builder, vertexCells, level);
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

function chooseStandIns(builder: SurfaceBuilder, vertexCells: Int32Array, level: number): void {
  const { vertexCount, normals } = builder;
  const bits = CHUNK_SHIFT - level;
  const last = (1 << level) - 1;
  chosenDistances.fill(0x7fffffff, 0, FACINGS << (3 * bits));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const cell = vertexCells[vertex];
    if (cell === PINNED) continue;
    const x = cell >> 10;
    const y = (cell >> 5) & 31;
    const z = cell & 31;
    const cube = ((((x >> level) << bits) | (y >> level)) << bits) | (z >> level);
    const up = normals[4 * vertex + 1];
    const group = FACINGS * cube + (up > LEAST_FLOOR_NORMAL ? 2 : up < -LEAST_FLOOR_NORMAL ? 0 : 1);
    const dx = 2 * (x & last) - last;
    const dy = 2 * (y & last) - last;
    const dz = 2 * (z & last) - last;
    const distance = dx * dx + dy * dy + dz * dz;
    if (distance < chosenDistances[group]) {
      chosenDistances[group] = distance;
      chosen[group] = vertex;
    }
    standIns[vertex] = group;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    standIns[vertex] = vertexCells[vertex] === PINNED ? vertex : chosen[standIns[vertex]];
  }
}
