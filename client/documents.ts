import * as vscode from 'vscode';
import { isScriptFile } from '../engine/project/file-names';
import { fromNativePath, nameOf } from '../engine/project/paths';
import { LANGUAGE_IDS } from '../server/protocol';

export function isLuau(document: vscode.TextDocument): boolean {
  return LANGUAGE_IDS.some((id) => id === document.languageId);
}

/** The path by which the engine knows a document. One that is not on disk gets a made-up folder. */
export function pathOf(uri: vscode.Uri): string {
  if (uri.scheme === 'file') return fromNativePath(uri.fsPath);
  const name = nameOf(uri.path);
  return `/${uri.scheme}:/${isScriptFile(name) ? name : `${name}.luau`}`;
}

export function openDocumentAt(path: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(({ uri }) => pathOf(uri) === path);
}

export function uriOf(path: string): vscode.Uri {
  return openDocumentAt(path)?.uri ?? vscode.Uri.file(path);
}
