import { WORKER_SOURCE_ID } from '../html';
import type { Birth, Role } from '../workers/roles';

export interface ThreadListener<Reply> {
  onReply(reply: Reply): void;
  /** The worker threw, or vanished. It has been ended, and nothing more comes from it. */
  onDeath(reason: string): void;
}

let workerUrl: string | undefined;

/** A worker in one of its roles, which tells when it dies. */
export class Thread<Request, Reply> {
  private readonly worker: Worker;
  private readonly ended = new AbortController();

  constructor(
    role: Role,
    private readonly listener: ThreadListener<Reply>,
  ) {
    workerUrl ??= makeWorkerUrl();
    this.worker = new Worker(workerUrl, { name: role });
    const { signal } = this.ended;
    const onMessage = ({ data }: MessageEvent<Reply | Birth>): void => {
      if (isBirth(data)) this.awaitDeath(data.lifeLock);
      else listener.onReply(data);
    };
    this.worker.addEventListener('message', onMessage, { signal });
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.die(event.message || 'it could not start');
    });
  }

  post(request: Request, transfer: Transferable[] = []): void {
    this.worker.postMessage(request, transfer);
  }

  end(): void {
    this.ended.abort();
    this.worker.terminate();
  }

  /** A worker that the browser ends fires no event, but it lets go of the lock that it held. */
  private awaitDeath(lifeLock: string): void {
    navigator.locks
      .request(lifeLock, { signal: this.ended.signal }, () => this.die('the browser ended it'))
      .catch(() => {
        // The wait was called off by `end`.
      });
  }

  private die(reason: string): void {
    if (this.ended.signal.aborted) return;
    this.end();
    this.listener.onDeath(reason);
  }
}

function isBirth(data: unknown): data is Birth {
  return typeof data === 'object' && data !== null && 'lifeLock' in data;
}

/** VS Code lets a webview start workers only from a blob. */
function makeWorkerUrl(): string {
  const source: string = JSON.parse(document.getElementById(WORKER_SOURCE_ID)?.textContent ?? '');
  return URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
}
