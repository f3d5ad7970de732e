import type { Expression, Node, Table } from '../../../engine/syntax/ast';
import { typeOfElement } from '../annotations';
import { blurred } from '../blur';
import { memoized } from '../cache';
import { evaluate, once, valueAt } from '../evaluate';
import type { FileAnalysis } from '../file-analysis';
import { assignedValue, MAX_ASSIGNMENTS } from '../flow/assignments';
import { perFrame, type Frame } from '../frame';
import { Quantity } from '../numbers/quantity';
import { areEqual } from '../operators';
import {
  callsNamed,
  countBefore,
  grouped,
  lastNameOf,
  targetsOf,
  unwrapped,
  wrapped,
} from '../syntax-queries';
import {
  constantOf,
  join,
  lost,
  numberValue,
  optionsOfKind,
  present,
  unknown,
  type Contents,
  type Origin,
  type TableValue,
  type Value,
} from '../values';

/** Of a longer literal, the other elements count as unknown. */
const MAX_ELEMENTS_READ = 100;

/** `table[key] = …` or `table.insert(table, …)`. */
interface Store {
  readonly table: Expression;
  readonly node: Expression;
}

const storedValuesIn = perFrame(() => new Map<Contents, Value>());

/** `table[key]` for a key that is no constant string: anything that the table is given. */
export function elementOf(table: TableValue, key: Value, read: Origin): Value {
  const stores = storesInto(table, read);
  const exact = firstElementAt(table, key);
  if (exact && stores.length === 0) return table.isOneOfMany ? blurred(exact) : exact;
  const stored =
    stores.length > 0
      ? [once(storedValuesIn(read.frame.root), table.contents, () => storedBy(stores))]
      : [];
  const value = join([...(exact ? [exact] : firstElementsOf(table, key)), ...stored]);
  return value.kind === 'unknown'
    ? (typeOfElement(table.annotation) ?? { ...value })
    : blurred(value);
}

/** Whether code assigns to it under keys that may be any name, as when options are merged in. */
export function takesAnyName(table: TableValue): boolean {
  return storesAmong(
    storesUnder(table.file, firstPathOf(table.file, table.node)),
    table,
    table.frame,
  ).some(
    ({ node, frame }) =>
      node.kind === 'Index' &&
      !['number', 'enum', 'object'].includes(evaluate(node.key, frame).kind),
  );
}

/** `#value` */
export function lengthOf(value: Value): Value {
  return numberValue(
    listLengthOf(value) ?? Quantity.unknown({ isInteger: true, bounds: [0, Infinity] }),
  );
}

/** The length of an array that a read of Terrain gave. Others may grow out of sight. */
export function listLengthOf(value: Value): Quantity | undefined {
  const table = present(value);
  return table.kind === 'table' && table.contents.kind === 'voxels'
    ? table.contents.cells[0]
    : undefined;
}

/** The items of a literal that have no key. */
export const listItemsOf = memoized((node: Table): readonly Expression[] =>
  node.fields.filter(({ key }) => key === undefined).map(({ value }) => value),
);

/** The literal's element at a constant key. */
function firstElementAt(table: TableValue, key: Value): Value | undefined {
  const { contents, frame } = table;
  if (contents.kind !== 'literal' || key.kind === 'union') return undefined;
  const position = constantOf(key) ?? 0;
  const item = position >= 1 ? listItemsOf(contents.node).at(position - 1) : undefined;
  if (item) return evaluate(item, frame);
  const { fields } = contents.node;
  if (fields.length > MAX_ASSIGNMENTS) return undefined;
  const field = fields.find((each) => {
    const own = each.key && evaluate(each.key, frame);
    return own && own.kind !== 'union' && areEqual(own, key);
  });
  return field && evaluate(field.value, frame);
}

function firstElementsOf(table: TableValue, key: Value): Value[] {
  const { contents, frame } = table;
  switch (contents.kind) {
    case 'literal': {
      const { fields } = contents.node;
      const read = fields
        .slice(0, MAX_ELEMENTS_READ)
        .filter(
          (field) => key.kind !== 'number' || key.mayBeVector || field.key?.kind !== 'String',
        );
      const values = read.map(({ value }) => evaluate(value, frame));
      const last = read.at(-1);
      const spills = last && !last.key && valueAt([last.value], 1, frame).kind !== 'nil';
      const hasMore = fields.length > MAX_ELEMENTS_READ || spills;
      // A record's fields have different types, and an unknown key is not meant for all of them.
      if (new Set(values.map(({ kind }) => kind)).size > 1) return [unknown()];
      return hasMore ? [...values, lost()] : values;
    }
    case 'filled':
      return contents.element ? [contents.element] : [];
    case 'clone':
      return [elementOf(contents.source, key, { node: table.node, frame })];
    case 'voxels': {
      const inner = { ...contents, cells: contents.cells.slice(1) };
      return [inner.cells.length > 0 ? { ...table, contents: inner } : unknown()];
    }
    case 'channels':
      return [unknown()];
  }
}

/** Looked for under the path that the table is read by, and the one that it was first given. */
function storesInto(table: TableValue, read: Origin): Origin[] {
  if (table.contents.kind === 'voxels') return [];
  const reader = read.node.kind === 'Index' ? read.node.object : read.node;
  const own = storesUnder(table.file, firstPathOf(table.file, table.node));
  const others = storesUnder(read.frame.file, pathOf(reader));
  const found = storesAmong(own, table, table.frame);
  return others === own ? found : [...found, ...storesAmong(others, table, read.frame)];
}

function storesAmong(stores: readonly Store[], table: TableValue, from: Frame): Origin[] {
  return stores.slice(0, MAX_ASSIGNMENTS).flatMap((store) => {
    const frame = from.toward(from.file.functionOf(store.node));
    const tables = optionsOfKind(evaluate(store.table, frame), 'table');
    return tables.some(({ node }) => node === table.node) ? [{ node: store.node, frame }] : [];
  });
}

function storedBy(stores: readonly Origin[]): Value {
  return join(
    stores.map(({ node, frame }) =>
      node.kind === 'Call'
        ? evaluate(node.args[node.args.length - 1], frame)
        : assignedValue(node, frame),
    ),
  );
}

const storesUnder = grouped(
  (file): Store[] => [
    ...targetsOf(file).flatMap((node) =>
      node.kind === 'Index' && node.key.kind !== 'String' ? [{ table: node.object, node }] : [],
    ),
    ...callsNamed(file, 'insert').flatMap((node) =>
      node.kind === 'Call' && node.args.length >= 2 ? [{ table: node.args[0], node }] : [],
    ),
  ],
  (_, store) => pathOf(store.table),
);

/** A key that two expressions share if they are likely to be the same table. */
function pathOf(node: Expression): string {
  const bare = unwrapped(node);
  if (bare.kind === 'LocalName') return `#${bare.variable.id}`;
  return lastNameOf(bare) ?? (bare.kind === 'Index' ? `${pathOf(bare.object)}[]` : '');
}

function firstPathOf(file: FileAnalysis, table: Expression): string {
  const node = wrapped(file, table);
  const parent: Node | undefined = file.parentOf(node);
  if (parent?.kind === 'Local') return `#${parent.variables.at(parent.values.indexOf(node))?.id}`;
  if (parent?.kind === 'Assignment')
    return pathOf(parent.targets.at(parent.values.indexOf(node)) ?? node);
  if (parent?.kind !== 'Table') return '';
  const key = parent.fields[countBefore(parent.fields, node.start + 1, (field) => field) - 1].key;
  return key?.kind === 'String' ? key.value : '';
}
