/** What Rojo makes of a file, by its name. Extensions match in any case. */

const CLASSES: readonly [suffix: RegExp, className: string][] = [
  [/\.(server|plugin)\.luau?$/i, 'Script'],
  [/\.client\.luau?$/i, 'LocalScript'],
  [/\.luau?$/i, 'ModuleScript'],
  [/(?<!\.(project|model|meta)|^sourcemap)\.jsonc?$/i, 'ModuleScript'],
  [/\.txt$/i, 'StringValue'],
  [/\.rbxmx?$/i, 'Model'],
];

export function instanceOfFile(fileName: string): { name: string; className: string } | undefined {
  for (const [suffix, className] of CLASSES) {
    const at = fileName.search(suffix);
    if (at >= 0) return { name: fileName.slice(0, at), className };
  }
  return undefined;
}

export const isScriptFile = (path: string): boolean => /\.luau?$/i.test(path);
export const isPlaceFile = (path: string): boolean => /\.rbx[lm]x?$/i.test(path);
export const isRojoProjectFile = (path: string): boolean => /\.project\.jsonc?$/i.test(path);

/** An `init` script stands for its folder. */
export function isInitFile(path: string): boolean {
  return /(^|\/)init(\.(server|client|plugin))?\.luau?$/i.test(path);
}

/** Whether a change to this file's text can change a project's tree, or where a require leads. */
export function shapesProject(path: string): boolean {
  return /(\.(project|model|meta)\.jsonc?|(^|\/)(sourcemap\.json|\.luaurc))$/i.test(path);
}
