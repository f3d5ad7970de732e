import type { Expression, Table } from '../../../engine/syntax/ast';
import type { FileAnalysis } from '../file-analysis';
import { unwrapped } from '../syntax-queries';
import { accessOn, ANY_KEY, keyOf, referencesTo, variableOf, writeTo } from './access';
import { callsOfBuiltin, pathOf, resolved } from './bindings';
import { outlineOf } from './outline';
import type { Slot, TopTable } from './slots';

/** A literal of plain data that is made once, in this file or in a module that it requires. */
export interface Template {
  readonly file: FileAnalysis;
  readonly literal: Table;
}

/** An expression in a function that is a template. The slot is where that template lives. */
export interface TemplateMention {
  readonly slot: Slot;
  readonly node: Expression;
  readonly template: Template;
}

/** Picking from a table of records shares on purpose, unless its name says they are templates. */
const TEMPLATE_NAME = /(^|\.)[A-Z_\d]+$|[Dd]efault|[Tt]emplate|[Pp]reset|[Cc]onfig/;

/** A table with functions is a module or a service, which objects share on purpose. */
export function templateOf(file: FileAnalysis, table: TopTable | undefined): Template | undefined {
  if (!table?.literal || table.metatable) return undefined;
  const isData = outlineOf(file).slots.functionsIn(table).size === 0;
  return isData ? { file, literal: table.literal } : undefined;
}

/** The table inside the template. For a computed key, the first one stands for all. */
export function partOf(template: Template, keys: readonly string[]): Template | undefined {
  if (keys.length === 0) return template;
  const { file } = template;
  const value = valueIn(template, keys[0]);
  const literal = value && (outlineOf(file).slots.tableOf(value)?.literal ?? unwrapped(value));
  return literal?.kind === 'Table' ? partOf({ file, literal }, keys.slice(1)) : undefined;
}

function valueIn({ file, literal }: Template, key: string): Expression | undefined {
  if (key === ANY_KEY) return literal.fields.at(0)?.value;
  const table = outlineOf(file).slots.tableOf(literal);
  if (table) return table.fields.get(key)?.initial;
  return literal.fields.find((field) => keyOf(field) === key)?.value;
}

export function isFrozen(template: Template, keys: readonly string[]): boolean {
  const part = partOf(template, keys);
  return part !== undefined && outlineOf(part.file).slots.tableOf(part.literal)?.isFrozen === true;
}

export function templateMentionsIn(file: FileAnalysis): TemplateMention[] {
  const { slots } = outlineOf(file);
  const names = slots.tables.flatMap(({ home, literal }) =>
    literal && !home.owner ? [home.name] : [],
  );
  const own = [...names, ...slots.selves.keys()]
    .flatMap((name) => referencesTo(file, name))
    .flatMap((reference) => ownTemplateAt(file, reference) ?? []);
  // Another module's table may be there to be shared. A copy of it shows that this one is not.
  const required = callsOfBuiltin(file, 'table.clone').flatMap(
    ({ args }) => (args.length > 0 ? requiredTemplateAt(file, args[0]) : undefined) ?? [],
  );
  return [...own, ...required].filter(({ node }) => file.functionOf(node).parent);
}

/** Goes along the keys after the reference, for as long as they lead to tables. */
function ownTemplateAt(file: FileAnalysis, reference: Expression): TemplateMention | undefined {
  const { slots } = outlineOf(file);
  let node = reference;
  let table = slots.tableOf(node);
  const keys: string[] = [];
  for (let access = accessOn(file, node); access; access = accessOn(file, node)) {
    node = access;
    if (keys.length > 0 || templateOf(file, table)) keys.push(keyOf(access));
    else table = table?.fields.get(keyOf(access))?.table;
  }
  const whole = templateOf(file, table);
  const template = whole && partOf(whole, keys);
  if (!table || !whole || !template || writeTo(file, node)) return undefined;
  const isPicked =
    keys.length > 0 && whole.literal.fields.every(({ value }) => value.kind === 'Table');
  const isPickedRecord = isPicked && !TEMPLATE_NAME.test(table.home.label);
  return isPickedRecord ? undefined : { slot: table.home, node, template };
}

function requiredTemplateAt(file: FileAnalysis, node: Expression): TemplateMention | undefined {
  const { root, keys } = pathOf(file, node);
  const source = resolved(file, root);
  const path = source.kind === 'Call' ? file.requires.get(source) : undefined;
  const slot = variableOf(root) && outlineOf(file).slots.slotOf(root);
  const module = slot && path !== undefined ? file.project.readableFile(path) : undefined;
  if (!slot || !module) return undefined;
  const template = templateOf(module, outlineOf(module).slots.exportedSlot(keys)?.table);
  return template && { slot, node, template };
}
