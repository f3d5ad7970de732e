import type { Expression, Index, Member, Node, Table } from '../../../engine/syntax/ast';
import { typeOfField } from '../annotations';
import { blurred } from '../blur';
import { addTo, memoized, remembered } from '../cache';
import { evaluate, once } from '../evaluate';
import { perFile, type FileAnalysis } from '../file-analysis';
import { assignedValue, isSamePath } from '../flow/assignments';
import { History } from '../flow/history';
import { perFrame, type Frame } from '../frame';
import { vectorValue } from '../numeric';
import { fieldTargetsNamed } from '../syntax-queries';
import {
  lost,
  mapOptions,
  NIL,
  optionsOf,
  present,
  unknown,
  type Contents,
  type Origin,
  type SingleValue,
  type TableValue,
  type UnknownValue,
  type Value,
} from '../values';
import { inheritedBy } from './classes';
import { takesAnyName } from './elements';

type FieldTarget = Member | Index;
/** What tells one table's assignments from another's: its node, or the unknown value itself. */
type Holder = Node | UnknownValue;

/** By the file that reads: it may assign the fields of a module that it requires. */
const historiesIn = perFrame(() => new Map<Contents | UnknownValue, Map<string, History>>());
const blurredFieldsOf = memoized((_table: TableValue) => new WeakMap<Value, Value>());
const firstValuesOf = memoized((_contents: Contents) => new Map<string, Value>());

/** `table.name`, as it is when `read` runs. */
export function fieldOf(table: TableValue, name: string, read: Origin): Value {
  const value = currentField(table, name, read);
  // A default that options may have replaced proves nothing. Methods and classes stay what they are.
  const isSetting = value.kind === 'number' || value.kind === 'vector' || value.kind === 'region';
  if (isSetting && takesAnyName(table)) return remembered(blurredFieldsOf(table), value, lost);
  if (value.kind === 'unknown' && !value.annotation)
    return typeOfField(table.annotation, name) ?? value;
  return table.isOneOfMany
    ? remembered(blurredFieldsOf(table), value, () => blurred(value))
    : value;
}

/** `table.name` for code that may run at any time after the table's file has loaded. */
export function settledFieldOf(table: TableValue, name: string): Value {
  // Nothing is around a file's main function, so a read there finds no earlier statement.
  const { main } = table.file.chunk;
  return fieldOf(table, name, { node: main, frame: table.file.frameOf(main) });
}

/** A field of a table that is out of sight, such as a parameter: `first` until it is assigned. */
export function fieldOfUnknown(
  object: UnknownValue,
  name: string,
  first: Value,
  read: Origin,
): Value {
  const { file, root } = read.frame;
  if (fieldTargetsNamed(file, name).length === 0) return first;
  const path = read.node.kind === 'Member' ? read.node : undefined;
  const general = path && file.valueOf(path.object);
  const targets = general?.kind === 'unknown' ? targetsOn(general, name, file) : [];
  if (!path || targets.length === 0) return first;
  const history = remembered(
    remembered(historiesIn(root), object, () => new Map<string, History>()),
    name,
    () =>
      new History({
        home: read.frame,
        creation: undefined,
        files: [file],
        tests: [],
        initialValue: () => first,
        targetsIn: (other) => (other === file ? targets : []),
        isTarget: (target) => isSamePath(target, path) || undefined,
        stored: (value) => value,
      }),
  );
  return history.at(read);
}

/** The fields that a table literal names, the last of each name. */
export const namedFieldsOf = memoized((node: Table): ReadonlyMap<string, Expression> => {
  const fields = new Map<string, Expression>();
  for (const { key, value } of node.fields)
    if (key?.kind === 'String') fields.set(key.value, value);
  return fields;
});

/** The files that may assign to the table: those that made it, and the one that reads it. */
function filesAround(table: TableValue, reader: Frame): FileAnalysis[] {
  const files = new Set([table.file]);
  for (let frame = table.frame.previous; frame; frame = frame.previous) files.add(frame.file);
  return [...files.add(reader.root.file)];
}

function currentField(table: TableValue, name: string, read: Origin): Value {
  const histories = remembered(
    historiesIn(read.frame.root),
    table.contents,
    () => new Map<string, History>(),
  );
  const known = histories.get(name);
  if (known) return known.at(read);
  const files = filesAround(table, read.frame);
  const targets = files.flatMap((file) => targetsOn(table.node, name, file));
  if (targets.length === 0) return firstValueOf(table, name, read) ?? unknown();
  // Most fields are functions and constants, which the table's own function assigns once.
  const [only] = targets;
  if (targets.length === 1 && isDefinition(table, name, only))
    return assignedValue(only, table.frame);
  return remembered(histories, name, () => historyOf(table, name, files, read)).at(read);
}

function isDefinition(table: TableValue, name: string, target: FieldTarget): boolean {
  const { file, frame, contents } = table;
  const statement = file.parentOf(target);
  if (
    !statement ||
    statement.kind === 'CompoundAssignment' ||
    file.parentOf(statement) !== frame.fn.body
  )
    return false;
  const isNew = contents.kind === 'literal' && !namedFieldsOf(contents.node).has(name);
  return isNew && (statement.kind === 'FunctionDeclaration' || !readsItself(statement, target));
}

/** As in `self.size = self.size or 16`. */
function readsItself(statement: Node, target: FieldTarget): boolean {
  if (statement.kind !== 'Assignment') return false;
  return statement.values.some(
    (value) => value.kind === 'Binary' && isSamePath(value.left, target),
  );
}

function historyOf(
  table: TableValue,
  name: string,
  files: readonly FileAnalysis[],
  read: Origin,
): History {
  return new History({
    home: table.frame,
    creation: table.node,
    files,
    tests: [],
    initialValue: () => firstValueOf(table, name, read) ?? NIL,
    targetsIn: (file) => targetsOn(table.node, name, file),
    isTarget: (target, frame) =>
      'object' in target && isSameTable(evaluate(target.object, frame), table),
    stored: (value) => value,
  });
}

/** Undefined when it may or may not be. */
function isSameTable(value: Value, table: TableValue): boolean | undefined {
  const candidates = optionsOf(present(value)).filter((option) => mayBe(option, table));
  if (candidates.length === 0) return false;
  const only = present(value);
  return only.kind === 'table' && only.contents === table.contents ? true : undefined;
}

function mayBe(option: SingleValue, table: TableValue): boolean {
  if (option.kind !== 'table' || option.node !== table.node) return false;
  return option.contents === table.contents || option.frame.isGeneral || table.frame.isGeneral;
}

/** What the field holds when the table is made, or else what the table inherits. */
function firstValueOf(table: TableValue, name: string, read: Origin): Value | undefined {
  const { contents, frame } = table;
  switch (contents.kind) {
    case 'literal': {
      const value = namedFieldsOf(contents.node).get(name);
      return value ? evaluate(value, frame) : inherited(table, name, read);
    }
    case 'clone':
      return once(firstValuesOf(contents), name, () =>
        fieldOf(contents.source, name, { node: table.node, frame }),
      );
    case 'voxels':
      return name === 'Size' && contents.cells.length === 3
        ? vectorValue('Vector3', contents.cells)
        : undefined;
    case 'channels':
      return name === 'Size' ? contents.size : contents.arrays.get(name);
    case 'filled':
      return undefined;
  }
}

const lookupsOf = perFrame(() => new Map<Contents, Map<string, Value>>());

function inherited(table: TableValue, name: string, read: Origin): Value | undefined {
  const parent = inheritedBy(table);
  if (!parent) return undefined;
  // Metatables can form a ring, which `once` cuts.
  const lookups = remembered(lookupsOf(read.frame), table.contents, () => new Map<string, Value>());
  return once(lookups, name, () =>
    mapOptions(present(parent), (option) =>
      option.kind === 'table' ? fieldOf(option, name, read) : unknown(),
    ),
  );
}

const targetsByName = perFile(() => new Map<string, Map<Holder, FieldTarget[]>>());

/** The file's assignments to that field of that table, in source order. */
export function targetsOn(
  holder: Holder,
  name: string,
  file: FileAnalysis,
): readonly FieldTarget[] {
  const candidates = fieldTargetsNamed(file, name);
  if (candidates.length === 0) return candidates;
  const known = targetsByName(file).get(name);
  if (known) return known.get(holder) ?? [];
  // It is stored before it is filled, because `a.next.next = b` asks for it again.
  const byHolder = new Map<Holder, FieldTarget[]>();
  targetsByName(file).set(name, byHolder);
  for (const target of candidates) {
    for (const option of optionsOf(file.valueOf(target.object))) {
      if (option.kind === 'table') addTo(byHolder, option.node, target);
      else if (option.kind === 'unknown') addTo(byHolder, option, target);
    }
  }
  return byHolder.get(holder) ?? [];
}
