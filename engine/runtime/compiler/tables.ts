import type * as ast from '../../syntax/ast';
import type { Machine } from '../machine';
import { BYTES } from '../meter';
import { Table } from '../table';
import type { Value } from '../values';
import type { Analysis } from './analysis';
import { pending, type Builder } from './builder';
import { compileAtom } from './expressions';
import { compileList } from './lists';

/** A constructor with more text than this is built straight from the tree, if it is only data. */
const MIN_DATA_LENGTH = 500;

const MAX_SHAPED_FIELDS = 64;

export function compileTable(builder: Builder, table: ast.Table): string {
  const { fields } = table;
  const { analysis, machine } = builder.unit;
  if (table.end - table.start >= MIN_DATA_LENGTH && analysis.isData(table)) {
    const build = (): Table => buildData(table, analysis, machine);
    return `(stack.moveTo(d,${builder.site()}),${builder.reference(build)}())`;
  }

  const bytes = BYTES.table + BYTES.vector * fields.length;
  builder.emit(fields.length > 64 ? `meter.allocate(${bytes});` : `meter.freshBytes+=${bytes};`);
  const values = fields.map(({ value }) => value);
  if (fields.every(({ key }) => !key)) {
    const last = values.at(-1);
    const mayEndInNil = last && ['unknown', 'nil'].includes(analysis.factOf(last).kind);
    const code = `new Table(${compileList(builder, values)})${mayEndInNil ? '.trim()' : ''}`;
    if (!last || !analysis.isOpen(last)) return code;
    return `(x=${code},meter.freshBytes+=x.array.length*${BYTES.item},x)`;
  }

  const names = fieldNamesOf(table);
  if (!names) return compileMixedTable(builder, fields);
  const shape = builder.reference(machine.shapes.withFields(names));
  return `new Table([],${shape},${compileList(builder, values, 'closed')})`;
}

/** The keys, if they are few, distinct and all constant strings. */
function fieldNamesOf({ fields }: ast.Table): string[] | undefined {
  if (fields.length > MAX_SHAPED_FIELDS) return undefined;
  const names = fields.flatMap(({ key }) => (key?.kind === 'String' ? [key.value] : []));
  return new Set(names).size === fields.length ? names : undefined;
}

function compileMixedTable(builder: Builder, fields: readonly ast.TableField[]): string {
  const table = builder.store(pending('new Table([])')).code;
  const { top } = builder;
  let position = 1;
  let items: ast.Expression[] = [];
  const emitItems = (ending: 'open' | 'closed'): void => {
    if (items.length === 0) return;
    builder.emit(`${table}.setItems(${position},${compileList(builder, items, ending)});`);
    builder.top = top;
    position += items.length;
    items = [];
  };

  for (const { key, value } of fields) {
    if (key) {
      emitItems('closed');
      const entry = [key, value].map((expression) => compileAtom(builder, expression).code);
      builder.emit(`${builder.supportCall('assign', table, ...entry)};`);
      builder.top = top;
    } else {
      items.push(value);
    }
  }
  emitItems('open');
  return table;
}

function buildData(node: ast.Table, analysis: Analysis, machine: Machine): Table {
  const valueOf = (expression: ast.Expression): Value =>
    expression.kind === 'Table'
      ? buildData(expression, analysis, machine)
      : analysis.factOf(expression).value;
  machine.meter.allocate(BYTES.table + BYTES.item * node.fields.length);
  machine.meter.spend(node.fields.length);

  const names = node.fields[0]?.key && fieldNamesOf(node);
  if (names) {
    const values = node.fields.map(({ value }) => valueOf(value));
    return new Table([], machine.shapes.withFields(names), values);
  }
  const table = new Table();
  let position = 1;
  let items: Value[] = [];
  for (const { key, value } of node.fields) {
    if (!key) {
      items.push(valueOf(value));
      continue;
    }
    if (items.length > 0) table.setItems(position, items);
    position += items.length;
    items = [];
    machine.indexer.rawAssign(table, valueOf(key), valueOf(value));
  }
  return table.setItems(position, items);
}
