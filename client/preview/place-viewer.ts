import * as vscode from 'vscode';
import { nameOf } from '../../engine/project/paths';
import { messageOf, Page } from './page';

/** Opens a place or model file as a picture of its terrain. None of its scripts run. */
export class PlaceViewer implements vscode.CustomReadonlyEditorProvider {
  static register(context: vscode.ExtensionContext): vscode.Disposable {
    const viewer = new PlaceViewer(context);
    const options = { webviewOptions: { retainContextWhenHidden: true } };
    // Two types, because the XML formats also open as text, and so must not default to us.
    return vscode.Disposable.from(
      vscode.window.registerCustomEditorProvider('voxlens.place', viewer, options),
      vscode.window.registerCustomEditorProvider('voxlens.xmlPlace', viewer, options),
    );
  }

  private constructor(private readonly context: vscode.ExtensionContext) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const show = (): Promise<void> =>
      page
        .sendPlace(uri, 'view')
        .catch((error) => page.send({ type: 'empty', reason: messageOf(error) }));
    const page = new Page(panel, this.context, ({ type }) => {
      if (type === 'openExample') return vscode.commands.executeCommand('voxlens.openExample');
      return type === 'ready' && show();
    });
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    const showIfOurs = (changed: vscode.Uri): unknown =>
      nameOf(changed.path) === nameOf(uri.path) && show();
    watcher.onDidChange(showIfOurs);
    watcher.onDidCreate(showIfOurs);
    panel.onDidDispose(() => watcher.dispose());
  }
}
