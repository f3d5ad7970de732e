import type { HostMessage, PageMessage } from '../../../webview/protocol';
import { openPreview, type PreviewPage, type Setup } from './preview-page';
import { SETTINGS, standInForVsCode } from './stand-in';

export const ENTRY = '/project/main.luau';

/** Opens the page as VS Code's webview would, with the test in the extension's place. */
export async function openInEditor(setup: Setup = {}) {
  return new Editor(await openPreview('', { ...setup, before: standInForVsCode, until: 'empty' }));
}

class Editor {
  private revision = 0;

  constructor(readonly preview: PreviewPage) {}

  send(message: HostMessage) {
    return this.preview.page.evaluate((data) => {
      window.dispatchEvent(new MessageEvent('message', { data, origin: window.origin }));
    }, message);
  }

  /** Sends a text without waiting for its run. */
  type(text: string, more: Partial<Extract<HostMessage, { type: 'script' }>> = {}) {
    const { entry = ENTRY } = more;
    const script = { revision: ++this.revision, entry, files: { [entry]: text } };
    return this.send({ type: 'script', ...script, settings: SETTINGS, ...more });
  }

  async show(...[text, more]: Parameters<Editor['type']>) {
    await this.type(text, more);
    await this.preview.reaches('revision', this.revision);
    await this.preview.settled();
  }

  async moveCursor(line: number) {
    await this.send({ type: 'cursor', at: { file: ENTRY, line } });
    await this.preview.settled();
  }

  received(type: PageMessage['type']) {
    return this.preview.page.evaluate((wanted) => posted.filter((m) => m.type === wanted), type);
  }
}
