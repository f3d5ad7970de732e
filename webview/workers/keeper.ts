import { Archive } from './archive';
import type { KeeperReply, KeeperRequest, PictureChange } from './keeper-messages';
import { MeshFeed } from './mesh-feed';
import { questionsFor } from './questions';

const TICK_MILLISECONDS = 50;
/** Each change of the picture costs the page a frame, so unfinished ones come only this often. */
const PICTURE_MILLISECONDS = 300;

type Question = Extract<KeeperRequest, { type: 'question' }>;

const reply = (message: KeeperReply): void => postMessage(message);

export function serveKeeper(): void {
  const keeper = new Keeper();
  self.onmessage = ({ data }: MessageEvent<KeeperRequest>) => keeper.receive(data);
}

class Keeper {
  private readonly feed = new MeshFeed(() => this.update());
  private readonly archive = new Archive(this.feed, () => this.update());
  private readonly questions = questionsFor(this.archive, this.feed);
  private requestsSeen = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** When the page's picture was last brought up to date. */
  private pictureTime = 0;
  private wasIdle = true;

  receive(request: KeeperRequest): void {
    this.requestsSeen++;
    if (this.wasIdle) this.pictureTime = performance.now();
    this.obey(request);
    this.update();
  }

  private obey(request: KeeperRequest): void {
    switch (request.type) {
      case 'meshers':
        return request.ports.forEach((port) => this.feed.pool.add(port));
      case 'run':
        return this.archive.begin(request.port);
      case 'cutRunShort':
        return this.archive.end('keep');
      case 'clear':
        return this.archive.clear();
      case 'view':
        return this.feed.setView(request.view);
      case 'question':
        return void this.answer(request);
    }
  }

  private async answer({ id, name, query }: Question): Promise<void> {
    try {
      // The page's `ask` ties each name to its type of query.
      reply({ type: 'answer', id, answer: await this.questions[name](query as never) });
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      reply({ type: 'refusal', id, reason });
    }
  }

  private update(): void {
    const { archive, feed, requestsSeen } = this;
    feed.queueQuietChunks();
    const { chunksLeft } = feed;
    const isIdle = !archive.isRunning && chunksLeft === 0;
    const isDue = performance.now() - this.pictureTime >= PICTURE_MILLISECONDS;
    const picture = isIdle || (isDue && !archive.isHolding) ? this.takePicture() : undefined;
    reply({ type: 'update', requestsSeen, edition: archive.edition, chunksLeft, isIdle, picture });
    this.wasIdle = isIdle;
    clearTimeout(this.timer);
    if (!isIdle) this.timer = setTimeout(() => this.update(), TICK_MILLISECONDS);
  }

  private takePicture(): PictureChange {
    this.pictureTime = performance.now();
    return { ...this.feed.takeReady(), figures: this.archive.figures };
  }
}
