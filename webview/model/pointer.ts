import { signal } from '@preact/signals';
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import type { PartData } from '../../engine/roblox/run-types';
import { makeBox, scaledBox, type Point } from '../../engine/voxels/box';
import type { SourceLine } from '../protocol';
import type { Outline } from '../scene/scene';
import type { Probe } from '../workers/questions';
import type { Choices } from './choices';
import { NewestOnly } from './newest-only';
import type { Stage } from './stage';
import type { Terrain } from './terrain';

export type Target =
  | { readonly kind: 'voxel'; readonly probe: Probe }
  | { readonly kind: 'part'; readonly part: PartData };

/** In the page's pixels. */
export interface ScreenPoint {
  readonly clientX: number;
  readonly clientY: number;
}

/** What the user points at. */
export class Pointer {
  readonly target = signal<Target | undefined>(undefined);
  readonly probes = new NewestOnly();

  private at: ScreenPoint | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly terrain: Terrain,
    private readonly choices: Choices,
  ) {}

  moveTo(at: ScreenPoint | undefined): void {
    if (!at && !this.at) return;
    this.at = at;
    this.probes.run(async () => this.show(at && (await this.targetAt(at))));
  }

  /** For when the picture has changed under it. */
  lookAgain(): void {
    this.moveTo(this.at);
  }

  /** Undefined for the sky, and for what came with the place. */
  async sourceAt(at: ScreenPoint): Promise<SourceLine | undefined> {
    const target = await this.targetAt(at);
    return target?.kind === 'part' ? target.part.source : target?.probe.writer;
  }

  private async targetAt({ clientX, clientY }: ScreenPoint): Promise<Target | undefined> {
    const { scene } = this.stage;
    if (!scene) return undefined;
    const ray = scene.rayAt(clientX, clientY);
    const partHit = scene.partAt(ray);
    const ignoresWater = !this.choices.view.peek().water;
    const probe = await this.terrain.ask('probe', { ...ray, ignoresWater });
    if (partHit && (!probe || partHit.distance < probe.distance)) {
      return { kind: 'part', part: partHit.part };
    }
    return probe && { kind: 'voxel', probe };
  }

  private show(target: Target | undefined): void {
    const [before, after] = [this.target.peek(), target].map(cellOf);
    this.target.value = target;
    // A frame is drawn only when the pointer comes to another voxel.
    if (before?.x === after?.x && before?.y === after?.y && before?.z === after?.z) return;
    this.stage.change((scene) => scene.setOutlines('pointer', after ? [outlineOf(after)] : []));
  }
}

function cellOf(target: Target | undefined): Point | undefined {
  return target?.kind === 'voxel' ? target.probe.cell : undefined;
}

function outlineOf({ x, y, z }: Point): Outline {
  return { role: 'voxel', box: scaledBox(makeBox(x, y, z, x + 1, y + 1, z + 1), STUDS_PER_CELL) };
}
