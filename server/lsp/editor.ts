import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type Position,
  type Range,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { disk } from '../../disk/disk';
import { isScriptFile } from '../../engine/project/file-names';
import { isInside } from '../../engine/project/paths';
import type { Chunk, Span } from '../../engine/syntax/ast';
import { LineMap } from '../../engine/syntax/lines';
import type { FileAnalysis } from '../analysis/file-analysis';
import { DEFAULT_SETTINGS, LANGUAGE_IDS, type InitializationOptions } from '../protocol';
import { LanguageService, type Affected } from '../service';
import { fileOfUri, uriOfFile } from './uris';

/** What is known of the editor: its abilities, settings, folders and open documents. */
export class Editor {
  readonly service: LanguageService;
  readonly capabilities: ClientCapabilities;
  readonly canPreview: boolean;
  readonly roots: Set<string>;
  isLuauLspActive: boolean;
  settings = DEFAULT_SETTINGS;
  isShutDown = false;
  /** By path. */
  readonly documents = new Map<string, TextDocument>();
  /** Told what each edit affects, once the service has taken it in. */
  onAffected: (affected: Affected) => void = () => {};
  private readonly editedFiles = new Set<string>();
  private readonly lineMaps = new WeakMap<Chunk, LineMap>();

  constructor(
    readonly connection: Connection,
    { capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams,
  ) {
    const options: InitializationOptions = initializationOptions ?? {};
    this.capabilities = capabilities;
    this.canPreview = options.canPreview === true;
    this.isLuauLspActive = options.isLuauLspActive === true;
    const rootUris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.roots = new Set(rootUris.map(fileOfUri));
    this.service = new LanguageService(disk, {
      logFault: (text) => connection.console.error(text),
    });
  }

  update(document: TextDocument): void {
    const file = fileOfUri(document.uri);
    this.documents.set(file, document);
    this.editedFiles.add(file);
  }

  /** Returns the document's path. */
  close(document: TextDocument): string {
    const file = fileOfUri(document.uri);
    this.documents.delete(file);
    this.editedFiles.add(file);
    return file;
  }

  /** Hands the edits to the service. Doing so only when needed makes one edit of a burst of keys. */
  flushEdits(): void {
    for (const file of this.editedFiles) {
      this.editedFiles.delete(file);
      this.onAffected(this.service.setUnsavedText(file, this.documents.get(file)?.getText()));
    }
  }

  isOpenScript(file: string): boolean {
    const document = this.documents.get(file);
    if (!document) return false;
    return isScriptFile(file) || LANGUAGE_IDS.some((id) => id === document.languageId);
  }

  /** In the workspace, as a search would skip it; outside, as if the user had named it. */
  isSkipped(file: string): boolean {
    const { scripts } = this.service;
    const above = [...this.roots].filter((root) => isInside(root, file));
    if (above.length > 0) return above.every((root) => scripts.isSkippedFrom(root, file));
    return scripts.reasonToSkip(file) !== undefined;
  }

  /**
   * Makes the handler of a request about an open script. It has no answer for other documents, and
   * a fault is logged rather than shown, since most requests come with every move of the cursor.
   */
  answering<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (editor: Editor, file: FileAnalysis, params: Params) => Result | undefined,
  ): (params: Params, token: CancellationToken) => Result | null | ResponseError {
    return (params, token) => {
      if (this.isShutDown) {
        return new ResponseError(ErrorCodes.InvalidRequest, 'The server is shut down.');
      }
      if (token.isCancellationRequested) {
        return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      }
      try {
        this.flushEdits();
        const file = fileOfUri(params.textDocument.uri);
        if (!this.isOpenScript(file) || !this.service.isReadable(file)) return null;
        return answer(this, this.service.analysisOf(file), params) ?? null;
      } catch (error) {
        this.logFault(`A request about ${params.textDocument.uri} failed`, error);
        return null;
      }
    };
  }

  logFault(what: string, error: unknown): void {
    this.connection.console.error(`${what}: ${error instanceof Error ? error.stack : error}`);
  }

  /** An open document keeps the client's spelling, since clients compare URIs as text. */
  uriOf(file: string): string {
    return this.documents.get(file)?.uri ?? uriOfFile(file);
  }

  rangeOf(file: string, span: Span): Range {
    return rangeIn(this.linesOf(file), span);
  }

  offsetOf(file: string, { line, character }: Position): number {
    return this.linesOf(file).offsetOf({ line: line + 1, column: character + 1 });
  }

  spanOf(file: string, { start, end }: Range): Span {
    return { start: this.offsetOf(file, start), end: this.offsetOf(file, end) };
  }

  private linesOf(file: string): LineMap {
    const { chunk } = this.service.analysisOf(file);
    const lines = this.lineMaps.get(chunk) ?? new LineMap(chunk.text);
    this.lineMaps.set(chunk, lines);
    return lines;
  }
}

export function rangeIn(lines: LineMap, span: Span): Range {
  const positionOf = (offset: number): Position => {
    const { line, column } = lines.positionOf(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionOf(span.start), end: positionOf(span.end) };
}
