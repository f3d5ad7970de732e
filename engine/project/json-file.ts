import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type JSONPath,
  type ParseError,
} from 'jsonc-parser';
import { LineMap } from '../syntax/lines';
import type { FileSystem } from './file-system';
import type { ProjectProblem } from './tree';

export type JsonObject = Readonly<Record<string, unknown>>;

export interface JsonFile {
  readonly value: JsonObject;
  /** A problem on the line of the value at that path. */
  problemAt(at: JSONPath, message: string): ProjectProblem;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const asObject = (value: unknown): JsonObject => (isJsonObject(value) ? value : {});
export const asArray = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
export const asString = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** Reads a JSON object, with comments and trailing commas. A broken one becomes a problem. */
export function readJsonFile(
  files: FileSystem,
  file: string,
  problems: ProjectProblem[],
): JsonFile | undefined {
  try {
    const text = files.readText(file);
    return text === undefined ? undefined : parseJsonFile(text, file, problems);
  } catch (error) {
    const cause =
      error instanceof RangeError ? 'it is nested too deeply' : (error as Error).message;
    problems.push({ file, line: 1, message: `This file cannot be read: ${cause}` });
    return undefined;
  }
}

function parseJsonFile(
  text: string,
  file: string,
  problems: ProjectProblem[],
): JsonFile | undefined {
  let lines: LineMap | undefined;
  const problemAt = (offset: number, message: string): ProjectProblem => {
    lines ??= new LineMap(text);
    return { file, line: lines.lineOf(offset), message };
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    problems.push(problemAt(errors[0].offset, `This is not valid JSON: ${cause.toLowerCase()}.`));
    return undefined;
  }
  if (root?.type !== 'object') {
    problems.push(problemAt(root?.offset ?? 0, 'This file must hold a JSON object.'));
    return undefined;
  }
  return {
    value: asObject(getNodeValue(root)),
    problemAt: (at, message) => problemAt(findNodeAtLocation(root, at)?.offset ?? 0, message),
  };
}
