import * as vscode from 'vscode';
import type { PreviewSettings } from '../../webview/protocol';

export const PREVIEW_SECTION = 'voxlens.preview';

export function previewSettings(uri: vscode.Uri): PreviewSettings {
  const section = vscode.workspace.getConfiguration(PREVIEW_SECTION, uri);
  // VS Code marks a value that breaks the manifest's schema, but hands it over all the same.
  const read = (key: keyof PreviewSettings): number => {
    const value = section.get(key);
    return typeof value === 'number' && value > 0
      ? value
      : Number(section.inspect(key)?.defaultValue);
  };
  return {
    timeoutSeconds: read('timeoutSeconds'),
    virtualSeconds: read('virtualSeconds'),
    memoryMegabytes: read('memoryMegabytes'),
    dataStoreFailureRate: read('dataStoreFailureRate'),
  };
}
