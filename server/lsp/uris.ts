import { URI } from 'vscode-uri';
import { fromNativePath, resolvePath } from '../../engine/project/paths';

/**
 * The path that the service knows a URI by. One that is not on this disk gets a path below a folder
 * of its own scheme, where open documents that lie side by side can still require each other.
 */
export function fileOfUri(text: string): string {
  const uri = URI.parse(text);
  if (uri.scheme === 'file') return resolvePath('/', fromNativePath(uri.fsPath));
  const origin = encodeURIComponent(uri.with({ path: '' }).toString(true));
  const path = resolvePath('/', `./${uri.path}`);
  // Untitled documents have nothing to do with each other, so each has a folder to itself.
  return uri.scheme === 'untitled' ? `/${origin}${path}/Untitled.luau` : `/${origin}${path}`;
}

export function uriOfFile(file: string): string {
  return URI.file(file).toString();
}
