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
import type { Memos } from './cache';
import { calleesOf } from './callees';
import { returnedBy } from './calls';
import { evaluate, once } from './evaluate';
import { FILE_MEMOS, type FileAnalysis } from './file-analysis';
import { initialValueOf } from './flow/variables';
import { Frame } from './frame';
import { invocationOf, type Invocation } from './invocation';
import type { ProjectAnalysis, Source } from './project-analysis';
import { reachesTerrain, terrainCallsIn } from './terrain-runs';
import type { NodeOfKind } from './syntax-index';
import type { TerrainCall } from './terrain-calls';
import type { FunctionValue, Value } from './values';

export class AnalysedFile implements FileAnalysis {
  readonly chunk: Chunk;
  readonly node: ProjectNode;
  readonly requires: ReadonlyMap<Call, string>;
  readonly memos: Memos = FILE_MEMOS.newMemos();
  readonly chunkMemos: Memos;
  private readonly mainFrame: Frame;

  constructor(
    readonly project: ProjectAnalysis,
    readonly path: string,
    private readonly source: Source,
  ) {
    this.chunk = source.syntax.chunk;
    this.node = project.project.nodeOf(path);
    this.requires = source.requires;
    this.chunkMemos = source.memos;
    this.mainFrame = new Frame(this, this.chunk.main, undefined, undefined);
  }

  get moduleValue(): Value {
    return once(this.mainFrame.values, this.chunk.main.body, () => returnedBy(this.mainFrame, 0));
  }

  get terrainCalls(): readonly TerrainCall[] {
    return terrainCallsIn(this);
  }

  nodes<Kind extends Node['kind']>(kind: Kind): readonly NodeOfKind<Kind>[] {
    return this.source.syntax.nodes(kind);
  }

  parentOf(node: Node): Node | undefined {
    return node.holder;
  }

  functionOf(node: Node): FunctionExpression {
    return this.source.syntax.functionOf(node);
  }

  frameOf(fn: FunctionExpression): Frame {
    return fn.parent ? this.frameOf(fn.parent).inner(fn) : this.mainFrame;
  }

  valueOf(node: Expression): Value {
    return evaluate(node, this.frameOf(this.functionOf(node)));
  }

  valueOfVariable(variable: Variable): Value {
    return initialValueOf(variable, this.frameOf(variable.owner));
  }

  builtinOf(node: Expression): string | undefined {
    const value = this.valueOf(node);
    return value.kind === 'builtin' ? value.name : undefined;
  }

  invocationOf(call: Call | MethodCall): Invocation {
    return invocationOf(call, this.frameOf(this.functionOf(call)));
  }

  functionsCalledBy(call: Call | MethodCall): readonly FunctionValue[] {
    return calleesOf(call, this.frameOf(this.functionOf(call)));
  }

  reachesTerrain(fn: FunctionExpression): boolean {
    return reachesTerrain(this, fn);
  }
}
