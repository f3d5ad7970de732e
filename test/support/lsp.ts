import { spawn } from 'node:child_process';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type ClientCapabilities,
  type CodeAction,
  type Diagnostic,
  type Position,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { folderWith } from './cli';
import { CLI, DIST } from './dist';

const CAPABILITIES: ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    didChangeConfiguration: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
  },
};

export interface EditorOptions {
  /** Written into a new folder, which is the workspace unless `roots` names folders in it. */
  files?: Parameters<typeof folderWith>[0];
  roots?: string[];
  settings?: object;
  initializationOptions?: object;
  capabilities?: ClientCapabilities;
  /** `voxlens lsp`, in place of the extension's server. */
  usesCli?: boolean;
}

/** Starts the real server for the length of the test, and plays an editor to it. */
export async function startEditor(options: EditorOptions = {}) {
  const editor = new TestEditor(options);
  await editor.initialize(options);
  return editor;
}

/** Documents go by their name in the folder, or by a whole URI. */
export class TestEditor {
  readonly folder;
  readonly process;
  readonly connection;
  /** All that the server has sent, in order. */
  readonly received: { method: string; params: ReturnType<typeof JSON.parse> }[] = [];
  settings;
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>();

  constructor({ files = {}, settings = {}, usesCli }: EditorOptions) {
    this.folder = folderWith(files);
    this.settings = settings;
    const args = usesCli ? [CLI, 'lsp'] : [path.join(DIST, 'server.js'), '--stdio'];
    this.process = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onRequest((method, params) => this.receive(method, params));
    this.connection.onNotification((method, params) => void this.receive(method, params));
    this.connection.onUnhandledProgress((params) => this.receive('$/progress', params));
    this.connection.listen();
    onTestFinished(() => {
      this.connection.dispose();
      this.process.kill();
      expect(this.paramsOf('window/logMessage'), 'faults in the server').toEqual([]);
    });
  }

  async initialize({
    roots = [''],
    capabilities = CAPABILITIES,
    initializationOptions,
  }: EditorOptions) {
    const workspaceFolders = roots.map((name) => ({ name, uri: this.uriOf(name) }));
    const params = { processId: null, rootUri: null, workspaceFolders };
    await this.connection.sendRequest('initialize', {
      ...params,
      capabilities,
      initializationOptions,
    });
    await this.notify('initialized', {});
  }

  pathOf(name: string) {
    return path.join(this.folder, name);
  }

  uriOf(name: string) {
    return /^[\w-]+:/.test(name) ? name : URI.file(this.pathOf(name)).toString();
  }

  textOf(name: string) {
    return this.documentOf(name).getText();
  }

  notify(method: string, params: object) {
    return this.connection.sendNotification(method, params);
  }

  paramsOf(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** Opens the document, or replaces its text. Returns where `‸` stood in it. */
  async write(name: string, marked: string, languageId = 'luau'): Promise<Position> {
    const uri = this.uriOf(name);
    const text = marked.replace('‸', '');
    const version = (this.documents.get(uri)?.version ?? 0) + 1;
    this.documents.set(uri, TextDocument.create(uri, languageId, version, text));
    await (version === 1
      ? this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } })
      : this.notify('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
    return this.documentOf(name).positionAt(marked.indexOf('‸'));
  }

  async close(name: string) {
    this.documents.delete(this.uriOf(name));
    await this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(name) } });
  }

  /** Tells the server of changes on disk. It looks for itself what kind of change each is. */
  async announce(...names: string[]) {
    const changes = names.map((name) => ({ uri: this.uriOf(name), type: 2 }));
    await this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  /** Sends a `textDocument/` request. */
  ask<T = ReturnType<typeof JSON.parse>>(request: string, name: string, params: object = {}) {
    const textDocument = { uri: this.uriOf(name) };
    return this.connection.sendRequest<T>(`textDocument/${request}`, { textDocument, ...params });
  }

  /** Writes the text, and asks at its `‸`. */
  async askAt(request: string, marked: string, name = 'main.luau') {
    return this.ask(request, name, { position: await this.write(name, marked) });
  }

  async actionsAt(name: string, position: Position, only?: string[]) {
    const range = { start: position, end: position };
    return this.ask<CodeAction[]>('codeAction', name, {
      range,
      context: { diagnostics: [], only },
    });
  }

  /** Waits for the diagnostics of an open document's latest text. */
  async diagnosticsOf(name: string) {
    const { uri, version } = this.documentOf(name);
    await eventually(() => this.published.get(uri)?.version).toBe(version);
    return this.shown(name);
  }

  shown(name: string) {
    return this.published.get(this.uriOf(name))?.diagnostics ?? [];
  }

  /** The rules of the diagnostics now shown for a file, open or not. */
  rulesOf(name: string) {
    return this.shown(name).map(({ code }) => code);
  }

  async apply(edit: WorkspaceEdit | undefined) {
    const changes = (edit?.documentChanges ?? []).flatMap((change) =>
      'edits' in change ? [[change.textDocument.uri, change.edits] as const] : [],
    );
    for (const [uri, edits] of [...changes, ...Object.entries(edit?.changes ?? {})]) {
      const textEdits = edits.filter((edit) => 'newText' in edit);
      await this.write(uri, TextDocument.applyEdits(this.documentOf(uri), textEdits));
    }
  }

  private documentOf(name: string) {
    return this.documents.get(this.uriOf(name)) ?? expect.fail(`${name} is not open`);
  }

  private receive(method: string, params: ReturnType<typeof JSON.parse>) {
    this.received.push({ method, params });
    if (method === 'textDocument/publishDiagnostics') this.published.set(params.uri, params);
    if (method === 'workspace/configuration') return [this.settings];
    if (method === 'workspace/applyEdit')
      return this.apply(params.edit).then(() => ({ applied: true }));
    return null;
  }
}

export function eventually<T>(read: () => T) {
  return expect.poll(read, { interval: 10, timeout: 60_000 });
}
