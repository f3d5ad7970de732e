/**
 * Rays against the surface that the mesher makes, worked out from the voxels along the way, so they
 * see an edit at once. Only front faces are hit: a ray that starts underground comes out unseen.
 */
import { STUDS_PER_CELL } from '../datatypes/cells';
import { WATER } from '../datatypes/materials';
import { containsCell, makeBox, type Box, type CellBox, type Point } from '../voxels/box';
import { CHUNK_CELLS, CHUNK_SHIFT, indexInChunk } from '../voxels/chunk';
import type { VoxelGrid } from '../voxels/grid';
import { EMPTY, materialOf, type Voxel } from '../voxels/voxel';
import { corners } from './crossings';
import { keptCells } from './cut';
import { WHOLE_SMOOTH_VIEW, type MeshView } from './mesh';
import { RayWalk, type Triple } from './ray-walk';
import { hitTriangle, normalOfTriangle } from './triangle';
import { CellVertex, WATER_DROP_STUDS, isInside, isWet } from './vertex';

export interface RayOptions {
  readonly ignoresWater?: boolean;
  readonly view?: MeshView;
}

export interface RayHit {
  /** In studs, as is the distance. */
  readonly position: Point;
  readonly distance: number;
  /** Of the triangle that was hit. */
  readonly normal: Point;
  readonly material: number;
  /** The voxel behind the surface. */
  readonly cell: Point;
}

/** The length of `direction` is how far the ray reaches, as in `workspace:Raycast`. */
export function castRay(
  grid: VoxelGrid,
  origin: Point,
  direction: Point,
  { ignoresWater = false, view = WHOLE_SMOOTH_VIEW }: RayOptions = {},
): RayHit | undefined {
  const bounds = grid.roughBounds;
  const reach = Math.hypot(direction.x, direction.y, direction.z);
  if (!bounds || reach === 0 || !Number.isFinite(reach + origin.x + origin.y + origin.z)) {
    return undefined;
  }
  const unit: Triple = [direction.x / reach, direction.y / reach, direction.z / reach];
  const cast = (isWater: boolean, reachStuds: number): Hit | undefined =>
    new Cast(grid, view, isWater, origin, unit).find(bounds, reachStuds / STUDS_PER_CELL);

  const solid = cast(false, reach);
  const water = ignoresWater ? undefined : cast(true, solid ? solid.cells * STUDS_PER_CELL : reach);
  const hit = water && (!solid || water.cells < solid.cells) ? water : solid;
  if (!hit) return undefined;
  const distance = hit.cells * STUDS_PER_CELL;
  return {
    position: pointOf([origin.x, origin.y, origin.z].map((at, axis) => at + unit[axis] * distance)),
    distance,
    normal: pointOf(hit.normal),
    material: hit === water ? WATER : materialOf(grid.voxelAt(...hit.voxel)),
    cell: pointOf(hit.voxel),
  };
}

interface Hit {
  /** The distance along the ray. */
  readonly cells: number;
  readonly normal: Triple;
  readonly voxel: Triple;
}

/** Rounding may put a hit just outside the cell in which it belongs. */
const SLACK_CELLS = 1e-7;
const AXIS_BITS = [4, 2, 1];

/** One ray against the solid surface or against water's. */
class Cast {
  private readonly kept: CellBox;
  private readonly vertex: CellVertex;
  /** In the lattice that is walked: of voxels for blocks, else of cells between voxel centres. */
  private readonly origin: Triple;
  private nearest: Hit | undefined;
  private reachCells = 0;

  constructor(
    private readonly grid: VoxelGrid,
    private readonly view: MeshView,
    private readonly isWater: boolean,
    { x, y, z }: Point,
    private readonly direction: Triple,
  ) {
    this.kept = keptCells(view.cut);
    this.vertex = new CellVertex(view.cut);
    const isSmooth = view.style === 'smooth';
    const inLattice = (studs: number): number => studs / STUDS_PER_CELL - (isSmooth ? 0.5 : 0);
    const lift = isSmooth && isWater ? WATER_DROP_STUDS : 0;
    this.origin = [inLattice(x), inLattice(y + lift), inLattice(z)];
  }

  find(bounds: Box, reachCells: number): Hit | undefined {
    this.reachCells = reachCells;
    const { minX, minY, minZ, maxX, maxY, maxZ } = bounds;
    const margin = makeBox(minX - 2, minY - 2, minZ - 2, maxX + 2, maxY + 2, maxZ + 2);
    const walk = new RayWalk(this.origin, this.direction, reachCells + SLACK_CELLS, margin);
    return this.view.style === 'smooth' ? this.walkCells(walk) : this.walkCubes(walk);
  }

  /** Vertices stay in their cells, so within a cell lie only the quads of its own twelve edges. */
  private walkCells(walk: RayWalk): Hit | undefined {
    while (!walk.isDone) {
      const [x, y, z] = walk.cube;
      if (this.isInBlankChunk(x, y, z)) {
        walk.leaveBlock(CHUNK_CELLS, CHUNK_CELLS - 1);
      } else {
        const mask = this.readCorners(x, y, z);
        if (mask !== 0 && mask !== 255) this.tryEdges(x, y, z, mask);
        walk.step();
      }
      if (this.nearest && this.nearest.cells <= walk.entry + SLACK_CELLS) break;
    }
    return this.nearest;
  }

  private walkCubes(walk: RayWalk): Hit | undefined {
    for (let wasInside = true; !walk.isDone; walk.step()) {
      const voxel = this.voxelAt(...walk.cube);
      const inside = isInside(voxel, this.isWater);
      if (inside && !wasInside && (!this.isWater || materialOf(voxel) === WATER)) {
        const normal: Triple = [0, 0, 0];
        normal[walk.entryAxis] = -Math.sign(this.direction[walk.entryAxis]);
        return { cells: walk.entry, normal, voxel: walk.cube };
      }
      wasInside = inside;
    }
    return undefined;
  }

  /** Whether all of a cell's corners lie in one chunk that has no surface inside it. */
  private isInBlankChunk(x: number, y: number, z: number): boolean {
    if (!isWithinOneChunk(x, y, z)) return false;
    const content = this.grid.read(x >> CHUNK_SHIFT, y >> CHUNK_SHIFT, z >> CHUNK_SHIFT);
    return content === EMPTY || (typeof content === 'number' && !this.view.cut);
  }

  private tryEdges(x: number, y: number, z: number, mask: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const bit = AXIS_BITS[axis];
      for (let low = 0; low < 8; low++) {
        const isLowInside = ((mask >> low) & 1) === 1;
        if (low & bit || isLowInside === (((mask >> (low | bit)) & 1) === 1)) continue;
        this.tryQuad([x + (low >> 2), y + ((low >> 1) & 1), z + (low & 1)], axis, isLowInside);
      }
    }
  }

  /** The quad of the edge that leads from the voxel `low` along an axis, folded as the mesher's is. */
  private tryQuad(low: Triple, axis: number, isLowInside: boolean): void {
    const voxel = isLowInside ? low : moved(low, axis, 1);
    if (this.isWater && !isWet(this.voxelAt(...voxel))) return;
    const first = (axis + (isLowInside ? 1 : 2)) % 3;
    const second = (axis + (isLowInside ? 2 : 1)) % 3;
    const a = this.vertexOf(low);
    const b = this.vertexOf(moved(low, first, -1));
    const c = this.vertexOf(moved(moved(low, first, -1), second, -1));
    const d = this.vertexOf(moved(low, second, -1));
    this.tryTriangle(a, b, c, voxel);
    this.tryTriangle(a, c, d, voxel);
  }

  private tryTriangle(a: Triple, b: Triple, c: Triple, voxel: Triple): void {
    const cells = hitTriangle(this.origin, this.direction, a, b, c);
    if (cells === undefined || cells > this.reachCells + SLACK_CELLS) return;
    if (this.nearest && this.nearest.cells <= cells) return;
    this.nearest = { cells, normal: normalOfTriangle(a, b, c), voxel };
  }

  private vertexOf([x, y, z]: Triple): Triple {
    const { vertex } = this;
    const mask = this.readCorners(x, y, z);
    if (this.isWater) vertex.placeWater(mask, x, y, z);
    else vertex.placeSolid(mask, x, y, z);
    return [x + vertex.x, y + vertex.y, z + vertex.z];
  }

  /** Returns the mask of those that are inside. */
  private readCorners(x: number, y: number, z: number): number {
    const content =
      isWithinOneChunk(x, y, z) && !this.view.cut
        ? this.grid.read(x >> CHUNK_SHIFT, y >> CHUNK_SHIFT, z >> CHUNK_SHIFT)
        : undefined;
    let mask = 0;
    for (let corner = 0; corner < 8; corner++) {
      const cornerX = x + (corner >> 2);
      const cornerY = y + ((corner >> 1) & 1);
      const cornerZ = z + (corner & 1);
      const voxel =
        typeof content === 'object'
          ? content[indexInChunk(cornerX, cornerY, cornerZ)]
          : this.voxelAt(cornerX, cornerY, cornerZ);
      corners[corner] = voxel;
      if (isInside(voxel, this.isWater)) mask |= 1 << corner;
    }
    return mask;
  }

  private voxelAt(x: number, y: number, z: number): Voxel {
    return containsCell(this.kept, x, y, z) ? this.grid.voxelAt(x, y, z) : EMPTY;
  }
}

function isWithinOneChunk(x: number, y: number, z: number): boolean {
  const last = CHUNK_CELLS - 1;
  return (x & last) !== last && (y & last) !== last && (z & last) !== last;
}

function moved(from: Triple, axis: number, steps: number): Triple {
  const to: Triple = [from[0], from[1], from[2]];
  to[axis] += steps;
  return to;
}

function pointOf([x, y, z]: readonly number[]): Point {
  // Adding 0 turns -0 into 0, which scripts would print differently.
  return { x: x + 0, y: y + 0, z: z + 0 };
}
