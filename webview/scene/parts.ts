import {
  Box3,
  BoxGeometry,
  Color,
  CylinderGeometry,
  Group,
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  Raycaster,
  SRGBColorSpace,
  ShaderMaterial,
  SphereGeometry,
  Vector3,
  Vector4,
  type BufferGeometry,
} from 'three';
import { ConvexGeometry } from 'three/addons/geometries/ConvexGeometry.js';
import type { PartData } from '../../engine/roblox/run-types';
import type { SceneRay } from './camera';
import { OPAQUE_LAYER } from './depth-passes';
import { DRAW_ORDER } from './draw-order';
import { PART_SHADERS } from './shaders/part';
import type { Uniforms } from './uniforms';

const FLOOR = [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].map((z) => new Vector3(x, -0.5, z)));

/** Each is one stud across, and lies as Roblox's does. `segments` go around a curved shape. */
const SHAPES: Record<PartData['shape'], (segments: number) => BufferGeometry> = {
  Block: () => new BoxGeometry(),
  Ball: (segments) => new SphereGeometry(0.5, segments, segments / 2),
  Cylinder: (segments) => new CylinderGeometry(0.5, 0.5, 1, segments).rotateZ(Math.PI / 2),
  Wedge: () =>
    new ConvexGeometry([...FLOOR, new Vector3(-0.5, 0.5, 0.5), new Vector3(0.5, 0.5, 0.5)]),
  CornerWedge: () => new ConvexGeometry([...FLOOR, new Vector3(0.5, 0.5, -0.5)]),
};

/** Further out, or larger, a part would only spoil the range of depth for all the rest. */
const FURTHEST_STUDS = 1e6;

/** The parts of a run: one draw for each shape, and one more for those that can be seen through. */
export class Parts {
  readonly group = new Group();
  readonly bounds = new Box3();

  private readonly opaque: ShaderMaterial;
  private readonly glass: ShaderMaterial;
  private readonly batches = new Map<InstancedMesh, readonly PartData[]>();

  constructor(private readonly uniforms: Uniforms) {
    const shared = { ...PART_SHADERS, uniforms };
    this.opaque = new ShaderMaterial(shared);
    this.glass = new ShaderMaterial({ ...shared, transparent: true, depthWrite: false });
  }

  set(parts: readonly PartData[]): void {
    this.clear();
    const alike = new Map<string, PartData[]>();
    for (const part of parts.filter(isDrawn)) {
      const kind = `${part.shape} ${part.transparency > 0}`;
      const batch = alike.get(kind) ?? [];
      alike.set(kind, batch);
      batch.push(part);
    }
    for (const batch of alike.values()) this.addBatch(batch);
  }

  hit({ origin, direction }: SceneRay): { part: PartData; distance: number } | undefined {
    if (!this.group.visible) return undefined;
    const caster = new Raycaster(
      new Vector3().copy(origin),
      new Vector3().copy(direction).normalize(),
    );
    const cutPlane = this.uniforms.cutPlane.value;
    const hits = [...this.batches].flatMap(([mesh, parts]) =>
      caster
        .intersectObject(mesh)
        .filter(({ point }) => cutPlane.dot(new Vector4(point.x, point.y, point.z, 1)) <= 0)
        .map(({ instanceId = 0, distance }) => ({ part: parts[instanceId], distance })),
    );
    return hits.sort((a, b) => a.distance - b.distance).at(0);
  }

  dispose(): void {
    this.clear();
    this.opaque.dispose();
    this.glass.dispose();
  }

  private addBatch(parts: readonly PartData[]): void {
    const isGlass = parts[0].transparency > 0;
    const segments = parts.length > 5000 ? 8 : parts.length > 200 ? 12 : 32;
    const geometry = SHAPES[parts[0].shape](segments);
    const mesh = new InstancedMesh(geometry, isGlass ? this.glass : this.opaque, parts.length);
    const tints = new InstancedBufferAttribute(new Float32Array(4 * parts.length), 4);
    const glows = new InstancedBufferAttribute(new Float32Array(parts.length), 1);
    const color = new Color();
    parts.forEach((part, index) => {
      mesh.setMatrixAt(index, matrixOf(part));
      color.setRGB(...part.color, SRGBColorSpace);
      tints.setXYZW(index, color.r, color.g, color.b, 1 - Math.max(part.transparency, 0));
      glows.setX(index, part.material === 'Neon' ? 1 : 0);
    });
    geometry.setAttribute('tint', tints).setAttribute('glow', glows);
    if (isGlass) mesh.renderOrder = DRAW_ORDER.glassParts;
    else mesh.layers.enable(OPAQUE_LAYER);
    this.group.add(mesh);
    this.bounds.expandByObject(mesh);
    this.batches.set(mesh, parts);
  }

  private clear(): void {
    for (const mesh of this.batches.keys()) {
      mesh.removeFromParent().geometry.dispose();
      mesh.dispose();
    }
    this.batches.clear();
    this.bounds.makeEmpty();
  }
}

function isDrawn({ transparency, cframe, size }: PartData): boolean {
  const isNear = (studs: number): boolean => Math.abs(studs) < FURTHEST_STUDS;
  return transparency < 1 && cframe.every(isNear) && size.every(isNear);
}

function matrixOf(part: PartData): Matrix4 {
  const [x, y, z, r00, r01, r02, r10, r11, r12, r20, r21, r22] = part.cframe;
  const frame = new Matrix4(r00, r01, r02, x, r10, r11, r12, y, r20, r21, r22, z, 0, 0, 0, 1);
  return frame.scale(scaleOf(part));
}

/** Roblox keeps balls and cylinders round, by their least size. */
function scaleOf({ shape, size: [x, y, z] }: PartData): Vector3 {
  if (shape === 'Ball') return new Vector3().setScalar(Math.min(x, y, z));
  if (shape === 'Cylinder') return new Vector3(x, Math.min(y, z), Math.min(y, z));
  return new Vector3(x, y, z);
}
