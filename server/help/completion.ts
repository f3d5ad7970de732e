import { MATERIALS } from '../../engine/datatypes/materials';
import { CHANNELS, TERRAIN_MEMBERS } from '../../engine/datatypes/terrain-members';
import type { Expression, Node, Span } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { TerrainCall } from '../analysis/terrain-calls';
import { classOf, optionsOfKind } from '../analysis/values';
import { activeCallAt } from './active-call';
import { commentCompletions } from './comment-completion';
import { codeBlock } from './markdown';
import { nodesAt } from './nodes-at';
import { describeMaterial, describeMember, signatureOf } from './reference';
import { SNIPPETS, withDefaults } from './snippets';

export interface Completion {
  readonly label: string;
  readonly kind: 'method' | 'property' | 'material' | 'channel' | 'comment' | 'rule' | 'snippet';
  /** What is typed so far, which it replaces. */
  readonly span: Span;
  /** In place of the label. It may have tab stops. */
  readonly snippet?: string;
  readonly detail?: string;
  /** In Markdown. */
  readonly documentation: string;
  readonly isDeprecated?: boolean;
}

/** Longer than any name that can be completed. */
const LOOK_BACK = 80;

export function completionsAt(file: FileAnalysis, cursor: number): Completion[] {
  const { chunk } = file;
  const comment = chunk.comments.find(({ start, end }) => start < cursor && cursor <= end);
  if (comment) return commentCompletions(chunk.text, comment, cursor);

  const before = chunk.text.slice(Math.max(cursor - LOOK_BACK, 0), cursor);
  const lead = before.replace(/\w+$/, '');
  const word = { start: cursor - (before.length - lead.length), end: cursor };
  const around = nodesAt(chunk, cursor - 1);
  const innermost = around.at(0);
  // The name in `{ name = value }` is a string too, but one that starts with the word.
  const isInString = innermost?.kind === 'String' && innermost.start < word.start;
  if (isInString || innermost?.kind === 'Interpolation') {
    const hasJustOpened = innermost.start === word.start - 1;
    return hasJustOpened && namesChannel(file, innermost) ? channels(word) : [];
  }
  if (/[.:]$/.test(lead)) return memberCompletions(file, word);
  const argumentItems = argumentCompletions(file, around, word, lead);
  if (argumentItems) return argumentItems;
  const startsStatement = /(^|[\r\n])[ \t]*$/.test(lead) && !isInExpression(around, word);
  return startsStatement ? snippets(before.slice(lead.length), word) : [];
}

function memberCompletions(file: FileAnalysis, word: Span): Completion[] {
  const separator = word.start - 1;
  const isMethod = file.chunk.text[separator] === ':';
  const object = file
    .nodes(isMethod ? 'MethodCall' : 'Member')
    .find(({ object, name }) => object.end <= separator && separator < name.start)?.object;
  if (!object) return [];
  if (classOf(file.valueOf(object)) === 'Terrain') return members(isMethod, word);
  if (isMethod) return [];
  if (file.builtinOf(object) === 'Enum.Material') return materials('', word);
  return holdsChannels(file, object) ? channels(word) : [];
}

function argumentCompletions(
  file: FileAnalysis,
  around: readonly Node[],
  word: Span,
  lead: string,
): Completion[] | undefined {
  const active = activeCallAt(file, word.end);
  if (!active || !/[(,{]\s*$/.test(lead)) return undefined;
  const { call, parameterIndex } = active;
  const parameter = call.method.parameters[parameterIndex];
  const container = around.find(({ kind }) => ['Table', 'Call', 'MethodCall'].includes(kind));
  if (parameter?.type === 'Enum.Material' && (container ?? call.node) === call.node) {
    return materials('Enum.Material.', word);
  }
  if (container?.kind !== 'Table' || container !== call.args[parameterIndex]?.node) return [];
  if (parameter?.name === 'channels') return channels(word);
  if (parameter?.name !== 'channelIds') return [];
  return channels(word).map((item) => ({ ...item, snippet: `"${item.label}"` }));
}

/** Whether the string is an item or key in a channel method's table, or indexes a read's result. */
function namesChannel(file: FileAnalysis, string: Node): boolean {
  const parent = file.parentOf(string);
  if (parent?.kind === 'Index') return holdsChannels(file, parent.object);
  const isChannelTable = (table: Node, { method, args }: TerrainCall): boolean =>
    method.name.endsWith('Channels') &&
    args.some(({ value }) => optionsOfKind(value, 'table').some(({ node }) => node === table));
  return parent?.kind === 'Table' && file.terrainCalls.some((call) => isChannelTable(parent, call));
}

function holdsChannels(file: FileAnalysis, node: Expression): boolean {
  const tables = optionsOfKind(file.valueOf(node), 'table');
  return tables.some(({ contents }) => contents.kind === 'channels');
}

/** Whether a bracket that opened before the word is still open, as in a table over many lines. */
function isInExpression(around: readonly Node[], word: Span): boolean {
  const outer = around.find(({ start }) => start < word.start);
  return outer !== undefined && outer.kind !== 'Block';
}

function members(isMethod: boolean, span: Span): Completion[] {
  return [...TERRAIN_MEMBERS.values()]
    .filter((member) =>
      member.kind === 'method' ? isMethod : !isMethod && /^read-/.test(member.access),
    )
    .map((member) => ({
      label: member.name,
      kind: member.kind,
      span,
      detail: signatureOf(member),
      documentation: describeMember(member),
      isDeprecated: member.deprecation !== undefined,
    }));
}

function materials(prefix: string, span: Span): Completion[] {
  return MATERIALS.map((material) => ({
    label: prefix + material.name,
    kind: 'material',
    span,
    documentation: describeMaterial(material),
  }));
}

function channels(span: Span): Completion[] {
  return CHANNELS.map(({ name, summary }) => ({
    label: name,
    kind: 'channel',
    span,
    documentation: summary,
  }));
}

/** Only those that fit, since any item at all keeps VS Code from suggesting the file's own words. */
function snippets(typed: string, span: Span): Completion[] {
  return SNIPPETS.filter(({ prefix }) => prefix.startsWith(typed)).map(
    ({ prefix, description, body }) => ({
      label: prefix,
      kind: 'snippet',
      span,
      snippet: body,
      detail: description,
      documentation: codeBlock(withDefaults(body)),
    }),
  );
}
