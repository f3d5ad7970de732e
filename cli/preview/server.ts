import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import { pageHtml } from '../../webview/html';
import type { EncodedBytes, HostMessage } from '../../webview/protocol';
import type { PageAssets } from './assets';
import type { SliderEdit, Source } from './source';

const LOOPBACK = '127.0.0.1';
/** The page sends only a slider's number, so this is far above any real message. */
const MAX_MESSAGE_BYTES = 64 * 1024;

/** Serves the preview page on loopback. Every address starts with a token that is new each time. */
export class PreviewServer {
  private readonly token = randomBytes(24).toString('base64url');
  private readonly streams = new Set<ServerResponse>();
  private readonly server = http.createServer((request, response) => {
    this.answer(request, response).catch((error: unknown) => {
      send(response, 400, 'text/plain', error instanceof Error ? error.message : String(error));
    });
  });

  constructor(
    private readonly assets: PageAssets,
    private readonly sources: readonly Source[],
  ) {}

  /** Port 0 takes any free one. Returns the page's address. */
  async listen(port: number): Promise<string> {
    await once(this.server.listen(port, LOOPBACK), 'listening');
    return `http://${LOOPBACK}:${this.port}/${this.token}/`;
  }

  broadcast(message: HostMessage): void {
    const event = eventOf(message);
    for (const stream of this.streams) stream.write(event);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private get port(): number | undefined {
    const address = this.server.address();
    return typeof address === 'object' ? address?.port : undefined;
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, token = '', ...names] = (request.url ?? '').split('?', 1)[0].split('/');
    if (!this.isOwnSite(request) || !this.isToken(token)) {
      return send(response, 403, 'text/plain', 'Open the address that voxlens preview printed.');
    }
    const home = `http://${request.headers.host}/${token}/`;
    if (names.length === 0) return void response.writeHead(307, { Location: home }).end();
    switch (`${request.method} ${names.join('/')}`) {
      case 'GET ':
        return send(response, 200, 'text/html', this.page(home));
      case 'GET page.js':
        return send(response, 200, 'text/javascript', this.assets.script);
      case 'GET page.css':
        return send(response, 200, 'text/css', this.assets.style);
      case 'GET events':
        return this.stream(response);
      case 'POST messages':
        this.write(await readJson(request));
        return send(response, 200, 'text/plain', '');
      default:
        return send(response, 404, 'text/plain', 'There is no such page.');
    }
  }

  /** The Host check stops a site whose name was pointed at loopback; the Origin check, any other. */
  private isOwnSite({ headers: { host = '', origin } }: IncomingMessage): boolean {
    const hosts = [LOOPBACK, 'localhost'].map(
      (name) => new URL(`http://${name}:${this.port}`).host,
    );
    return hosts.includes(host) && (origin === undefined || origin === `http://${host}`);
  }

  private isToken(text: string): boolean {
    const [given, wanted] = [Buffer.from(text), Buffer.from(this.token)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  }

  private page(home: string): string {
    return pageHtml({
      nonce: randomBytes(16).toString('base64'),
      scriptUrl: 'page.js',
      styleUrl: 'page.css',
      workerSource: this.assets.worker,
      connectUrl: home,
    });
  }

  private write(message: unknown): void {
    const source = this.sources.find((candidate) => candidate.write);
    if (!source?.write || !isSliderEdit(message)) throw new Error('There is no such message.');
    source.write(message);
  }

  private stream(response: ServerResponse): void {
    response.writeHead(200, headersFor('text/event-stream'));
    for (const message of this.sources.flatMap((source) => source.greeting() ?? [])) {
      response.write(eventOf(message));
    }
    this.streams.add(response);
    response.on('close', () => this.streams.delete(response));
  }
}

function isSliderEdit(message: unknown): message is SliderEdit {
  const { type, file, start, end, expected, text } = Object(message);
  const areTexts = [file, expected, text].every((field) => typeof field === 'string');
  return type === 'edit' && areTexts && [start, end].every(Number.isInteger);
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  if (!response.headersSent) response.writeHead(status, headersFor(type));
  response.end(body);
}

function headersFor(type: string): http.OutgoingHttpHeaders {
  return {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
    'Content-Security-Policy': "frame-ancestors 'none'",
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  };
}

function eventOf(message: HostMessage): string {
  return `data: ${JSON.stringify(message, encodeBytes)}\n\n`;
}

/** Reads from the holder, because a Buffer's `toJSON` has already changed the value passed in. */
function encodeBytes(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const held = this[key];
  if (!(held instanceof Uint8Array)) return value;
  return { base64: Buffer.from(held).toString('base64') } satisfies EncodedBytes;
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const pieces: Buffer[] = [];
  let bytes = 0;
  for await (const piece of request) {
    bytes += piece.length;
    if (bytes <= MAX_MESSAGE_BYTES) pieces.push(piece);
  }
  if (bytes > MAX_MESSAGE_BYTES) throw new Error('The message is too long.');
  return JSON.parse(Buffer.concat(pieces).toString());
}
