import { Vector2, WebGLRenderer, type Box3, type Scene } from 'three';
import type { CameraRig } from './camera';
import type { Detail } from './chunks';
import { DepthPasses } from './depth-passes';
import type { Quality } from './frame-loop';
import type { Uniforms } from './uniforms';

export interface FrameContent {
  /** Where shadows are wanted, and all that may cast one. */
  readonly shadowBounds: Box3;
  readonly casterBounds: Box3;
  readonly hasWater: boolean;
  readonly quality: Quality;
}

/** A browser need not give a lost context back, so a new canvas is tried, ever less often. */
const FIRST_RECOVERY_MS = 250;
const LONGEST_RECOVERY_MS = 8000;

const HARDWARE_DETAIL: Detail = {
  triangleBudget: 6_000_000,
  widestCellPixels: 4,
  patternCellPixels: 0,
};
const SOFTWARE_DETAIL: Detail = {
  triangleBudget: 700_000,
  widestCellPixels: 6,
  patternCellPixels: 4,
};
const DRAFT_DETAIL: Detail = {
  triangleBudget: 60_000,
  widestCellPixels: 24,
  patternCellPixels: Infinity,
};

/** The canvas and its WebGL context, which is replaced when it is lost. */
export class Stage {
  /** Outlives each canvas, so it is what takes the focus, the pointer and the keys. */
  readonly element = document.createElement('div');
  isSoftware = false;
  /** Also called when the stage is shown again. */
  onResize: (() => void) | undefined;
  onContextChange: ((isLost: boolean) => void) | undefined;

  private readonly observer = new ResizeObserver(() => this.onResize?.());
  private readonly listening = new AbortController();
  private renderer: WebGLRenderer;
  private passes = new DepthPasses();
  private frameEnd: WebGLSync | null = null;
  private adoptedAt = 0;
  private recoveryMs = FIRST_RECOVERY_MS;
  private recoveryTimer: ReturnType<typeof setTimeout> | undefined;

  static create(container: HTMLElement): Stage | undefined {
    const context = createContext();
    return context ? new Stage(container, context) : undefined;
  }

  private constructor(
    container: HTMLElement,
    private context: WebGL2RenderingContext,
  ) {
    const { element } = this;
    element.className = 'scene';
    element.tabIndex = 0;
    element.role = 'application';
    element.ariaLabel =
      'Terrain. Arrow keys orbit, with Shift they pan, plus and minus zoom, and F frames all.';
    Object.assign(element.style, { width: '100%', height: '100%', position: 'relative' });
    container.append(element);
    this.renderer = this.adopt(context);
    this.observer.observe(element);
    document.addEventListener('visibilitychange', () => this.onResize?.(), this.listening);
  }

  get canDraw(): boolean {
    const hasArea = this.element.clientWidth > 0 && this.element.clientHeight > 0;
    return hasArea && !document.hidden && !this.context.isContextLost();
  }

  /** The renderer is still at work on the last frame. */
  get isBusy(): boolean {
    const { context, frameEnd } = this;
    if (!frameEnd) return false;
    return context.getSyncParameter(frameEnd, context.SYNC_STATUS) === context.UNSIGNALED;
  }

  detailFor(quality: Quality): Detail {
    if (quality === 'draft') return DRAFT_DETAIL;
    return this.isSoftware ? SOFTWARE_DETAIL : HARDWARE_DETAIL;
  }

  /** Sizes the canvas to the element. */
  fit(quality: Quality): void {
    const { renderer, element } = this;
    const ratio = quality === 'draft' ? 0.5 : Math.min(devicePixelRatio, 2);
    const size = new Vector2(element.clientWidth, element.clientHeight).max(new Vector2(2, 2));
    if (ratio === renderer.getPixelRatio() && size.equals(renderer.getSize(new Vector2()))) return;
    renderer.setDrawingBufferSize(size.x, size.y, ratio);
  }

  invalidateShadows(): void {
    this.passes.areShadowsStale = true;
  }

  render(root: Scene, rig: CameraRig, uniforms: Uniforms, content: FrameContent): void {
    const { renderer, passes } = this;
    passes.drawShadows(renderer, root, rig, uniforms, content);
    if (content.hasWater) passes.drawBed(renderer, root, rig, uniforms);
    renderer.render(root, rig.camera);
    this.markFrameEnd();
  }

  /** Call it in the same task as `render`. */
  async toPng(): Promise<Uint8Array> {
    const blob = this.context.isContextLost()
      ? null
      : await new Promise<Blob | null>((resolve) => this.renderer.domElement.toBlob(resolve));
    if (!blob) throw new Error('The picture cannot be saved while WebGL is starting again.');
    return new Uint8Array(await blob.arrayBuffer());
  }

  dispose(): void {
    clearTimeout(this.recoveryTimer);
    this.listening.abort();
    this.observer.disconnect();
    this.passes.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.element.remove();
  }

  private markFrameEnd(): void {
    const { context } = this;
    context.deleteSync(this.frameEnd);
    this.frameEnd = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    context.flush();
  }

  private adopt(context: WebGL2RenderingContext): WebGLRenderer {
    const renderer = new WebGLRenderer({ canvas: context.canvas, context });
    const canvas = renderer.domElement;
    // Out of the flow, so that the canvas never holds the element at its old size.
    Object.assign(canvas.style, { position: 'absolute', width: '100%', height: '100%' });
    canvas.addEventListener('webglcontextlost', () => this.contextLost(), {
      once: true,
      signal: this.listening.signal,
    });
    this.element.replaceChildren(canvas);
    this.context = context;
    this.adoptedAt = performance.now();
    this.frameEnd = null;
    this.isSoftware = isSoftware(context);
    return renderer;
  }

  private contextLost(): void {
    if (performance.now() - this.adoptedAt > LONGEST_RECOVERY_MS)
      this.recoveryMs = FIRST_RECOVERY_MS;
    this.onContextChange?.(true);
    this.recoverSoon();
  }

  private recoverSoon(): void {
    this.recoveryTimer = setTimeout(() => this.recover(), this.recoveryMs);
    this.recoveryMs = Math.min(2 * this.recoveryMs, LONGEST_RECOVERY_MS);
  }

  /** Geometries and textures keep their data, and the new renderer uploads them as it meets them. */
  private recover(): void {
    const context = createContext();
    if (!context) return this.recoverSoon();
    this.passes.dispose();
    this.passes = new DepthPasses();
    this.renderer.dispose();
    this.renderer = this.adopt(context);
    this.onContextChange?.(false);
  }
}

function createContext(): WebGL2RenderingContext | null {
  return document.createElement('canvas').getContext('webgl2', { alpha: false, antialias: true });
}

function isSoftware(context: WebGL2RenderingContext): boolean {
  const info = context.getExtension('WEBGL_debug_renderer_info');
  const name: unknown = context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER);
  return /swiftshader|llvmpipe|software|basic render/i.test(String(name));
}
