import type { Expression, Node } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { contains, isTarget, wrapped } from '../syntax-queries';
import { accessOn, ANY_KEY, comparedWith, variableOf, writeTo } from './access';
import { changeTo, type Change } from './changes';
import { groupedBy } from './grouping';
import { hasManyObjects } from './object-data';
import { outlineOf } from './outline';
import type { Slot } from './slots';
import { inheritedUsesOf, isOwnField, mentionsOf } from './state';
import { flowOf, type Flow, type Sighting } from './table-flow';
import {
  isFrozen,
  partOf,
  templateMentionsIn,
  templateOf,
  type Template,
  type TemplateMention,
} from './templates';

/** A top-level table that reaches an object or a record uncopied, and is changed through it. */
export interface SharedDefault {
  readonly slot: Slot;
  readonly template: Template;
  /** Where a function names the table. Undefined when objects inherit it from their class. */
  readonly handOut: Expression | undefined;
  readonly change: Change;
  /** From what is handed out to the table that is changed. */
  readonly keys: readonly string[];
  readonly isBehindCopy: boolean;
}

const MAX_HAND_OUTS = 64;

export function sharedDefaultsIn(file: FileAnalysis): Map<Slot, SharedDefault[]> {
  const handedOut = [...tablesHandedOut(file)];
  // A table that is lent through `__index` is also a class, whose fields would be blamed again.
  const explained = new Set(handedOut.map(({ change }) => change.node));
  const inherited = [...classFieldsShared(file)].filter(
    ({ change }) => !explained.has(change.node),
  );
  return groupedBy([...handedOut, ...inherited], ({ slot }) => slot);
}

function* classFieldsShared(file: FileAnalysis): Iterable<SharedDefault> {
  const classes = [...outlineOf(file).classes.byTable.values()];
  const classByTable = new Map(classes.flatMap((one) => one.tables.map((table) => [table, one])));
  for (const [table, objectClass] of classByTable) {
    for (const [key, slot] of table.fields) {
      const template = key.startsWith('__') ? undefined : templateOf(file, slot.table);
      if (!template || isOwnField(file, slot) || isRegistry(file, slot)) continue;
      const uses = inheritedUsesOf(file, slot);
      if (uses.some((use) => isTarget(file, use)) || !hasManyObjects(file, objectClass)) continue;
      const flow = flowOf(file, uses, { wasStored: true, enters: isPartOf(template) });
      const shared = changeThrough(file, undefined, template, flow);
      if (shared) yield { ...shared, slot, template };
    }
  }
}

function* tablesHandedOut(file: FileAnalysis): Iterable<SharedDefault> {
  const byTemplate = groupedBy(templateMentionsIn(file), ({ template }) => template.literal);
  const suspects = [...byTemplate.values()].filter((mentions) => mayBeChanged(file, mentions));
  for (const { slot, node, template } of suspects.flatMap((all) => all.slice(0, MAX_HAND_OUTS))) {
    const wasStored = isFallback(file, node, template);
    const flow = flowOf(file, [node], { wasStored, enters: isPartOf(template) });
    const shared = changeThrough(file, node, template, flow);
    if (shared && (shared.isBehindCopy || !isRegistry(file, slot))) {
      yield { ...shared, slot, template };
    }
  }
}

/** One look from all the mentions together clears most templates. */
function mayBeChanged(file: FileAnalysis, mentions: readonly TemplateMention[]): boolean {
  const starts = mentions.map(({ node }) => node);
  const { sightings } = flowOf(file, starts, { enters: isPartOf(mentions[0].template) });
  return sightings.some(({ node }) => changeTo(file, node));
}

function isPartOf(template: Template): (keys: readonly string[]) => boolean {
  return (keys) => partOf(template, keys) !== undefined;
}

/** A table that functions also change by its own name, or look things up in, is shared knowingly. */
function isRegistry(file: FileAnalysis, slot: Slot): boolean {
  const isEmpty = slot.table?.literal?.fields.length === 0;
  return mentionsOf(file, slot).some((node) => {
    if (!file.functionOf(node).parent) return false;
    if (isEmpty && (accessOn(file, node) || isLoopedOver(file, node))) {
      return true;
    }
    let part: Expression | undefined = node;
    while (part && !changeTo(file, part)) part = accessOn(file, part);
    return part !== undefined;
  });
}

function isLoopedOver(file: FileAnalysis, node: Expression): boolean {
  const parent = file.parentOf(node);
  const outer = parent?.kind === 'Call' ? file.parentOf(parent) : parent;
  return outer?.kind === 'GenericFor';
}

/** `options or DEFAULTS` makes the defaults this call's options. */
function isFallback(file: FileAnalysis, node: Expression, { literal }: Template): boolean {
  const parent = file.parentOf(wrapped(file, node));
  if (parent?.kind !== 'Binary' || parent.operator !== 'or' || parent.left.kind === 'Binary') {
    return false;
  }
  return literal.fields.length > 0;
}

function changeThrough(
  file: FileAnalysis,
  handOut: Expression | undefined,
  template: Template,
  { sightings }: Flow,
): Omit<SharedDefault, 'slot' | 'template'> | undefined {
  const replacements = sightings.filter(
    ({ node }) => writeTo(file, node) ?? comparedWith(file, node),
  );
  const copyDepths = new Map(sightings.map(({ node, copyDepth }) => [node, copyDepth]));
  for (const sighting of sightings) {
    const { node, below, copyDepth, wasStored, isVague } = sighting;
    const change = wasStored && !isVague && below.length > copyDepth && changeTo(file, node);
    if (!change || isFrozen(template, below) || registersObject(file, change)) continue;
    const isReplaced = replacements.some((other) => {
      const value = writeTo(file, other.node)?.value;
      const isPassedOn = value !== undefined && (copyDepths.get(value) ?? Infinity) < below.length;
      return !isPassedOn && replaces(file, other, sighting, handOut);
    });
    if (isReplaced) continue;
    return { handOut, change, keys: below, isBehindCopy: copyDepth >= 0 };
  }
  return undefined;
}

/** `self.all[self.id] = self` is a registry that happens to be reached through the object. */
function registersObject(file: FileAnalysis, { value, index }: Change): boolean {
  return [value, index].some((node) => {
    const variable = variableOf(node);
    return variable !== undefined && outlineOf(file).classes.byObject.has(variable);
  });
}

/** Whether, at `other`, the holder gets a table of its own before the change is made. */
function replaces(
  file: FileAnalysis,
  other: Sighting,
  changed: Sighting,
  handOut: Expression | undefined,
): boolean {
  if (!other.below.every((key, at) => key === ANY_KEY || key === changed.below[at])) return false;
  if (other.below.length > changed.below.length) return false;
  // Code that asks whether it still has the default copies it on the first write.
  if (handOut && isComparedWithDefault(file, other, handOut)) return true;
  const write = writeTo(file, other.node);
  if (!write || (handOut && write.value && isHandedOutBy(file, write.value, handOut))) return false;
  if (other.copyDepth >= 0 && other.below.length > other.copyDepth) {
    const isOnlyPassedOn = write.value && variableOf(write.value) && other.below.at(-1) === ANY_KEY;
    if (!isOnlyPassedOn) return true;
  }
  const fn = file.functionOf(other.node);
  if (handOut && fn === file.functionOf(handOut)) return comesAfter(file, write.statement, handOut);
  return fn === file.functionOf(changed.node) && other.node.end <= changed.node.start;
}

function isComparedWithDefault(
  file: FileAnalysis,
  { node }: Sighting,
  handOut: Expression,
): boolean {
  const { slots } = outlineOf(file);
  const other = comparedWith(file, node);
  const table = other && slots.tableOf(other);
  return table !== undefined && table === slots.tableOf(handOut);
}

function isHandedOutBy(file: FileAnalysis, value: Expression, handOut: Expression): boolean {
  const { slots } = outlineOf(file);
  const table = slots.tableOf(value);
  return contains(value, handOut) || (table !== undefined && table === slots.tableOf(handOut));
}

/** Not in another branch of the same `if`. */
function comesAfter(file: FileAnalysis, statement: Node, earlier: Node): boolean {
  if (statement.start < earlier.end) return false;
  let outer = file.parentOf(statement);
  while (outer && !contains(outer, earlier)) outer = file.parentOf(outer);
  return outer?.kind !== 'If';
}
