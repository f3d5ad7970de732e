import { materialNamed } from '../../engine/datatypes/materials';
import { CHANNELS, TERRAIN_MEMBERS } from '../../engine/datatypes/terrain-members';
import type { Expression, Node, Span, Variable } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import { moduleStateAt, moduleStateDeclaredAt } from '../analysis/modules/slot-users';
import { isInt16 } from '../analysis/numeric';
import { classOf, present, type Value } from '../analysis/values';
import { describeInt16 } from './int16';
import { codeBlock } from './markdown';
import { describeModuleState } from './module-state';
import { covers, nodesAt } from './nodes-at';
import { describeMaterial, describeMember, signatureOf } from './reference';
import { describeRegion } from './regions';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export interface HoverOptions {
  /** False when luau-lsp already shows them. */
  readonly hasSignatures: boolean;
}

/** All that there is to say of the code at the offset. */
export function hoverAt(
  file: FileAnalysis,
  offset: number,
  options: HoverOptions,
): Hover | undefined {
  const { chunk } = file;
  const nodes = nodesAt(chunk, offset);
  const isOnCode =
    /\S/.test(chunk.text.charAt(offset)) &&
    !chunk.comments.some((comment) => covers(comment, offset));
  if (nodes.length === 0 || !isOnCode) return undefined;
  const [node] = nodes;
  const variable = variablesOf(node).find((declared) => covers(declared, offset));
  const hovers = [
    variable
      ? variableHover(file, variable)
      : (referenceHover(file, node, offset, options) ?? valueHover(file, nodes)),
    stateHover(file, variable ?? node, offset),
  ].filter((hover) => hover !== undefined);
  if (hovers.length === 0) return undefined;
  return {
    span: hovers[0].span,
    markdown: hovers.map(({ markdown }) => markdown).join('\n\n---\n\n'),
  };
}

function variablesOf(node: Node): readonly Variable[] {
  if (node.kind === 'Local' || node.kind === 'GenericFor') return node.variables;
  return node.kind === 'Function' ? node.parameters : [];
}

function variableHover(file: FileAnalysis, variable: Variable): Hover | undefined {
  const markdown = describeValue(file, file.valueOfVariable(variable), undefined);
  return markdown === undefined ? undefined : { span: variable, markdown };
}

/** A member of Terrain, a material or a channel. */
function referenceHover(
  file: FileAnalysis,
  node: Node,
  offset: number,
  options: HoverOptions,
): Hover | undefined {
  if (node.kind === 'String') {
    const channel = CHANNELS.find(({ name }) => name === node.value);
    return channel && { span: node, markdown: `**${channel.name}**\n\n${channel.summary}` };
  }
  if ((node.kind === 'Member' || node.kind === 'MethodCall') && covers(node.name, offset)) {
    const member = TERRAIN_MEMBERS.get(node.name.name);
    const isTerrain = (): boolean =>
      classOf(file.valueOf(node.object)) === 'Terrain' ||
      file.terrainCalls.some((call) => call.node === node);
    if (member && isTerrain()) {
      const signature = options.hasSignatures ? `${codeBlock(signatureOf(member))}\n\n` : '';
      return { span: node.name, markdown: signature + describeMember(member) };
    }
  }
  return node.kind === 'Member' || node.kind === 'LocalName'
    ? materialHover(file, node)
    : undefined;
}

function materialHover(file: FileAnalysis, node: Expression): Hover | undefined {
  const value = file.valueOf(node);
  if (value.kind !== 'enum' || value.type !== 'Material') return undefined;
  const material = materialNamed(value.name);
  if (material)
    return { span: node, markdown: `**${material.name}**\n\n${describeMaterial(material)}` };
  // Parts have many more materials, so the lack is news only in a Terrain call.
  const isForTerrain = file.terrainCalls.some(({ args }) =>
    args.some((given) => given.node === node),
  );
  return isForTerrain
    ? { span: node, markdown: 'Terrain lacks this material, and fills with Grass.' }
    : undefined;
}

/** The nearest region or int16 vector that the code is part of: `Region3` shows its `new`. */
function valueHover(file: FileAnalysis, nodes: readonly Node[]): Hover | undefined {
  for (const node of nodes) {
    if (!isOperation(node)) return undefined;
    const source = sourceOf(file, node);
    const markdown = describeValue(file, file.valueOf(source), source);
    if (markdown !== undefined) return { span: node, markdown };
  }
  return undefined;
}

// prettier-ignore
const OPERATIONS = new Set<Node['kind']>([
  'Number', 'String', 'LocalName', 'GlobalName', 'Member', 'Index', 'Call', 'MethodCall', 'Unary', 'Binary', 'Group', 'Cast',
]);

function isOperation(node: Node): node is Expression {
  return OPERATIONS.has(node.kind);
}

/** A name that is being given a value stands for that value. */
function sourceOf(file: FileAnalysis, node: Expression): Expression {
  const parent = file.parentOf(node);
  if (parent?.kind === 'Table') return parent.fields.find(({ key }) => key === node)?.value ?? node;
  if (parent?.kind !== 'Assignment') return node;
  return parent.values[parent.targets.findIndex((target) => target === node)] ?? node;
}

function describeValue(
  file: FileAnalysis,
  given: Value,
  node: Expression | undefined,
): string | undefined {
  const value = present(given);
  if (value.kind === 'region') return describeRegion(value);
  return value.kind === 'vector' && isInt16(value.type)
    ? describeInt16(file, value, node)
    : undefined;
}

function stateHover(
  file: FileAnalysis,
  subject: Node | Variable,
  offset: number,
): Hover | undefined {
  const isUse = 'kind' in subject && subject.kind !== 'String';
  const state = isUse
    ? isName(subject) && moduleStateAt(file, subject)
    : moduleStateDeclaredAt(file, offset);
  return state ? { span: subject, markdown: describeModuleState(file, state) } : undefined;
}

function isName(node: Node): node is Expression {
  return node.kind === 'LocalName' || node.kind === 'GlobalName' || node.kind === 'Member';
}
