import * as vscode from 'vscode';
import { FIX_ALL_COMMAND, OPEN_PREVIEW_COMMAND } from '../server/protocol';
import { isLuau } from './documents';
import { copyOfExample } from './example';
import { LanguageServer } from './language-server';
import { PlaceViewer } from './preview/place-viewer';
import { Previews } from './preview/previews';

let server: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { registerCommand, registerTextEditorCommand, executeCommand } = vscode.commands;
  const previews = new Previews(context);
  server = new LanguageServer(context);
  context.subscriptions.push(
    previews,
    PlaceViewer.register(context),
    // Menus pass a Uri and an object of their own; the code lens passes two strings.
    registerCommand(OPEN_PREVIEW_COMMAND, async (target?: vscode.Uri | string, call?: unknown) => {
      const document = await documentToPreview(target);
      previews.open(document && { document, call: typeof call === 'string' ? call : undefined });
    }),
    registerTextEditorCommand('voxlens.previewSelection', ({ document, selection }) => {
      const span = {
        start: document.offsetAt(selection.start),
        end: document.offsetAt(selection.end),
      };
      previews.open({ document, selection: selection.isEmpty ? undefined : span });
    }),
    registerCommand('voxlens.togglePreviewLock', () => previews.toggleLock()),
    registerCommand('voxlens.openExample', async () => {
      const { document } = await vscode.window.showTextDocument(await copyOfExample(context), {
        viewColumn: vscode.ViewColumn.One,
      });
      previews.open({ document });
    }),
    registerCommand('voxlens.fixAll', async () => {
      const document = vscode.window.activeTextEditor?.document;
      await server?.started;
      if (document && isLuau(document))
        await executeCommand(FIX_ALL_COMMAND, document.uri.toString());
    }),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}

async function documentToPreview(
  target: vscode.Uri | string | undefined,
): Promise<vscode.TextDocument | undefined> {
  if (target === undefined) {
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    return editors.find((editor) => editor && isLuau(editor.document))?.document;
  }
  return vscode.workspace.openTextDocument(
    typeof target === 'string' ? vscode.Uri.parse(target) : target,
  );
}
