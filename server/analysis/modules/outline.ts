import { byChunk, type FileAnalysis } from '../file-analysis';
import { literalText } from './access';
import { resultsOf } from './bindings';
import { CallGraph } from './call-graph';
import { Classes } from './classes';
import { Slots } from './slots';

/** What a file declares at its top level. */
interface Outline {
  readonly slots: Slots;
  readonly classes: Classes;
}

export const outlineOf = byChunk((file): Outline => {
  const slots = new Slots(file);
  return { slots, classes: new Classes(file, slots) };
});

export const callGraphOf = byChunk((file) => {
  const { slots, classes } = outlineOf(file);
  return new CallGraph(file, slots, classes);
});

export function isModuleScript(file: FileAnalysis): boolean {
  return file.node.className === 'ModuleScript';
}

/** Whether `require` gives anything through which scripts could share the file's state. */
export function returnsSomething(file: FileAnalysis): boolean {
  const results = resultsOf(file, file.chunk.main);
  return isModuleScript(file) && results.some((result) => literalText(result) === undefined);
}
