import { Box3, MathUtils, PerspectiveCamera, Sphere, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Point } from '../../engine/voxels/box';

export type Viewpoint = 'perspective' | 'top' | 'front' | 'side';

/** Plain data, to be kept over a reload. */
export interface CameraState {
  readonly position: readonly [number, number, number];
  readonly target: readonly [number, number, number];
  readonly fovDegrees: number;
}

/** In studs. The direction's length is the ray's reach. */
export interface SceneRay {
  readonly origin: Point;
  readonly direction: Point;
}

interface RigListeners {
  onChange(isByUser: boolean): void;
  onFrameAllKey(): void;
}

const USUAL_FOV_DEGREES = 38;
/** So narrow that heights and widths can be compared across the picture, as in a plan. */
const PLAN_FOV_DEGREES = 1.5;

/** Toward the camera. From the top, +X is to the right and +Z is down. */
const VIEWPOINTS: Record<Viewpoint, Vector3> = {
  perspective: new Vector3(0.55, 0.56, 0.8),
  top: new Vector3(0, 1, 1e-4),
  front: new Vector3(0, 0, 1),
  side: new Vector3(1, 0, 0),
};

const FRAMING_MARGIN = 1.12;
/** Half the height of the closest view that framing gives. */
const LEAST_FRAMED_STUDS = 12;
const KEY_TURN_RADIANS = Math.PI / 24;
const KEY_PAN_PIXELS = 32;
const KEY_ZOOM = 0.85;

/** Right and up. */
const KEY_DIRECTIONS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  KeyA: [-1, 0],
  KeyD: [1, 0],
  KeyW: [0, 1],
  KeyS: [0, -1],
};

/** The camera, and the mouse, touch and keys that move it. */
export class CameraRig {
  readonly camera = new PerspectiveCamera(USUAL_FOV_DEGREES);
  hasUserMoved = false;

  private readonly controls: OrbitControls;
  private readonly listening = new AbortController();
  private isMovingItself = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly listeners: RigListeners,
  ) {
    this.camera.position.copy(VIEWPOINTS.perspective).multiplyScalar(100);
    this.controls = new OrbitControls(this.camera, element);
    this.controls.zoomToCursor = true;
    this.controls.zoomSpeed = 1.6;
    this.controls.minDistance = 4;
    this.controls.maxDistance = 2e7;
    this.controls.addEventListener('change', () => {
      if (this.isMovingItself) return;
      this.hasUserMoved = true;
      listeners.onChange(true);
    });
    element.addEventListener('keydown', (event) => this.pressed(event), this.listening);
  }

  get target(): Vector3 {
    return this.controls.target;
  }

  /** How much the picture spans from top to bottom, at the target. */
  get viewHeightStuds(): number {
    return 2 * this.halfFovTangent * this.camera.position.distanceTo(this.target);
  }

  /** How many pixels one stud spans when it is one stud away. */
  get focalPixels(): number {
    return this.element.clientHeight / (2 * this.halfFovTangent);
  }

  get state(): CameraState {
    const { position, fov } = this.camera;
    return { position: position.toArray(), target: this.target.toArray(), fovDegrees: fov };
  }

  /** A state that was kept counts as the user's choice. */
  set state({ position, target, fovDegrees }: CameraState) {
    if (![...position, ...target, fovDegrees].every(Number.isFinite)) return;
    this.camera.fov = fovDegrees;
    this.hasUserMoved = true;
    this.moveTo(new Vector3(...position), new Vector3(...target));
  }

  lookFrom(viewpoint: Viewpoint): void {
    this.camera.fov = viewpoint === 'perspective' ? USUAL_FOV_DEGREES : PLAN_FOV_DEGREES;
    const position = VIEWPOINTS[viewpoint].clone().setLength(100).add(this.target);
    this.moveTo(position, this.target);
  }

  /** Keeps the direction, and comes as near as it can with all of the boxes in view. */
  frame(boxes: readonly Box3[]): void {
    const { quaternion } = this.camera;
    const toView = quaternion.clone().invert();
    const corners = boxes.flatMap(cornersOf).map((corner) => corner.applyQuaternion(toView));
    const up = this.halfFovTangent / FRAMING_MARGIN;
    const [x, distanceForWidth] = apexOver(corners, 'x', up * this.aspect);
    const [y, distanceForHeight] = apexOver(corners, 'y', up);
    const middle = new Box3().setFromPoints(corners).getCenter(new Vector3()).z;
    const z = Math.max(distanceForWidth, distanceForHeight, middle + LEAST_FRAMED_STUDS / up);
    if (!Number.isFinite(x + y + z)) return;
    this.moveTo(
      new Vector3(x, y, z).applyQuaternion(quaternion),
      new Vector3(x, y, middle).applyQuaternion(quaternion),
    );
  }

  /** Fits the lens to the element, and the range of depth closely to what there is. */
  fit(bounds: Box3): void {
    const { camera } = this;
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    const distance = camera.position.distanceTo(center);
    camera.aspect = this.aspect;
    camera.far = distance + radius;
    const nearest = Math.min(camera.position.distanceTo(this.target) / 100, camera.far / 2);
    camera.near = Math.max(0.9 * (distance - radius), nearest, 0.1);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  rayAt(clientX: number, clientY: number, bounds: Box3): SceneRay {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const { position, quaternion } = this.camera;
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    const direction = new Vector3(
      clientX - left - width / 2,
      top + height / 2 - clientY,
      -this.focalPixels,
    )
      .applyQuaternion(quaternion)
      .setLength(position.distanceTo(center) + radius + 8);
    const plain = ({ x, y, z }: Point): Point => ({ x, y, z });
    return { origin: plain(position), direction: plain(direction) };
  }

  dispose(): void {
    this.listening.abort();
    this.controls.dispose();
  }

  private get aspect(): number {
    return this.element.clientWidth / this.element.clientHeight || 1;
  }

  private get halfFovTangent(): number {
    return Math.tan(MathUtils.degToRad(this.camera.fov / 2));
  }

  private moveTo(position: Vector3, target: Vector3): void {
    this.camera.position.copy(position);
    this.controls.target.copy(target);
    this.isMovingItself = true;
    this.controls.update();
    this.isMovingItself = false;
    this.listeners.onChange(false);
  }

  private pressed(event: KeyboardEvent): void {
    // Those are the editor's own shortcuts.
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { controls } = this;
    const direction = KEY_DIRECTIONS[event.code];
    if (direction && (event.shiftKey || event.code.startsWith('Key'))) {
      controls.pan(-direction[0] * KEY_PAN_PIXELS, direction[1] * KEY_PAN_PIXELS);
    } else if (direction) {
      controls.rotateLeft(-direction[0] * KEY_TURN_RADIANS);
      controls.rotateUp(direction[1] * KEY_TURN_RADIANS);
    } else if (event.key === '+' || event.key === '=') {
      controls.dollyIn(KEY_ZOOM);
    } else if (event.key === '-' || event.key === '_') {
      controls.dollyOut(KEY_ZOOM);
    } else if (event.key.toLowerCase() === 'f' || event.key === 'Home') {
      this.listeners.onFrameAllKey();
    } else {
      return;
    }
    event.preventDefault();
  }
}

function cornersOf({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) =>
    [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))),
  );
}

/** Where two lines of the given slope meet, when each just touches the points: across, and on z. */
function apexOver(points: readonly Vector3[], axis: 'x' | 'y', slope: number): [number, number] {
  const high = points.reduce((most, at) => Math.max(most, at[axis] + slope * at.z), -Infinity);
  const low = points.reduce((least, at) => Math.min(least, at[axis] - slope * at.z), Infinity);
  return [(high + low) / 2, (high - low) / (2 * slope)];
}
