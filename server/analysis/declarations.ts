import type {
  GenericFor,
  Local,
  LocalFunction,
  NumericFor,
  Variable,
} from '../../engine/syntax/ast';
import { byChunk, type FileAnalysis } from './file-analysis';

export type Declaration = Local | LocalFunction | NumericFor | GenericFor;

/** Undefined for a parameter. */
export function declarationOf(file: FileAnalysis, variable: Variable): Declaration | undefined {
  return declarationsOf(file)[variable.id];
}

const declarationsOf = byChunk((file) => {
  const declarations = new Array<Declaration | undefined>(file.chunk.variableCount);
  for (const node of [...file.nodes('Local'), ...file.nodes('GenericFor')]) {
    for (const variable of node.variables) declarations[variable.id] = node;
  }
  for (const node of [...file.nodes('LocalFunction'), ...file.nodes('NumericFor')]) {
    declarations[node.variable.id] = node;
  }
  return declarations;
});
