import { batch, computed, signal } from '@preact/signals';
import { WHOLE_SMOOTH_VIEW, type MeshView } from '../../engine/mesh/mesh';
import type { TerrainFigures } from '../../engine/voxels/figures';
import { KeeperLink, type Answer } from '../threads/keeper-link';
import type { KeeperRequest, KeeperUpdate, PictureChange } from '../workers/keeper-messages';
import type { Questions } from '../workers/questions';
import type { TerrainSink } from './run';

const NO_TERRAIN: TerrainFigures = { voxels: 0, byteSum: 0, materials: {}, min: null, max: null };

export interface TerrainListener {
  onPicture(change: PictureChange): void;
  /** The keeper died with all it knew. The next run starts a new one. */
  onLoss(reason: string): void;
  /** The keeper knows of no mesh, so the page must hold none. */
  onBlank(): void;
}

/** The terrain on show, which lives in the keeper. */
export class Terrain implements TerrainSink {
  readonly figures = signal(NO_TERRAIN);
  readonly voxels = computed(() => this.figures.value.voxels);
  readonly chunksLeft = signal(0);
  readonly isIdle = signal(true);
  /** Changes when answers about the Terrain calls go out of date. */
  readonly edition = signal(0);

  private link: KeeperLink | undefined;
  private view = WHOLE_SMOOTH_VIEW;
  private keeperEdition = 0;
  /** Updates from before this many requests are about a picture that was cleared. */
  private clearedAt = 0;

  constructor(private readonly listener: TerrainListener) {
    this.link = this.openLink();
  }

  get isAlive(): boolean {
    return this.link !== undefined;
  }

  beginRun(): MessagePort {
    if (!this.link) {
      this.link = this.openLink();
      this.clear();
      this.setView(this.view);
    }
    const { port1, port2 } = new MessageChannel();
    this.tell({ type: 'run', port: port1 }, [port1]);
    return port2;
  }

  cutRunShort(): void {
    this.tell({ type: 'cutRunShort' });
  }

  clear(): void {
    this.tell({ type: 'clear' });
    this.clearedAt = this.link?.requestsSent ?? 0;
    this.figures.value = NO_TERRAIN;
    this.listener.onBlank();
  }

  setView(view: MeshView): void {
    this.view = view;
    this.tell({ type: 'view', view });
  }

  async ask<Name extends keyof Questions>(
    name: Name,
    query: Parameters<Questions[Name]>[0],
  ): Promise<Answer<Name> | undefined> {
    if (!this.link) return undefined;
    this.isIdle.value = false;
    return this.link.ask(name, query);
  }

  private tell(request: KeeperRequest, transfer?: Transferable[]): void {
    if (!this.link) return;
    this.isIdle.value = false;
    this.link.tell(request, transfer);
  }

  private openLink(): KeeperLink {
    this.keeperEdition = 0;
    return new KeeperLink({
      onUpdate: (update) => batch(() => this.onUpdate(update)),
      onDeath: (reason) => batch(() => this.onDeath(reason)),
    });
  }

  private onUpdate({ requestsSeen, edition, chunksLeft, isIdle, picture }: KeeperUpdate): void {
    if (requestsSeen < this.clearedAt) return;
    this.isIdle.value = isIdle && requestsSeen === this.link?.requestsSent;
    this.chunksLeft.value = chunksLeft;
    if (edition !== this.keeperEdition) this.edition.value++;
    this.keeperEdition = edition;
    if (!picture) return;
    this.figures.value = picture.figures;
    this.listener.onPicture(picture);
  }

  private onDeath(reason: string): void {
    this.link = undefined;
    this.isIdle.value = true;
    this.chunksLeft.value = 0;
    this.listener.onLoss(reason);
  }
}
