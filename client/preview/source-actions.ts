/** What the page may do to a script: show one of its lines, and write a slider's number. */
import * as vscode from 'vscode';
import { LineMap } from '../../engine/syntax/lines';
import type { PageMessage, SourceLine } from '../../webview/protocol';
import { uriOf } from '../documents';

/** Shows the line in an editor that does not cover the preview. */
export async function revealLine(
  { file, line }: SourceLine,
  previewColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uriOf(file));
  const editors = vscode.window.visibleTextEditors.filter(
    ({ viewColumn }) => viewColumn && viewColumn !== previewColumn,
  );
  const editor = editors.find((visible) => visible.document === document) ?? editors.at(0);
  const elsewhere =
    previewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
  const { lineNumber, firstNonWhitespaceCharacterIndex } = document.lineAt(
    document.validatePosition(new vscode.Position(Math.max(line - 1, 0), 0)),
  );
  const cursor = new vscode.Position(lineNumber, firstNonWhitespaceCharacterIndex);
  await vscode.window.showTextDocument(document, {
    viewColumn: editor?.viewColumn ?? elsewhere,
    selection: new vscode.Range(cursor, cursor),
  });
}

/** Applies the edit as one undo step, unless the text has changed under it. */
export async function applyPageEdit(
  edit: Extract<PageMessage, { type: 'edit' }>,
  pageText: string,
): Promise<void> {
  // By lines, because opening a file makes its mixed line ends alike, which moves offsets.
  const lines = new LineMap(pageText);
  const [start, end] = [edit.start, edit.end].map((offset) => {
    const { line, column } = lines.positionOf(offset);
    return new vscode.Position(line - 1, column - 1);
  });
  const range = new vscode.Range(start, end);
  const document = await vscode.workspace.openTextDocument(uriOf(edit.file));
  if (document.getText(range) !== edit.expected) return;
  const change = new vscode.WorkspaceEdit();
  change.replace(document.uri, range, edit.text);
  await vscode.workspace.applyEdit(change);
}
