/** Which of the project's functions a call may run. */
import { isScriptFile } from '../../engine/project/file-names';
import type { Call, MethodCall } from '../../engine/syntax/ast';
import { remembered } from './cache';
import { byChunk, perFile, type FileAnalysis } from './file-analysis';
import type { Frame } from './frame';
import { invocationOf } from './invocation';
import { fieldTargetsNamed } from './syntax-queries';
import { optionsOfKind, type FunctionValue } from './values';

const NONE: readonly never[] = [];

/** Most methods are Roblox's. Their names tell that, and their receivers can be costly to work out. */
export function calleesOf(call: Call | MethodCall, frame: Frame): readonly FunctionValue[] {
  if (call.kind === 'MethodCall' && !isFieldInReach(frame.root.file, call.name.name)) return NONE;
  return optionsOfKind(invocationOf(call, frame).callee, 'function');
}

/** Without JSON files, which hold no code and can be large. */
export const modulesOf = perFile((file): readonly FileAnalysis[] =>
  [...file.requires.values()]
    .filter(isScriptFile)
    .flatMap((path) => file.project.readableFile(path) ?? NONE),
);

/** Whether the file, or a module below it, gives any table a field of that name. */
function isFieldInReach(file: FileAnalysis, name: string): boolean {
  return remembered(fieldsInReachOf(file), name, () => {
    const seen = new Set([file]);
    for (const each of seen) {
      const known = fieldsInReachOf(each).get(name);
      if (known === false) continue;
      if (known || fieldTargetsNamed(each, name).length > 0 || literalKeysOf(each).has(name))
        return true;
      for (const module of modulesOf(each)) seen.add(module);
    }
    for (const each of seen) fieldsInReachOf(each).set(name, false);
    return false;
  });
}

const fieldsInReachOf = perFile(() => new Map<string, boolean>());

const literalKeysOf = byChunk((file) => {
  const keys = new Set<string>();
  for (const { fields } of file.nodes('Table')) {
    for (const { key } of fields) if (key?.kind === 'String') keys.add(key.value);
  }
  return keys;
});
