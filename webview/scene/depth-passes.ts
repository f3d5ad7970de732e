import {
  BackSide,
  Box3,
  DepthTexture,
  FrontSide,
  LessEqualCompare,
  LinearFilter,
  OrthographicCamera,
  RedFormat,
  ShaderMaterial,
  Sphere,
  Vector2,
  Vector3,
  WebGLRenderTarget,
  type Camera,
  type Scene,
  type WebGLRenderer,
} from 'three';
import type { CameraRig } from './camera';
import { DEPTH_SHADERS } from './shaders/depth';
import { SUN_DIRECTION, type Uniforms } from './uniforms';
import type { FrameContent } from './stage';

/** The three.js layer of what is opaque: it casts shadows, and water can lie on it. */
export const OPAQUE_LAYER = 1;

const SHADOW_TEXELS = 2048;

/** Two pictures of depth alone: the sun's, for shadows, and the camera's, for how deep water is. */
export class DepthPasses {
  areShadowsStale = true;

  private readonly shadowDepth = new DepthTexture(SHADOW_TEXELS, SHADOW_TEXELS);
  private readonly shadows = depthTarget(this.shadowDepth);
  private readonly bedDepth = new DepthTexture(2, 2);
  private readonly bed = depthTarget(this.bedDepth);
  private readonly sun = new OrthographicCamera();
  private readonly shadowed = new Sphere();
  private readonly material = new ShaderMaterial({ ...DEPTH_SHADERS, colorWrite: false });

  constructor() {
    this.shadowDepth.compareFunction = LessEqualCompare;
    this.shadowDepth.magFilter = this.shadowDepth.minFilter = LinearFilter;
  }

  drawShadows(
    renderer: WebGLRenderer,
    root: Scene,
    rig: CameraRig,
    uniforms: Uniforms,
    { shadowBounds, casterBounds, quality }: FrameContent,
  ): void {
    // A draft makes do with the last shadows.
    if (quality === 'draft' && uniforms.shadowDepth.value === this.shadowDepth) return;
    const shadowed = shadowedSphere(shadowBounds, rig);
    if (!this.areShadowsStale && shadowed.equals(this.shadowed)) return;
    this.areShadowsStale = false;
    this.shadowed.copy(shadowed);
    this.aimSun(shadowed, casterBounds);
    // Back faces cannot shade the faces that the sun falls on by an error of rounding.
    this.material.side = BackSide;
    this.draw(renderer, root, this.sun, this.shadows, uniforms);
    uniforms.shadowDepth.value = this.shadowDepth;
    uniforms.shadowTexelStuds.value = (2 * shadowed.radius) / SHADOW_TEXELS;
    uniforms.worldToShadow.value.multiplyMatrices(
      this.sun.projectionMatrix,
      this.sun.matrixWorldInverse,
    );
  }

  drawBed(renderer: WebGLRenderer, root: Scene, { camera }: CameraRig, uniforms: Uniforms): void {
    const size = renderer.getDrawingBufferSize(new Vector2());
    this.bed.setSize(size.x, size.y);
    this.material.side = FrontSide;
    this.draw(renderer, root, camera, this.bed, uniforms);
    uniforms.bedDepth.value = this.bedDepth;
    uniforms.nearAndFar.value.set(camera.near, camera.far);
  }

  dispose(): void {
    for (const owner of [this.shadows, this.bed, this.material]) owner.dispose();
  }

  private aimSun({ center, radius }: Sphere, casters: Box3): void {
    const { sun } = this;
    const all = casters.getBoundingSphere(new Sphere());
    const depth = all.center.distanceTo(center) + all.radius + 1;
    sun.position.copy(center).addScaledVector(SUN_DIRECTION, depth);
    sun.lookAt(center);
    sun.left = sun.bottom = -radius;
    sun.right = sun.top = radius;
    sun.near = 0;
    sun.far = 2 * depth;
    sun.updateProjectionMatrix();
    sun.updateMatrixWorld();
  }

  private draw(
    renderer: WebGLRenderer,
    root: Scene,
    camera: Camera,
    target: WebGLRenderTarget,
    { cutPlane }: Uniforms,
  ): void {
    this.material.uniforms.cutPlane = cutPlane;
    root.overrideMaterial = this.material;
    camera.layers.set(OPAQUE_LAYER);
    renderer.setRenderTarget(target);
    renderer.render(root, camera);
    renderer.setRenderTarget(null);
    camera.layers.set(0);
    root.overrideMaterial = null;
  }
}

function depthTarget(depthTexture: DepthTexture): WebGLRenderTarget {
  const { width, height } = depthTexture.image;
  return new WebGLRenderTarget(width, height, { depthTexture, format: RedFormat });
}

/**
 * All the terrain or, from close up, what is around the camera's target, for sharper shadows. That
 * moves in steps, so that most moves of the camera need no new shadows.
 */
function shadowedSphere(bounds: Box3, rig: CameraRig): Sphere {
  const all = bounds.getBoundingSphere(new Sphere());
  all.radius = 1.1 * all.radius + 8;
  const radius = 2 ** Math.ceil(Math.log2(Math.max(3 * rig.viewHeightStuds, 256)));
  if (radius >= all.radius) return all;
  const step = radius / 4;
  return new Sphere(
    new Vector3().copy(rig.target).divideScalar(step).round().multiplyScalar(step),
    radius,
  );
}
