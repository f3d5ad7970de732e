import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { trianglesOf } from '../../engine/mesh/mesh';
import { chunkKey } from '../../engine/voxels/chunk';
import { TerrainScene, type Viewpoint } from '../scene/scene';
import type { PictureChange } from '../workers/keeper-messages';
import type { Choices } from './choices';
import { UNDRESSED, type Dressing } from './dressing';
import { watchTheme } from './theme';

/** The camera is remembered once it has come to rest. */
const CAMERA_REST_MILLISECONDS = 200;
const LAYERS = ['water', 'parts', 'grid'] as const;

/** The three.js scene, kept in step with the model. Without WebGL it only counts triangles. */
export class Stage {
  readonly element = document.createElement('div');
  readonly theme = watchTheme();
  readonly hasWebGl: boolean;
  readonly isContextLost = signal(false);
  readonly isDrawPending = signal(false);
  readonly triangles = signal(0);
  /** Undefined once the user has moved the camera from it. */
  readonly viewpoint = signal<Viewpoint | undefined>(undefined);
  readonly look = computed(() => this.dressing.value.look);

  readonly scene: TerrainScene | undefined;
  private readonly dressing = signal(UNDRESSED);
  private readonly trianglesByChunk = new Map<number, number>();
  /** The camera follows the first terrain of a subject as it grows, and then stays put. */
  private isFraming = true;
  private cameraTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly choices: Choices,
    isRewound: ReadonlySignal<boolean>,
  ) {
    this.element.className = 'scene-frame';
    this.scene = TerrainScene.create(this.element, {
      onDrawn: () => this.noteDrawing(),
      onCameraChange: () => this.onCameraChange(),
      onContextChange: (isLost) => (this.isContextLost.value = isLost),
    });
    this.hasWebGl = this.scene !== undefined;
    new ResizeObserver(() => this.onResize()).observe(this.element);
    this.follow(this.look, (scene, look) => scene.setLook(look));
    // The timeline cannot tell when a part was made, and trees would float over an earlier step.
    const partsInView = computed(() =>
      this.dressing.value.parts.filter(({ source }) => !(source && isRewound.value)),
    );
    this.follow(partsInView, (scene, shown) => scene.setParts(shown));
    this.follow(choices.cut, (scene, cut) => scene.setCut(cut));
    const [water, parts, grid] = LAYERS.map((layer) => computed(() => choices.view.value[layer]));
    const layers = computed(() => ({ water: water.value, parts: parts.value, grid: grid.value }));
    this.follow(layers, (scene, shown) => scene.setLayers(shown));
    this.follow(this.theme, (scene, theme) => scene.setTheme(theme));
  }

  /** Changes the scene, if there is one. */
  change(act: (scene: TerrainScene) => void): void {
    if (this.scene) act(this.scene);
    this.noteDrawing();
  }

  /** Puts the camera where it last was for the subject on show, or else lets it find the terrain. */
  recallCamera(): void {
    const { camera } = this.choices.subject.peek();
    if (camera) this.change((scene) => (scene.camera = camera));
    else this.lookFrom('perspective');
    this.isFraming = camera === undefined;
  }

  lookFrom(viewpoint: Viewpoint): void {
    this.change((scene) => scene.setViewpoint(viewpoint));
    this.viewpoint.value = viewpoint;
  }

  frameAll(): void {
    this.change((scene) => scene.frameAll());
  }

  show({ meshes, removed }: PictureChange): void {
    for (const { x, y, z } of removed) this.trianglesByChunk.delete(chunkKey(x, y, z));
    for (const mesh of meshes) {
      this.trianglesByChunk.set(chunkKey(mesh.x, mesh.y, mesh.z), trianglesOf(mesh));
    }
    this.triangles.value = [...this.trianglesByChunk.values()].reduce((a, b) => a + b, 0);
    this.change((scene) => {
      for (const at of removed) scene.removeChunk(at);
      for (const mesh of meshes) scene.setChunk(mesh);
      if (this.isFraming) scene.frameAll();
    });
  }

  dress(dressing: Dressing): void {
    this.dressing.value = dressing;
  }

  clear(): void {
    this.dress(UNDRESSED);
    this.trianglesByChunk.clear();
    this.triangles.value = 0;
    this.change((scene) => scene.clearChunks());
  }

  /** The picture is whole. */
  finishFraming(): void {
    const isEmpty = this.triangles.peek() === 0 && this.dressing.peek().parts.length === 0;
    if (!this.isFraming || isEmpty) return;
    this.frameAll();
    this.isFraming = false;
    this.rememberCamera();
  }

  private follow<T>(source: ReadonlySignal<T>, act: (scene: TerrainScene, value: T) => void): void {
    effect(() => {
      const { value } = source;
      this.change((scene) => act(scene, value));
    });
  }

  private noteDrawing(): void {
    this.isDrawPending.value = this.scene?.isDrawPending ?? false;
  }

  /** A narrower panel would crop the terrain, and a lower one would shrink it for no reason. */
  private onResize(): void {
    const isShown = this.element.clientWidth > 0 && this.element.clientHeight > 0;
    this.change((scene) => {
      if (isShown && !scene.hasUserMovedCamera) scene.frameAll();
    });
  }

  private onCameraChange(): void {
    this.noteDrawing();
    if (this.scene?.hasUserMovedCamera) {
      this.isFraming = false;
      this.viewpoint.value = undefined;
    }
    clearTimeout(this.cameraTimer);
    this.cameraTimer = setTimeout(() => this.rememberCamera(), CAMERA_REST_MILLISECONDS);
  }

  private rememberCamera(): void {
    if (!this.isFraming) this.choices.setForSubject({ camera: this.scene?.camera });
  }
}
