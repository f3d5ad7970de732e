import * as vscode from 'vscode';
import { disk } from '../../disk/disk';
import { isScriptFile } from '../../engine/project/file-names';
import type { FileSystem } from '../../engine/project/file-system';
import type { FileContent } from '../../engine/project/memory-file-system';
import { requiredFrom, snapshotProject } from '../../engine/project/snapshot';
import { changesBetween, type FileChanges } from '../../webview/protocol';
import { pathOf } from '../documents';

/** The files that the page holds, so that only changes are sent and only these can be asked for. */
export class ProjectFiles {
  private sent = new Map<string, FileContent>();
  private current = new Map<string, FileContent>();
  /** The entry that `current` was read for, until something calls for reading it again. */
  private readFor: string | undefined;

  /** Takes an edit. One that leaves the requires alone costs no walk of the project. */
  noteEdit(document: vscode.TextDocument): boolean {
    const path = pathOf(document.uri);
    const before = this.current.get(path);
    if (typeof before !== 'string') return false;
    const text = document.getText();
    if (!isScriptFile(path) || requireLines(before) !== requireLines(text)) this.invalidate();
    this.current.set(path, text);
    return true;
  }

  invalidate(): void {
    this.readFor = undefined;
  }

  /** The page has started afresh. */
  forgetSent(): void {
    this.sent.clear();
  }

  /** What the page lacks to run the entry, which is then taken as sent. */
  takeChanges(entry: vscode.Uri): FileChanges {
    const path = pathOf(entry);
    if (this.readFor !== path) this.current = snapshotProject(editorFiles(), path);
    this.readFor = path;
    const changes = changesBetween(this.sent, this.current);
    this.sent = new Map(this.current);
    return changes;
  }

  /** The text that the page has of one of the project's scripts. Other paths give nothing. */
  scriptText(path: string): string | undefined {
    const content = this.sent.get(path);
    return typeof content === 'string' && (isScriptFile(path) || path === this.readFor)
      ? content
      : undefined;
  }
}

export function isRequiredBy(entry: vscode.Uri, module: vscode.Uri): boolean {
  return requiredFrom(editorFiles(), pathOf(entry)).has(pathOf(module));
}

/** The disk, with the text of open editors in place of what is saved. */
function editorFiles(): FileSystem {
  const open = new Map(
    vscode.workspace.textDocuments.map((document) => [pathOf(document.uri), document]),
  );
  return { ...disk, readText: (path) => open.get(path)?.getText() ?? disk.readText(path) };
}

function requireLines(text: string): string {
  return text
    .split('\n')
    .filter((line) => line.includes('require'))
    .join('\n');
}
