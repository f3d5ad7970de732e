import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import {
  LANGUAGE_IDS,
  LUAU_LSP_NOTIFICATION,
  type InitializationOptions,
  type LuauLspParams,
} from '../server/protocol';
import { isLuau } from './documents';

/** Other schemes hold old versions of files, such as the left side of a Git diff. */
const SCHEMES = ['file', 'untitled', 'vscode-vfs', 'vsls'];

/** It starts on the same documents as we do, so being enabled is as good as being active. */
const isLuauLspActive = (): boolean =>
  vscode.extensions.getExtension('JohnnyMorganz.luau-lsp') !== undefined;

/** Starts the server process when the first Luau document opens. */
export class LanguageServer {
  started: Promise<void> | undefined;
  private readonly client: LanguageClient;

  constructor(context: vscode.ExtensionContext) {
    const module = context.asAbsolutePath('dist/server.js');
    this.client = new LanguageClient(
      'voxlens',
      'voxlens',
      { module, transport: TransportKind.ipc },
      {
        documentSelector: LANGUAGE_IDS.flatMap((language) =>
          SCHEMES.map((scheme) => ({ language, scheme })),
        ),
        initializationOptions: (): InitializationOptions => ({
          isLuauLspActive: isLuauLspActive(),
          canPreview: true,
        }),
      },
    );
    context.subscriptions.push(
      vscode.workspace.onDidOpenTextDocument((document) => this.startFor(document)),
      vscode.extensions.onDidChange(() => this.tellOfLuauLsp()),
    );
    for (const document of vscode.workspace.textDocuments) this.startFor(document);
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private startFor(document: vscode.TextDocument): void {
    if (isLuau(document)) this.started ??= this.client.start();
  }

  private tellOfLuauLsp(): void {
    const params: LuauLspParams = { isActive: isLuauLspActive() };
    if (this.client.isRunning()) void this.client.sendNotification(LUAU_LSP_NOTIFICATION, params);
  }
}
