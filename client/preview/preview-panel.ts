import * as vscode from 'vscode';
import { nameOf } from '../../engine/project/paths';
import type { Span } from '../../engine/syntax/ast';
import type { PageMessage } from '../../webview/protocol';
import { isLuau, pathOf } from '../documents';
import { Page } from './page';
import { isRequiredBy, ProjectFiles } from './project-files';
import { RunDiagnostics } from './run-diagnostics';
import { spanAfter } from './selection';
import { PREVIEW_SECTION, previewSettings } from './settings';
import { applyPageEdit, revealLine } from './source-actions';

export interface Target {
  readonly document: vscode.TextDocument;
  readonly selection?: Span;
  /** Luau to run after the file, in place of its `voxlens-preview` comments. */
  readonly call?: string;
}

/** What outlives a window reload, beside the camera and controls that the page keeps. */
export interface Remembered {
  readonly entry: string | undefined;
  readonly selection: Span | undefined;
  readonly place: string | undefined;
  readonly isLocked: boolean;
}

/** Long enough to skip the runs between keystrokes, short enough to feel live. */
const DEBOUNCE_MILLISECONDS = 100;
const PROJECT_FILES = '**/{*.{luau,lua,LUAU,LUA,json,jsonc,txt,rbxm,rbxmx},.luaurc}';

/** Keeps the page supplied with the script that it shows, and acts on what the page asks. */
export class PreviewPanel {
  private readonly page: Page;
  private readonly files = new ProjectFiles();
  private readonly diagnostics = new RunDiagnostics();
  private entry: vscode.Uri | undefined;
  private selection: Span | undefined;
  private call: string | undefined;
  private place: vscode.Uri | undefined;
  private isLocked = false;
  private isPageReady = false;
  private isRevealing = false;
  /** Whether the page must run again even if no file has changed. */
  private isRunDue = false;
  private revision = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    context: vscode.ExtensionContext,
    private readonly onChange: (state: Remembered) => unknown,
  ) {
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media/icon.png');
    this.page = new Page(panel, context, (message) => this.receive(message));
    const subscriptions = vscode.Disposable.from(this.diagnostics, ...this.listen());
    panel.onDidDispose(() => {
      clearTimeout(this.timer);
      subscriptions.dispose();
    });
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  show({ document, selection, call }: Target): void {
    this.entry = document.uri;
    this.selection = selection;
    this.call = call;
    this.panel.title = `Preview ${selection ? 'selection in ' : ''}${nameOf(document.uri.path)}`;
    this.files.invalidate();
    this.requestRun();
  }

  toggleLock(isLocked = !this.isLocked): void {
    this.isLocked = isLocked;
    this.page.send({ type: 'locked', isLocked });
    this.remember();
  }

  async restore({ entry, selection, place, isLocked }: Remembered): Promise<void> {
    this.isLocked = isLocked;
    this.place = place === undefined ? undefined : vscode.Uri.parse(place);
    if (entry === undefined) return;
    // A file that is gone by now leaves the panel empty.
    await vscode.workspace.openTextDocument(vscode.Uri.parse(entry)).then(
      (document) => this.show({ document, selection }),
      () => (this.isLocked = false),
    );
  }

  private listen(): vscode.Disposable[] {
    const { window, workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher(PROJECT_FILES);
    const readAgain = (): void => {
      this.files.invalidate();
      this.flushSoon();
    };
    return [
      watcher,
      watcher.onDidChange(readAgain),
      watcher.onDidCreate(readAgain),
      watcher.onDidDelete(readAgain),
      workspace.onDidCloseTextDocument(readAgain),
      workspace.onDidChangeTextDocument((event) => this.onEdit(event)),
      workspace.onDidRenameFiles((event) => this.onRename(event)),
      workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(PREVIEW_SECTION) && this.requestRun(),
      ),
      window.onDidChangeActiveTextEditor((editor) => editor && this.follow(editor.document)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.sendCursor(textEditor)),
      this.panel.onDidChangeViewState(() => this.flushSoon()),
    ];
  }

  private onEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || !this.files.noteEdit(document)) return;
    if (this.selection && this.isEntry(document.uri))
      this.selection = contentChanges.reduce(spanAfter, this.selection);
    this.dropFindings();
    this.isRunDue = true;
    this.flushSoon();
  }

  private async onRename({ files }: vscode.FileRenameEvent): Promise<void> {
    const renamed = files.find(({ oldUri }) => this.isEntry(oldUri));
    if (renamed) this.show({ document: await vscode.workspace.openTextDocument(renamed.newUri) });
  }

  private follow(document: vscode.TextDocument): void {
    if (this.isLocked || this.isRevealing || !vscode.workspace.isTrusted) return;
    if (!isLuau(document) || this.isEntry(document.uri)) return;
    // Someone who opens a module of the script on show wants to see what editing it does there.
    const isPartOfEntry = this.entry && isRequiredBy(this.entry, document.uri);
    if (!isPartOfEntry || document.getText().includes('voxlens-preview')) this.show({ document });
  }

  private sendCursor({ document, selection }: vscode.TextEditor): void {
    if (!isLuau(document)) return;
    this.page.send({
      type: 'cursor',
      at: { file: pathOf(document.uri), line: selection.active.line + 1 },
    });
  }

  private async receive(message: PageMessage): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        return this.onPageReady();
      case 'findings':
        if (message.revision !== this.revision) return;
        return this.diagnostics.show(message.findings, (file) => this.files.scriptText(file));
      case 'reveal':
        if (this.files.scriptText(message.file) === undefined) return;
        this.isRevealing = true;
        return revealLine(message, this.panel.viewColumn).finally(() => (this.isRevealing = false));
      case 'edit': {
        const text = this.files.scriptText(message.file);
        return text !== undefined && applyPageEdit(message, text);
      }
      case 'lock':
        return this.toggleLock(message.isLocked);
      case 'choosePlace':
        return this.choosePlace();
      case 'clearPlace':
        this.place = undefined;
        return this.remember();
      case 'openExample':
        return vscode.commands.executeCommand('voxlens.openExample');
      default:
        return undefined;
    }
  }

  private async onPageReady(): Promise<void> {
    this.files.forgetSent();
    this.page.send({ type: 'locked', isLocked: this.isLocked });
    if (this.place)
      await this.page.sendPlace(this.place, 'start').catch(() => (this.place = undefined));
    this.isPageReady = true;
    this.requestRun();
  }

  private async choosePlace(): Promise<void> {
    const chosen = await vscode.window.showOpenDialog({
      title: 'Start runs from a place or model',
      filters: { 'Places and models': ['rbxl', 'rbxlx', 'rbxm', 'rbxmx'] },
    });
    if (!chosen) return;
    await this.page.sendPlace(chosen[0], 'start');
    this.place = chosen[0];
    this.remember();
  }

  private requestRun(): void {
    this.isRunDue = true;
    this.flush();
  }

  private flushSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), DEBOUNCE_MILLISECONDS);
  }

  /** Sends what has changed. A hidden page is left to sleep, and catches up when it shows. */
  private flush(): void {
    if (!this.isPageReady || !this.panel.visible) return;
    const { entry, selection, call } = this;
    if (!entry) return this.page.send({ type: 'empty' });
    const files = this.files.takeChanges(entry);
    if (!this.isRunDue && Object.keys(files).length === 0) return;
    this.isRunDue = false;
    this.call = undefined;
    this.dropFindings();
    this.remember();
    const { revision } = this;
    const options = call === undefined ? undefined : { calls: [call] };
    const settings = previewSettings(entry);
    this.page.send({
      type: 'script',
      revision,
      entry: pathOf(entry),
      selection,
      files,
      settings,
      options,
    });
  }

  /** Those of a run still under way are dropped too, when they come. */
  private dropFindings(): void {
    this.revision++;
    this.diagnostics.clear();
  }

  private isEntry(uri: vscode.Uri): boolean {
    return uri.toString() === this.entry?.toString();
  }

  private remember(): void {
    const { entry, selection, place, isLocked } = this;
    this.onChange({ entry: entry?.toString(), selection, place: place?.toString(), isLocked });
  }
}
