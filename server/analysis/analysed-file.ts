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
import type { FileAnalysis } from './file-analysis';
import { Frame } from './frame';
import type { Invocation } from './invocation';
import type { ProjectAnalysis, Source } from './project-analysis';
import type { NodeOfKind } from './syntax-index';
import type { TerrainCall } from './terrain-calls';
import { unknown, type FunctionValue, type Value } from './values';

export class AnalysedFile implements FileAnalysis {
  readonly chunk: Chunk;
  readonly node: ProjectNode;
  readonly requires: ReadonlyMap<Call, string>;
  readonly moduleValue: Value = unknown();
  readonly terrainCalls: readonly TerrainCall[] = [];
  private readonly mainFrame: Frame;

  constructor(
    readonly project: ProjectAnalysis,
    readonly path: string,
    private readonly source: Source,
  ) {
    this.chunk = source.syntax.chunk;
    this.node = project.project.nodeOf(path);
    this.requires = source.requires;
    this.mainFrame = new Frame(this, this.chunk.main, undefined, undefined);
  }

  nodes<Kind extends Node['kind']>(kind: Kind): readonly NodeOfKind<Kind>[] {
    return this.source.syntax.nodes(kind);
  }

  parentOf(node: Node): Node | undefined {
    return this.source.syntax.parentOf(node);
  }

  functionOf(node: Node): FunctionExpression {
    return this.source.syntax.functionOf(node);
  }

  frameOf(fn: FunctionExpression): Frame {
    return fn.parent ? this.frameOf(fn.parent).inner(fn) : this.mainFrame;
  }

  valueOf(node: Expression): Value {
    return node.kind === 'GlobalName' ? { kind: 'builtin', name: node.name } : unknown();
  }

  valueOfVariable(_variable: Variable): Value {
    return unknown();
  }

  builtinOf(node: Expression): string | undefined {
    const value = this.valueOf(node);
    return value.kind === 'builtin' ? value.name : undefined;
  }

  invocationOf(node: Call | MethodCall): Invocation {
    const frame = this.frameOf(this.functionOf(node));
    return { node, frame, callee: unknown(), name: undefined, args: node.args, through: undefined };
  }

  functionsCalledBy(_call: Call | MethodCall): readonly FunctionValue[] {
    return [];
  }

  reachesTerrain(_fn: FunctionExpression): boolean {
    return false;
  }
}
