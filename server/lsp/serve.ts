import {
  CodeActionKind,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  WatchKind,
  type Connection,
  type InitializeResult,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import {
  FIX_ALL_COMMAND,
  FIX_ALL_KIND,
  LUAU_LSP_NOTIFICATION,
  SETTINGS_SECTION,
  WATCHED_FILES,
  type LuauLspParams,
} from '../protocol';
import { Checker } from './checker';
import { serveCodeActions } from './code-actions';
import { Editor } from './editor';
import { serveHelp } from './help';
import { settingsFrom } from './settings';
import { fileOfUri } from './uris';

const INITIALIZE_RESULT: InitializeResult = {
  serverInfo: { name: 'voxlens', version },
  capabilities: {
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND] },
    executeCommandProvider: { commands: [FIX_ALL_COMMAND] },
    hoverProvider: true,
    inlayHintProvider: true,
    codeLensProvider: { resolveProvider: false },
    completionProvider: { triggerCharacters: ['.', ':', '"', "'", '-'] },
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
  },
};

/** Nothing in these is checked or required, and they change in bursts. */
const UNWATCHED = /\/(\.git|node_modules)\//;

/** Serves the language service over LSP until the client says `exit`. */
export function serve(connection: Connection): void {
  let isInitialized = false;
  connection.onRequest((method) =>
    isInitialized
      ? new ResponseError(ErrorCodes.MethodNotFound, `voxlens does not serve ${method}.`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.'),
  );
  connection.onInitialize((params) => {
    isInitialized = true;
    const editor = new Editor(connection, params);
    const checker = new Checker(editor);
    followDocuments(editor, checker);
    followSettings(editor, checker);
    serveCodeActions(editor);
    serveHelp(editor);
    connection.onInitialized(() => void start(editor, checker));
    connection.onShutdown(() => void (editor.isShutDown = true));
    return INITIALIZE_RESULT;
  });
  connection.listen();
}

async function start(editor: Editor, checker: Checker): Promise<void> {
  followWorkspace(editor, checker);
  void register(editor).catch((error: unknown) => editor.logFault('Registration failed', error));
  await pullSettings(editor);
  checker.start();
}

function followDocuments(editor: Editor, checker: Checker): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    editor.update(document);
    checker.checkAfterPause();
  });
  documents.onDidClose(({ document }) => checker.recheck([editor.close(document)]));
  documents.listen(editor.connection);
}

function followWorkspace(editor: Editor, checker: Checker): void {
  const { connection, capabilities, service } = editor;
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const path of changes.map(({ uri }) => fileOfUri(uri))) {
      // What an open document says on disk matters only once it is closed.
      if (!UNWATCHED.test(path) && !editor.documents.has(path))
        checker.recheck(service.notice(path));
    }
  });
  if (!capabilities.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    for (const { uri } of removed) editor.roots.delete(fileOfUri(uri));
    for (const { uri } of added) editor.roots.add(fileOfUri(uri));
    // Nothing watched a new folder until now, so what is known of it may be stale.
    for (const { uri } of [...added, ...removed]) service.notice(fileOfUri(uri));
    checker.recheck('everything');
  });
}

function followSettings(editor: Editor, checker: Checker): void {
  editor.connection.onDidChangeConfiguration(async ({ settings }) => {
    if (editor.capabilities.workspace?.configuration) await pullSettings(editor);
    else editor.settings = settingsFrom(settings?.[SETTINGS_SECTION]);
    checker.recheck('everything');
  });
  editor.connection.onNotification(LUAU_LSP_NOTIFICATION, ({ isActive }: LuauLspParams) => {
    editor.isLuauLspActive = isActive;
    checker.recheck('everything');
  });
}

async function pullSettings(editor: Editor): Promise<void> {
  if (!editor.capabilities.workspace?.configuration) return;
  try {
    editor.settings = settingsFrom(
      await editor.connection.workspace.getConfiguration(SETTINGS_SECTION),
    );
  } catch (error) {
    editor.logFault('The settings could not be read', error);
  }
}

async function register({ connection, capabilities: { workspace } }: Editor): Promise<void> {
  if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    await connection.client.register(DidChangeWatchedFilesNotification.type, {
      watchers: [
        { globPattern: WATCHED_FILES },
        // A folder that is moved or deleted is reported alone, without the files in it.
        { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
      ],
    });
  }
  if (workspace?.didChangeConfiguration?.dynamicRegistration) {
    await connection.client.register(DidChangeConfigurationNotification.type, {
      section: SETTINGS_SECTION,
    });
  }
}
