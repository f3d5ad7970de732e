import type { EncodedBytes, PageMessage } from '../protocol';
import type { Host, HostListener } from './host';

const STATE_KEY = 'voxlens';
const SERVER_GONE = 'voxlens preview has stopped. Start it again, and open the address it prints.';
/** A browser may start a download some time after the click. */
const DOWNLOAD_URL_MILLISECONDS = 60_000;

/** Files come from `voxlens preview`. What the editor would do with dialogs, the browser does. */
export class BrowserHost implements Host {
  readonly hasEditor = false;
  private listener: HostListener | undefined;

  connect(listener: HostListener): void {
    this.listener = listener;
    const events = new EventSource('events');
    events.onmessage = ({ data }) => listener.onMessage(JSON.parse(data, decodeBytes));
    events.onerror = () => {
      // A new server has a new token, so there is nothing to reconnect to.
      events.close();
      listener.onProblem(SERVER_GONE);
    };
  }

  post(message: PageMessage): void {
    if (message.type === 'save') download(message.name, message.bytes);
    if (message.type === 'choosePlace') this.choosePlace();
    if (message.type === 'edit') void this.send(message);
  }

  loadState(): unknown {
    try {
      return JSON.parse(sessionStorage.getItem(STATE_KEY) ?? 'null');
    } catch {
      return undefined;
    }
  }

  saveState(state: object): void {
    try {
      sessionStorage.setItem(STATE_KEY, JSON.stringify(state));
    } catch {
      // With storage blocked, a reload only starts from the default view.
    }
  }

  private async send(message: PageMessage): Promise<void> {
    try {
      const response = await fetch('messages', { method: 'POST', body: JSON.stringify(message) });
      if (!response.ok) this.listener?.onProblem(await response.text());
    } catch {
      this.listener?.onProblem(SERVER_GONE);
    }
  }

  private choosePlace(): void {
    const input = document.createElement('input');
    input.type = 'file';
    input.accept = '.rbxl,.rbxlx,.rbxm,.rbxmx';
    input.onchange = async () => {
      const file = input.files?.[0];
      if (!file) return;
      try {
        const bytes = new Uint8Array(await file.arrayBuffer());
        this.listener?.onMessage({ type: 'place', purpose: 'start', name: file.name, bytes });
      } catch (error) {
        this.listener?.onProblem(`${file.name} cannot be read: ${String(error)}`);
      }
    };
    input.click();
  }
}

function download(name: string, bytes: Uint8Array): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([bytes.slice()]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_URL_MILLISECONDS);
}

function decodeBytes(_key: string, value: unknown): unknown {
  if (!isEncodedBytes(value)) return value;
  const text = atob(value.base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function isEncodedBytes(value: unknown): value is EncodedBytes {
  return typeof value === 'object' && value !== null && 'base64' in value;
}
