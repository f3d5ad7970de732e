import {
  Box3,
  CanvasTexture,
  Color,
  DoubleSide,
  Group,
  Mesh,
  PlaneGeometry,
  SRGBColorSpace,
  ShaderMaterial,
  Sprite,
  SpriteMaterial,
  Vector3,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { CameraRig } from './camera';
import { DRAW_ORDER } from './draw-order';
import { BACKDROP_SHADERS, GRID_SHADERS } from './shaders/guides';
import { PALETTES, type Theme } from './themes';

const LABEL_PIXELS = 20;

/** What surrounds the terrain: the backdrop, the stud grid at height 0, and the axes. */
export class Guides {
  readonly group = new Group();
  /** All that the grid and the axes reach, as of the last `fit`. */
  readonly bounds = new Box3();

  private readonly uniforms = {
    backdropTop: { value: new Color() },
    backdropBottom: { value: new Color() },
    gridColor: { value: new Color() },
    gridOpacity: { value: 0 },
  };
  private readonly backdrop = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({ ...BACKDROP_SHADERS, uniforms: this.uniforms, depthWrite: false }),
  );
  private readonly grid = new Mesh(
    new PlaneGeometry(2, 2, 8, 8),
    new ShaderMaterial({
      ...GRID_SHADERS,
      uniforms: this.uniforms,
      side: DoubleSide,
      forceSinglePass: true,
      transparent: true,
      depthWrite: false,
      // A sea or a floor at height 0 hides the grid, and does not flicker with it.
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 16,
    }),
  );
  private readonly axes = ['X', 'Y', 'Z'].map((name, index) => new Axis(name, index));

  constructor() {
    this.backdrop.frustumCulled = false;
    this.backdrop.renderOrder = DRAW_ORDER.backdrop;
    this.grid.renderOrder = DRAW_ORDER.grid;
    this.group.add(this.backdrop, this.grid, ...this.axes.map((axis) => axis.group));
  }

  setGridVisible(isVisible: boolean): void {
    this.grid.visible = isVisible;
    for (const axis of this.axes) axis.group.visible = isVisible;
  }

  setTheme(theme: Theme): void {
    const palette = PALETTES[theme];
    this.uniforms.backdropTop.value.set(palette.backdropTop);
    this.uniforms.backdropBottom.value.set(palette.backdropBottom);
    this.uniforms.gridColor.value.set(palette.grid);
    this.uniforms.gridOpacity.value = palette.gridOpacity;
    this.axes.forEach((axis, index) => axis.paint(palette.axes[index], palette.linePixels - 0.5));
  }

  /** Spreads the grid well beyond the subject, and lets each axis end just outside it. */
  fit(subject: Box3, rig: CameraRig): void {
    const size = subject.getSize(new Vector3()).length();
    this.placeGrid(subject, rig.camera.getWorldDirection(new Vector3()));
    this.grid.scale.setScalar(Math.max(1.6 * size, 128));
    this.bounds.setFromObject(this.grid);
    this.axes.forEach((axis, index) => {
      const length = Math.max(subject.max.getComponent(index), 0) + Math.max(0.04 * size, 8);
      this.bounds.expandByPoint(axis.reachTo(length, rig));
    });
  }

  dispose(): void {
    for (const { geometry, material } of [this.backdrop, this.grid]) {
      geometry.dispose();
      material.dispose();
    }
    for (const axis of this.axes) axis.dispose();
  }

  /** Seen from the front or the side, a floor would be one line, so it stands behind the subject. */
  private placeGrid(subject: Box3, looking: Vector3): void {
    const { position, rotation } = this.grid;
    subject.getCenter(position);
    const axis = (['x', 'z'] as const).find((name) => Math.abs(looking[name]) > 0.9999);
    if (axis) {
      position[axis] = looking[axis] > 0 ? subject.max[axis] + 1 : subject.min[axis] - 1;
      rotation.set(0, axis === 'x' ? Math.PI / 2 : 0, 0);
    } else {
      position.y = 0;
      rotation.set(-Math.PI / 2, 0, 0);
    }
  }
}

/** A line from the origin, with its letter at the end. */
class Axis {
  readonly group = new Group();

  private readonly direction: Vector3;
  private readonly line: LineSegments2;
  private readonly label: Sprite;

  constructor(name: string, index: number) {
    this.direction = new Vector3().setComponent(index, 1);
    this.line = new LineSegments2(
      new LineSegmentsGeometry().setPositions([0, 0, 0, ...this.direction.toArray()]),
      // The same reason as the grid's.
      new LineMaterial({ transparent: true, polygonOffset: true, polygonOffsetUnits: 64 }),
    );
    const map = letterTexture(name);
    this.label = new Sprite(new SpriteMaterial({ map, sizeAttenuation: false, depthWrite: false }));
    this.label.center.set(0.5, 0);
    this.line.renderOrder = this.label.renderOrder = DRAW_ORDER.axes;
    this.group.add(this.line, this.label);
  }

  paint(color: number, pixels: number): void {
    this.line.material.color.set(color);
    this.line.material.linewidth = pixels;
    this.label.material.color.set(color);
  }

  /** Returns the end. */
  reachTo(studs: number, { focalPixels }: CameraRig): Vector3 {
    this.line.scale.setScalar(studs);
    this.label.scale.setScalar(LABEL_PIXELS / focalPixels);
    return this.label.position.copy(this.direction).multiplyScalar(studs);
  }

  dispose(): void {
    const { line, label } = this;
    for (const owner of [line.geometry, line.material, label.material.map, label.material]) {
      owner?.dispose();
    }
  }
}

function letterTexture(letter: string): CanvasTexture {
  const canvas = document.createElement('canvas');
  canvas.width = canvas.height = 2 * LABEL_PIXELS;
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (context) {
    context.font = `600 ${1.3 * LABEL_PIXELS}px system-ui, sans-serif`;
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    context.fillStyle = 'white';
    context.fillText(letter, LABEL_PIXELS, LABEL_PIXELS);
  }
  const texture = new CanvasTexture(canvas);
  texture.colorSpace = SRGBColorSpace;
  return texture;
}
