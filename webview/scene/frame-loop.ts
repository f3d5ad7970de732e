/** A draft is drawn smaller and coarser, to keep up with the camera on a slow renderer. */
export type Quality = 'full' | 'draft';

/**
 * `motion` is the user moving the camera, and `now` any other change that is to show at once.
 * `content` may wait, since more of it is usually on its way.
 */
type Reason = 'motion' | 'now' | 'content';

interface Painter {
  canDraw(): boolean;
  /** The last frame is not yet finished. */
  isBusy(): boolean;
  isSoftware(): boolean;
  draw(quality: Quality): void;
  /** The picture shows every change, at full quality. */
  onSettled(): void;
}

/** Frames slower than this are too slow to steer by. */
const SLOW_FRAME_MS = 45;
/** How long after the last motion a draft gives way to the full picture. */
const DRAFT_LINGER_MS = 200;
/** On a slow renderer, new content is drawn once it has paused, or else after a while. */
const CONTENT_PAUSE_MS = 60;
const LONGEST_CONTENT_WAIT_MS = 500;

/** Decides when to draw: only after a change, and on a slow renderer sparingly. */
export class FrameLoop {
  private isBuilding = false;
  /** Content has come since the building began, and more is to come. */
  private isStreaming = false;
  private isStale = false;
  private isInFlight = false;
  private isUrgent = false;
  private wasDraft = false;
  private lastFullFrameMs = 0;
  /** The lesser of the last two, since one alone may have been slow from compiling shaders. */
  private fullFrameMs = 0;
  private staleSince = 0;
  private lastFrameEnd = -Infinity;
  private lastMotion = -Infinity;
  private lastContent = -Infinity;
  private frameRequest: number | undefined;

  constructor(private readonly painter: Painter) {}

  get isPending(): boolean {
    return this.isStale || this.wasDraft || this.isInFlight;
  }

  request(reason: Reason): void {
    if (!this.isStale) this.staleSince = performance.now();
    this.isStale = true;
    if (reason === 'motion') this.lastMotion = performance.now();
    if (reason === 'content') this.lastContent = performance.now();
    else this.isUrgent = true;
    this.isStreaming ||= this.isBuilding && reason === 'content';
    this.schedule(() => this.tick());
  }

  setBuilding(isBuilding: boolean): void {
    this.isBuilding = isBuilding;
    this.isStreaming &&= isBuilding;
  }

  dispose(): void {
    if (this.frameRequest !== undefined) cancelAnimationFrame(this.frameRequest);
  }

  private tick(): void {
    // The stage asks again when it is shown or gets its context back.
    if (!this.painter.canDraw()) return;
    const now = performance.now();
    const wantsDraft = this.wantsDraft(now);
    if (!this.isDue(now, wantsDraft)) return this.schedule(() => this.tick());

    this.isStale = this.isUrgent = false;
    this.wasDraft = wantsDraft;
    this.painter.draw(this.wasDraft ? 'draft' : 'full');
    this.isInFlight = true;
    this.schedule(() => this.landed(now));
  }

  private wantsDraft(now: number): boolean {
    // In software, new meshes would wait behind a full frame, and the page's thread with them.
    if (this.isStreaming && this.painter.isSoftware()) return true;
    return now - this.lastMotion < DRAFT_LINGER_MS && this.fullFrameMs > SLOW_FRAME_MS;
  }

  /** A software renderer takes its time from the workers, so it rests as long as it draws. */
  private isDue(now: number, wantsDraft: boolean): boolean {
    if (!this.isStale) return !wantsDraft;
    if (this.isUrgent || (!wantsDraft && this.fullFrameMs <= SLOW_FRAME_MS)) return true;
    if (now - this.lastFrameEnd < this.fullFrameMs) return false;
    return (
      now - this.lastContent > CONTENT_PAUSE_MS || now - this.staleSince > LONGEST_CONTENT_WAIT_MS
    );
  }

  /** No frame starts before the last has ended, so the picture never lags behind in a queue. */
  private landed(start: number): void {
    if (this.painter.isBusy()) return this.schedule(() => this.landed(start));
    this.isInFlight = false;
    this.lastFrameEnd = performance.now();
    if (!this.wasDraft) {
      this.fullFrameMs = Math.min(this.lastFrameEnd - start, this.lastFullFrameMs);
      this.lastFullFrameMs = this.lastFrameEnd - start;
    }
    if (this.isPending) this.tick();
    else this.painter.onSettled();
  }

  private schedule(step: () => void): void {
    this.frameRequest ??= requestAnimationFrame(() => {
      this.frameRequest = undefined;
      step();
    });
  }
}
