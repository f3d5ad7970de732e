import type { Expression } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { evaluate } from '../evaluate';
import { assignedValue } from '../flow/assignments';
import { perFrame, type Frame } from '../frame';
import { optionsOf, type Contents, type SingleValue, type TableValue, type Value } from '../values';
import { listItemsOf } from './elements';
import { finalLengthOf, type Length } from './lengths';
import { TableUses } from './uses';

/** What is known of an array that should be indexed `[x][y][z]`. */
export interface ArrayShape {
  /** For each level, the lengths that are known of its tables. */
  readonly lengths: readonly (readonly Length[])[];
  /** How many levels it has, if that is known not to be three. */
  readonly wrongDepth: number | undefined;
  /** What it holds at the third level. That is often the costliest value in a script. */
  leaves(): readonly SingleValue[];
}

const LEVELS = 3;

const shapesIn = perFrame(() => new Map<Contents, ArrayShape>());

/** The shape that literals, `table.create`, loops and reads of Terrain give the array. */
export function shapeOf(array: TableValue, reader: Frame): ArrayShape {
  return remembered(shapesIn(reader.root), array.contents, () => measure(array));
}

function measure(array: TableValue): ArrayShape {
  const lengths: Length[][] = [];
  let tables = [array];
  let shared = new TableUses(undefined, true);
  for (let level = 0; ; level++) {
    const own = tables.map((table) => ownUsesOf(table, level));
    lengths.push(
      tables.flatMap((table, index) => finalLengthOf(table, [shared, ...own[index]]) ?? []),
    );
    const uses = [shared, ...own.flat()];
    if (level === LEVELS - 1) {
      const wrongDepth = tables.length > 0 && tables.every(listsTables) ? LEVELS + 1 : undefined;
      return { lengths, wrongDepth, leaves: () => elementsOf(tables, uses) };
    }
    const elements = elementsOf(tables, uses);
    tables = distinct(elements.filter((element) => element.kind === 'table'));
    const holdsVoxels = elements.some(
      (each) => each.kind === 'enum' || (each.kind === 'number' && !each.mayBeVector),
    );
    if (tables.length === 0 && holdsVoxels)
      return { lengths, wrongDepth: level + 1, leaves: () => [] };
    shared = new TableUses(
      undefined,
      true,
      uses.flatMap((each) => each.elements),
    );
    // Whoever holds the array can reach its rows.
    shared.escapes ||= uses.some((each) => each.escapes);
  }
}

function elementsOf(tables: readonly TableValue[], uses: readonly TableUses[]): SingleValue[] {
  return [...tables.flatMap(firstElementsOf), ...uses.flatMap(storedBy)].flatMap(optionsOf);
}

function listsTables({ contents }: TableValue): boolean {
  if (contents.kind === 'filled') return contents.element?.kind === 'table';
  return contents.kind === 'literal' && listItemsOf(contents.node).at(0)?.kind === 'Table';
}

function ownUsesOf(table: TableValue, level: number): TableUses[] {
  const isReachedOnlyFromAbove =
    level > 0 &&
    (table.contents.kind === 'voxels' || table.file.parentOf(table.node)?.kind === 'Table');
  return isReachedOnlyFromAbove ? [] : [new TableUses(table, level > 0)];
}

function firstElementsOf(table: TableValue): Value[] {
  const { contents, frame } = table;
  switch (contents.kind) {
    case 'literal':
      return onceEach(listItemsOf(contents.node), frame).map((item) => evaluate(item, frame));
    case 'filled':
      return contents.element ? [contents.element] : [];
    case 'voxels': {
      const cells = contents.cells.slice(1);
      return cells.length > 0 ? [{ ...table, contents: { ...contents, cells } }] : [];
    }
    default:
      return [];
  }
}

/** A row of a million voxels has only a few different ones. */
function onceEach(items: readonly Expression[], { file }: Frame): Expression[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    if (item.kind === 'Table') return true;
    const key = item.kind === 'Number' ? '0' : file.chunk.text.slice(item.start, item.end);
    return !seen.has(key) && seen.add(key);
  });
}

function storedBy({ stores, inserts }: TableUses): Value[] {
  return [
    ...stores.map(({ node, frame }) => assignedValue(node, frame)),
    ...inserts.map(({ node, frame }) => evaluate(node.args[node.args.length - 1], frame)),
  ];
}

function distinct(tables: readonly TableValue[]): TableValue[] {
  return [...new Map(tables.map((table) => [table.contents, table])).values()];
}
