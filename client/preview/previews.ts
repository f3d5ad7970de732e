import * as vscode from 'vscode';
import { PreviewPanel, type Remembered, type Target } from './preview-panel';

const VIEW_TYPE = 'voxlens.preview';

/** Keeps the window's one preview panel: opens it, and brings it back after a reload. */
export class Previews implements vscode.Disposable, vscode.WebviewPanelSerializer {
  private preview: PreviewPanel | undefined;
  private readonly registration = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this);

  constructor(private readonly context: vscode.ExtensionContext) {}

  open(target: Target | undefined): void {
    const preview = this.preview ?? this.adopt(createPanel());
    preview.reveal();
    if (target) preview.show(target);
  }

  toggleLock(): void {
    this.preview?.toggleLock();
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel): Promise<void> {
    if (this.preview) return void panel.dispose();
    const remembered = this.context.workspaceState.get<Remembered>(VIEW_TYPE);
    const preview = this.adopt(panel);
    // In Restricted Mode a script runs only on the user's word, and a reload is none.
    if (remembered && vscode.workspace.isTrusted) await preview.restore(remembered);
  }

  dispose(): void {
    this.registration.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): PreviewPanel {
    panel.onDidDispose(() => (this.preview = undefined));
    const remember = (state: Remembered): unknown =>
      this.context.workspaceState.update(VIEW_TYPE, state);
    return (this.preview = new PreviewPanel(panel, this.context, remember));
  }
}

function createPanel(): vscode.WebviewPanel {
  const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  // A large map takes seconds to build, so it is kept while another tab covers it.
  return vscode.window.createWebviewPanel(VIEW_TYPE, 'Terrain preview', beside, {
    retainContextWhenHidden: true,
  });
}
