import type { Call, MethodCall } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { TerrainCall } from '../analysis/terrain-calls';
import { covers } from './nodes-at';

export interface ActiveCall {
  readonly call: TerrainCall;
  /** The method's parameter that the cursor is at. It is negative on the way to the first. */
  readonly parameterIndex: number;
}

/** The innermost Terrain call whose arguments are being typed at the cursor. */
export function activeCallAt(file: FileAnalysis, cursor: number): ActiveCall | undefined {
  const { text } = file.chunk;
  const call = file.terrainCalls.findLast(({ node }) => isInArguments(text, node, cursor));
  if (!call) return undefined;
  const { node } = call;
  const isInFunction = file
    .nodes('Function')
    .some((inner) => inner.start > node.argsStart && covers(inner.body, cursor));
  if (isInFunction) return undefined;
  // In `pcall(terrain.Clear, terrain)` the method's own arguments come after the receiver.
  const skipped = node.args.indexOf(file.invocationOf(node).args[0]) + 1;
  const passed = node.args.filter(({ end }) => /^\s*,/.test(text.slice(end, cursor))).length;
  return { call, parameterIndex: passed - skipped };
}

function isInArguments(text: string, node: Call | MethodCall, cursor: number): boolean {
  if (cursor <= node.argsStart || text[node.argsStart] !== '(') return false;
  if (cursor < node.end) return true;
  const isClosed = text[node.end - 1] === ')' && node.args.at(-1)?.end !== node.end;
  return !isClosed && !/\S/.test(text.slice(node.end, cursor));
}
