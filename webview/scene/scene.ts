import { Box3, Scene, Vector3 } from 'three';
import { defaultMaterialColors } from '../../engine/datatypes/materials';
import { DEFAULT_WATER, type WaterProperties } from '../../engine/datatypes/water';
import type { ChunkMesh, Cut } from '../../engine/mesh/mesh';
import type { PartData } from '../../engine/roblox/run-types';
import type { Point } from '../../engine/voxels/box';
import { CameraRig, type CameraState, type SceneRay, type Viewpoint } from './camera';
import { Chunks } from './chunks';
import { FrameLoop, type Quality } from './frame-loop';
import { Guides } from './guides';
import { Outlines, type Outline } from './outlines';
import { Parts } from './parts';
import { Stage } from './stage';
import type { Theme } from './themes';
import { createUniforms, setCutPlane, setMaterialColors, setWater } from './uniforms';

export type { CameraState, Outline, SceneRay, Theme, Viewpoint };

export interface SceneListeners {
  onDrawn?(): void;
  onCameraChange?(): void;
  /** The scene recovers by itself; this is only for telling the user. */
  onContextChange?(isLost: boolean): void;
}

export interface Look {
  /** Red, green and blue at three times each material's index. */
  readonly materialColors: Uint8Array;
  readonly water: WaterProperties;
}

export interface Layers {
  readonly water: boolean;
  readonly parts: boolean;
  /** The stud grid and the axes. */
  readonly grid: boolean;
}

/** What the camera frames when there is nothing to see. */
const EMPTY_BOUNDS = new Box3(new Vector3(-48, 0, -48), new Vector3(48, 24, 48));

/** The preview's picture. It draws only after a change, and never while it is hidden. */
export class TerrainScene {
  private readonly root = new Scene();
  private readonly uniforms = createUniforms();
  private readonly chunks = new Chunks(this.uniforms);
  private readonly parts = new Parts(this.uniforms);
  private readonly guides = new Guides();
  private readonly outlines = new Outlines();
  private readonly rig: CameraRig;
  private readonly loop: FrameLoop;

  /** Fills the container. Returns undefined, and leaves it as it was, if there is no WebGL 2. */
  static create(container: HTMLElement, listeners: SceneListeners = {}): TerrainScene | undefined {
    const stage = Stage.create(container);
    return stage && new TerrainScene(stage, listeners);
  }

  private constructor(
    private readonly stage: Stage,
    private readonly listeners: SceneListeners,
  ) {
    this.root.add(this.chunks.group, this.parts.group, this.guides.group, this.outlines.group);
    this.loop = new FrameLoop({
      canDraw: () => stage.canDraw,
      isBusy: () => stage.isBusy,
      isSoftware: () => stage.isSoftware,
      draw: (quality) => this.draw(quality),
      onSettled: () => listeners.onDrawn?.(),
    });
    this.rig = new CameraRig(stage.element, {
      onChange: (isByUser) => this.cameraChanged(isByUser),
      onFrameAllKey: () => this.frameAll(),
    });
    stage.onResize = () => this.loop.request('now');
    stage.onContextChange = (isLost) => {
      this.loop.request('now');
      listeners.onContextChange?.(isLost);
    };
    this.setLook({ materialColors: defaultMaterialColors(), water: DEFAULT_WATER });
    this.setTheme('dark');
    this.frameAll();
  }

  /** The picture does not yet show the last change. `onDrawn` tells when it does. */
  get isDrawPending(): boolean {
    return this.loop.isPending;
  }

  /** True from the user's first move until the next `frameAll`. */
  get hasUserMovedCamera(): boolean {
    return this.rig.hasUserMoved;
  }

  get camera(): CameraState {
    return this.rig.state;
  }

  set camera(state: CameraState) {
    this.rig.state = state;
  }

  /** While more meshes are to come, a software renderer draws only drafts. */
  setBuilding(isBuilding: boolean): void {
    this.loop.setBuilding(isBuilding);
  }

  /** Replaces the mesh that the chunk had. */
  setChunk(mesh: ChunkMesh): void {
    this.chunks.set(mesh);
    this.shapesChanged();
  }

  removeChunk(at: Point): void {
    if (this.chunks.remove(at)) this.shapesChanged();
  }

  clearChunks(): void {
    this.chunks.clear();
    this.shapesChanged();
  }

  setParts(parts: readonly PartData[]): void {
    this.parts.set(parts);
    this.shapesChanged();
  }

  setLook({ materialColors, water }: Look): void {
    setMaterialColors(this.uniforms, materialColors);
    setWater(this.uniforms, water);
    this.loop.request('content');
  }

  setLayers({ water, parts, grid }: Layers): void {
    this.chunks.waterGroup.visible = water;
    this.parts.group.visible = parts;
    this.guides.setGridVisible(grid);
    this.shapesChanged();
  }

  /** Cuts the parts. The terrain's meshes come cut from the mesher. */
  setCut(cut: Cut | undefined): void {
    setCutPlane(this.uniforms, cut);
    this.shapesChanged();
  }

  setTheme(theme: Theme): void {
    this.guides.setTheme(theme);
    this.outlines.setTheme(theme);
    this.loop.request('now');
  }

  /** Replaces the outlines of one layer, which is any name that the caller likes. */
  setOutlines(layer: string, outlines: readonly Outline[]): void {
    if (this.outlines.set(layer, outlines)) this.loop.request('now');
  }

  /** Frames the terrain, or the parts if there is none: a baseplate would dwarf most terrain. */
  frameAll(): void {
    const boxes = this.chunks.boxes;
    this.rig.frame(boxes.length > 0 ? boxes : [this.subjectBounds()]);
    this.rig.hasUserMoved = false;
  }

  /** Looks from there, and frames all. */
  setViewpoint(viewpoint: Viewpoint): void {
    this.rig.lookFrom(viewpoint);
    this.frameAll();
  }

  /** The ray under a pointer event's position, long enough to pass through all that there is. */
  rayAt(clientX: number, clientY: number): SceneRay {
    return this.rig.rayAt(clientX, clientY, this.allBounds());
  }

  /** The nearest part in view along a ray, and its distance in studs. */
  partAt(ray: SceneRay): { part: PartData; distance: number } | undefined {
    return this.parts.hit(ray);
  }

  async toPng(): Promise<Uint8Array> {
    // The canvas keeps a picture only until the browser has shown it.
    this.draw('full');
    return this.stage.toPng();
  }

  dispose(): void {
    for (const owner of [
      this.loop,
      this.rig,
      this.chunks,
      this.parts,
      this.guides,
      this.outlines,
    ]) {
      owner.dispose();
    }
    this.stage.dispose();
  }

  private draw(quality: Quality): void {
    const { stage, rig, chunks, uniforms } = this;
    stage.fit(quality);
    const bounds = this.allBounds();
    this.guides.fit(this.subjectBounds(), rig);
    rig.fit(bounds.clone().union(this.guides.bounds));
    if (chunks.chooseLevels(rig, stage.detailFor(quality))) stage.invalidateShadows();
    stage.render(this.root, rig, uniforms, {
      shadowBounds: this.subjectBounds(),
      casterBounds: bounds,
      hasWater: chunks.showsWater,
      quality,
    });
  }

  private cameraChanged(isByUser: boolean): void {
    // Waves move only while frames are being drawn anyway, so that a still view costs nothing.
    if (isByUser) this.uniforms.waveSeconds.value += 1 / 60;
    this.loop.request(isByUser ? 'motion' : 'content');
    this.listeners.onCameraChange?.();
  }

  private shapesChanged(): void {
    this.stage.invalidateShadows();
    this.loop.request('content');
  }

  private subjectBounds(): Box3 {
    return [this.chunks.bounds, this.parts.bounds].find((box) => !box.isEmpty()) ?? EMPTY_BOUNDS;
  }

  private allBounds(): Box3 {
    return this.subjectBounds().clone().union(this.parts.bounds);
  }
}
