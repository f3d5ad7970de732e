import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import * as vscode from 'vscode';
import { nameOf } from '../../engine/project/paths';
import { pageHtml } from '../../webview/html';
import type { HostMessage, PageMessage } from '../../webview/protocol';

/** The preview page in a webview. Saves exports itself, and passes other messages on. */
export class Page {
  private isDisposed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    context: vscode.ExtensionContext,
    receive: (message: PageMessage) => unknown,
  ) {
    const { webview } = panel;
    const folder = vscode.Uri.joinPath(context.extensionUri, 'dist/webview');
    const urlOf = (name: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
    const listener = webview.onDidReceiveMessage(async (message: PageMessage) => {
      try {
        await (message.type === 'save' ? save(message.name, message.bytes) : receive(message));
      } catch (error) {
        void vscode.window.showErrorMessage(`voxlens: ${messageOf(error)}`);
      }
    });
    panel.onDidDispose(() => {
      this.isDisposed = true;
      listener.dispose();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    webview.html = pageHtml({
      nonce: randomBytes(16).toString('hex'),
      scriptUrl: urlOf('page.js'),
      styleUrl: urlOf('page.css'),
      workerSource: fs.readFileSync(vscode.Uri.joinPath(folder, 'worker.js').fsPath, 'utf8'),
    });
  }

  send(message: HostMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }

  async sendPlace(uri: vscode.Uri, purpose: 'view' | 'start'): Promise<void> {
    // A Buffer would cross as JSON; only a plain typed array crosses as bytes.
    const bytes = new Uint8Array(await vscode.workspace.fs.readFile(uri));
    this.send({ type: 'place', purpose, name: nameOf(uri.path), bytes });
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The page only suggests a name: the user chooses where its bytes go. */
async function save(name: string, bytes: Uint8Array): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0].uri ?? vscode.Uri.file(os.homedir());
  const defaultUri = vscode.Uri.joinPath(folder, name.replace(/[\\/]/g, '-'));
  const uri = await vscode.window.showSaveDialog({ defaultUri, title: 'Export from the preview' });
  if (uri) await vscode.workspace.fs.writeFile(uri, bytes);
}
