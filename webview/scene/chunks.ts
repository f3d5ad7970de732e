import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Group,
  Mesh,
  ShaderMaterial,
  Sphere,
  type Material,
} from 'three';
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { type ChunkMesh, type Surface } from '../../engine/mesh/mesh';
import type { Point } from '../../engine/voxels/box';
import { chunkKey } from '../../engine/voxels/chunk';
import type { CameraRig } from './camera';
import { OPAQUE_LAYER } from './depth-passes';
import { DRAW_ORDER } from './draw-order';
import { PatternAtlas } from './pattern-atlas';
import { PLAIN_TERRAIN_SHADERS } from './shaders/plain-terrain';
import { TERRAIN_SHADERS } from './shaders/terrain';
import { WATER_SHADERS } from './shaders/water';
import type { Uniforms } from './uniforms';

/** How coarse far chunks may become: until the budget is met, or joined cells span so many pixels. */
export interface Detail {
  readonly triangleBudget: number;
  readonly widestCellPixels: number;
  /** Materials' patterns are drawn where a cell spans at least so many pixels. */
  readonly patternCellPixels: number;
}

/** Cells narrower than this are always joined: nobody could tell. */
const FINEST_CELL_PIXELS = 1.25;

interface DrawnSurface {
  readonly mesh: Mesh<BufferGeometry, Material>;
  readonly bounds: Box3;
  readonly levelEnds: readonly number[];
  readonly isWater: boolean;
  level: number;
}

/** The terrain's meshes. */
export class Chunks {
  readonly group = new Group();
  readonly waterGroup = new Group();

  private readonly drawn = new Map<number, DrawnSurface[]>();
  private readonly atlas = new PatternAtlas();
  private readonly patterned: ShaderMaterial;
  private readonly plain: ShaderMaterial;
  private readonly water: ShaderMaterial;
  private knownBounds: Box3 | undefined;

  constructor(shared: Uniforms) {
    const uniforms = { ...shared, ...this.atlas.uniforms };
    this.patterned = new ShaderMaterial({ ...TERRAIN_SHADERS, uniforms });
    this.plain = new ShaderMaterial({ ...PLAIN_TERRAIN_SHADERS, uniforms });
    this.water = new ShaderMaterial({ ...WATER_SHADERS, uniforms, transparent: true });
    this.group.add(this.waterGroup);
  }

  /** The bounds of each surface, which together follow the terrain's outline. */
  get boxes(): Box3[] {
    return this.surfaces().map(({ bounds }) => bounds);
  }

  get bounds(): Box3 {
    this.knownBounds ??= this.boxes.reduce((all, box) => all.union(box), new Box3());
    return this.knownBounds;
  }

  get showsWater(): boolean {
    return this.waterGroup.visible && this.waterGroup.children.length > 0;
  }

  set(mesh: ChunkMesh): void {
    this.remove(mesh);
    const surfaces = [];
    if (mesh.solid) surfaces.push(this.add(mesh.solid, false));
    if (mesh.water) surfaces.push(this.add(mesh.water, true));
    this.drawn.set(chunkKey(mesh.x, mesh.y, mesh.z), surfaces);
    this.knownBounds = undefined;
  }

  /** Returns whether the chunk was there. */
  remove({ x, y, z }: Point): boolean {
    const surfaces = this.drawn.get(chunkKey(x, y, z));
    if (!surfaces) return false;
    for (const { mesh } of surfaces) mesh.removeFromParent().geometry.dispose();
    this.drawn.delete(chunkKey(x, y, z));
    this.knownBounds = undefined;
    return true;
  }

  clear(): void {
    for (const { mesh } of this.surfaces()) mesh.removeFromParent().geometry.dispose();
    this.drawn.clear();
    this.knownBounds = undefined;
  }

  /** Gives each surface the level of detail for its distance. Returns whether any changed. */
  chooseLevels({ camera, focalPixels }: CameraRig, detail: Detail): boolean {
    const surfaces = this.surfaces();
    const cellPixels = surfaces.map(
      ({ bounds }) => (STUDS_PER_CELL * focalPixels) / bounds.distanceToPoint(camera.position),
    );
    const levelsFor = (finest: number): number[] =>
      surfaces.map(({ levelEnds }, index) => {
        const level = Math.ceil(Math.log2(finest / cellPixels[index]));
        return Math.max(0, Math.min(level, levelEnds.length - 1));
      });
    const trianglesAt = (levels: number[]): number =>
      levels.reduce((sum, level, index) => sum + rangeOf(surfaces[index], level).count / 3, 0);

    let finest = FINEST_CELL_PIXELS;
    let levels = levelsFor(finest);
    while (finest < detail.widestCellPixels && trianglesAt(levels) > detail.triangleBudget) {
      finest *= Math.SQRT2;
      levels = levelsFor(finest);
    }
    const isChanged = surfaces.some(({ level }, index) => level !== levels[index]);
    surfaces.forEach((surface, index) => {
      this.setLevel(surface, levels[index], cellPixels[index] >= detail.patternCellPixels);
    });
    return isChanged;
  }

  dispose(): void {
    this.clear();
    for (const owner of [this.patterned, this.plain, this.water, this.atlas]) owner.dispose();
  }

  private surfaces(): DrawnSurface[] {
    return [...this.drawn.values()].flat();
  }

  private add(surface: Surface, isWater: boolean): DrawnSurface {
    this.atlas.paintMaterialsOf(surface);
    const bounds = new Box3().setFromArray(surface.positions);
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(surface.positions, 3))
      .setAttribute('packedNormal', new BufferAttribute(surface.normals, 4, true))
      .setAttribute('traits', new BufferAttribute(surface.traits, 4))
      .setIndex(new BufferAttribute(surface.indices, 1));
    geometry.boundingSphere = bounds.getBoundingSphere(new Sphere());
    geometry.setDrawRange(0, surface.levelEnds[0]);

    const mesh = new Mesh(geometry, isWater ? this.water : this.plain);
    mesh.matrixAutoUpdate = false;
    if (isWater) mesh.renderOrder = DRAW_ORDER.water;
    else mesh.layers.enable(OPAQUE_LAYER);
    (isWater ? this.waterGroup : this.group).add(mesh);
    return { mesh, bounds, levelEnds: surface.levelEnds, isWater, level: 0 };
  }

  private setLevel(surface: DrawnSurface, level: number, isNear: boolean): void {
    const { start, count } = rangeOf(surface, level);
    surface.level = level;
    surface.mesh.geometry.setDrawRange(start, count);
    if (surface.isWater) return;
    // Blocks have but one level. Coarse triangles lack the lanes that patterns are blended by.
    const isPatterned = isNear && level === 0 && surface.levelEnds.length > 1;
    surface.mesh.material = isPatterned ? this.patterned : this.plain;
  }
}

function rangeOf({ levelEnds }: DrawnSurface, level: number): { start: number; count: number } {
  const start = level === 0 ? 0 : levelEnds[level - 1];
  return { start, count: levelEnds[level] - start };
}
