import fs from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';

/** The island's script, in a copy of the examples that is the user's to edit and outlives updates. */
export async function copyOfExample(context: vscode.ExtensionContext): Promise<vscode.Uri> {
  const copy = path.join(context.globalStorageUri.fsPath, 'examples');
  await fs.cp(context.asAbsolutePath('examples'), copy, { recursive: true, force: false });
  return vscode.Uri.file(path.join(copy, 'src/server/Island.server.luau'));
}
