import type { Diagnostic } from 'vscode-languageserver';
import type { Editor } from './editor';

interface Published {
  readonly uri: string;
  readonly version: number | undefined;
  readonly json: string;
}

/** Sends diagnostics, but not those that the editor already shows. */
export class Publisher {
  private readonly byFile = new Map<string, Published>();

  constructor(private readonly editor: Editor) {}

  publish(file: string, diagnostics: Diagnostic[]): void {
    const before = this.byFile.get(file);
    const version = this.editor.documents.get(file)?.version;
    if (version === undefined && diagnostics.length === 0) return this.clear(file);
    const now = { uri: this.editor.uriOf(file), version, json: JSON.stringify(diagnostics) };
    if (before && before.uri !== now.uri) this.clear(file);
    else if (before?.json === now.json && before.version === version) return;
    this.byFile.set(file, now);
    void this.editor.connection.sendDiagnostics({ uri: now.uri, version, diagnostics });
  }

  clear(file: string): void {
    const before = this.byFile.get(file);
    this.byFile.delete(file);
    if (before) void this.editor.connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
  }

  /** Whether the text of an open document is as it was when last published for. */
  isUnedited(file: string): boolean {
    const version = this.byFile.get(file)?.version;
    return version !== undefined && version === this.editor.documents.get(file)?.version;
  }
}
