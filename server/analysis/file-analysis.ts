import type { ProjectNode } from '../../engine/project/tree';
import type {
  Call,
  Chunk,
  Expression,
  FunctionExpression,
  MethodCall,
  Node,
  Variable,
} from '../../engine/syntax/ast';
import { MemoPlaces, type Memos } from './cache';
import type { Frame } from './frame';
import type { Invocation } from './invocation';
import type { ProjectAnalysis } from './project-analysis';
import type { NodeOfKind } from './syntax-index';
import type { TerrainCall } from './terrain-calls';
import type { FunctionValue, Value } from './values';

/**
 * What is known of one file without running it. Everything is worked out when first asked for,
 * and kept until the file or a module that it requires changes.
 */
export interface FileAnalysis {
  readonly project: ProjectAnalysis;
  readonly path: string;
  /** The same object for as long as the text is the same. */
  readonly chunk: Chunk;
  readonly node: ProjectNode;
  /** Each `require` that leads to a file, with that file's path. */
  readonly requires: ReadonlyMap<Call, string>;
  /** What `require` of this file gives. */
  readonly moduleValue: Value;
  /** The Terrain calls written in this file, in source order. */
  readonly terrainCalls: readonly TerrainCall[];
  /** What `perFile` keeps. */
  readonly memos: Memos;
  /** What `byChunk` keeps. */
  readonly chunkMemos: Memos;

  /** In source order, a node before those inside it. */
  nodes<Kind extends Node['kind']>(kind: Kind): readonly NodeOfKind<Kind>[];
  parentOf(node: Node): Node | undefined;
  /** The function that the node is written in: `chunk.main` at the top level. */
  functionOf(node: Node): FunctionExpression;
  /** The frame that stands for every run of the function. */
  frameOf(fn: FunctionExpression): Frame;

  /** The expression's first value, whoever calls the function that it is in. */
  valueOf(node: Expression): Value;
  /** The value that a local, parameter or loop variable starts with. */
  valueOfVariable(variable: Variable): Value;
  /** The builtin that the expression is, through any aliases: `pcall`, `table.create`. */
  builtinOf(node: Expression): string | undefined;
  /** What a call really calls and with what: for `pcall(f, x)`, `f` with `x`. */
  invocationOf(call: Call | MethodCall): Invocation;
  /** The project's functions that the call may run, also through `pcall` or `task.spawn`. */
  functionsCalledBy(call: Call | MethodCall): readonly FunctionValue[];
  /** Whether the function, or one that it calls in any file, makes a Terrain call. */
  reachesTerrain(fn: FunctionExpression): boolean;
}

export const FILE_MEMOS = new MemoPlaces();
export const CHUNK_MEMOS = new MemoPlaces();

type Query<Result> = (file: FileAnalysis) => Result;

/** Keeps a result until the file, or a module that it requires, changes. */
export function perFile<Result>(compute: Query<Result>): Query<Result> {
  const place = FILE_MEMOS.add();
  return (file) => (file.memos[place] ??= compute(file)) as Result;
}

/** Keeps a result for as long as the file's text stays the same. */
export function byChunk<Result>(compute: Query<Result>): Query<Result> {
  const place = CHUNK_MEMOS.add();
  return (file) => (file.chunkMemos[place] ??= compute(file)) as Result;
}
