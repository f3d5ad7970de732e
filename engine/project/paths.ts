/** Paths are absolute and use `/`: `/home/a`, `c:/a` or `//server/share/a`. */

const ROOT = /^(?:[a-z]:\/?|\/\/[^/]+\/?|\/)/i;

/** Resolves `path` against `folder`. Takes `\` as a separator, as project files may have it. */
export function resolvePath(folder: string, path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const whole = ROOT.test(slashed) ? slashed : childPath(folder, slashed);
  const root = rootOf(whole);
  const names: string[] = [];
  for (const name of whole.slice(root.length).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return root + names.join('/');
}

export function childPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** A root is its own folder. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), rootOf(path).length));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The folder, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let at = folder; folderOf(at) !== at;) folders.push((at = folderOf(at)));
  return folders;
}

/** Whether the path is the folder or lies below it. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childPath(folder, ''));
}

/** The way from the folder to the path, or the path itself if it is on another drive. */
export function relativePath(folder: string, path: string): string {
  const above = foldersUpFrom(folder);
  const steps = above.findIndex((shared) => isInside(shared, path));
  if (steps < 0) return path;
  const rest = path.slice(childPath(above[steps], '').length);
  return [...Array<string>(steps).fill('..'), ...(rest ? [rest] : [])].join('/') || '.';
}

/** A platform's absolute path in this form. Drive letters go to lower case, as VS Code has them. */
export function fromNativePath(path: string): string {
  if (!/^(?:[a-z]:[\\/]|\\\\)/i.test(path)) return path;
  return path.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? '';
}
