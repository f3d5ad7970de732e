import type { Expression, Span, Table, Variable } from '../../../engine/syntax/ast';
import { remembered } from '../cache';
import { byChunk, perFile, type FileAnalysis } from '../file-analysis';
import { lastNameOf } from '../syntax-queries';
import { optionsOf, present } from '../values';
import { ANY_KEY } from './access';
import { builtinCalled, callsOfBuiltin, pathOf, resolved } from './bindings';
import { changeTo, type Change } from './changes';
import { linksOf } from './module-links';
import { outlineOf } from './outline';
import { flowOf } from './table-flow';

/** Where a table gets one of its keys. */
interface KeySite {
  readonly file: FileAnalysis;
  readonly span: Span;
}

interface Dictionary {
  readonly key: Span;
  /** The keys that lead to it from what its module returns. */
  readonly exportedAs: readonly (readonly string[])[];
}

const dictionariesOf = perFile(() => new Map<Table, Dictionary | null>());

/** One of the keys of the expression's table, if all that it ever gets are strings. */
export function stringKeyOf(file: FileAnalysis, node: Expression): KeySite | undefined {
  if (!mayBeDictionary(file, node)) return undefined;
  const table = present(file.valueOf(node));
  if (table.kind !== 'table' || table.node.kind !== 'Table') return undefined;
  const { file: home, node: literal } = table;
  const dictionary = literalDictionaryOf(home, literal);
  if (!dictionary || mayBeFilledOutside(home, dictionary, file)) return undefined;
  const isPassedOn = home.path !== file.path && dictionary.exportedAs.length === 0;
  return isPassedOn ? undefined : { file: home, span: dictionary.key };
}

/** Nearly every `#` is of a list. The text tells most of them, far faster than their values do. */
function mayBeDictionary(file: FileAnalysis, node: Expression): boolean {
  const inner = resolved(file, node);
  if (inner.kind === 'Table') return literalDictionaryOf(file, inner) !== undefined;
  if (inner.kind === 'Call') return file.requires.has(inner);
  const name = lastNameOf(inner);
  if (name === undefined || listNamesOf(file).has(name)) return false;
  const { root } = pathOf(file, inner);
  const source = resolved(file, root);
  if (source.kind !== 'LocalName') return source.kind !== 'MethodCall';
  const { slots, classes } = outlineOf(file);
  const { variable } = source;
  return variable.isReassigned || slots.selves.has(variable) || classes.byObject.has(variable);
}

const listNamesOf = byChunk((file) => {
  const calls = callsOfBuiltin(file, 'table.insert');
  return new Set(calls.flatMap(({ args }) => args.slice(0, 1)).map(lastNameOf));
});

function literalDictionaryOf(file: FileAnalysis, literal: Table): Dictionary | undefined {
  const found = remembered(
    dictionariesOf(file),
    literal,
    () => dictionaryOf(file, literal) ?? null,
  );
  return found ?? undefined;
}

function dictionaryOf(file: FileAnalysis, literal: Table): Dictionary | undefined {
  if (!literal.fields.every(({ key }) => key && isString(file, key))) return undefined;
  const isTyped = hasStringIndexer(file, literal);
  const mayAddItem = (change: Change | undefined): boolean => {
    if (!change || !addsKey(change) || change.key !== ANY_KEY) return false;
    return !(change.index && (isTyped || isString(file, change.index)));
  };
  // A list mostly shows itself under its own name, which spares following it.
  const references = holderOf(file, literal)?.references ?? [];
  if (references.some((node) => mayAddItem(changeTo(file, node)))) return undefined;

  const { sightings, escapes, exports } = flowOf(file, [literal]);
  if (escapes.length > 0 || sightings.some(({ node }) => getsMetatable(file, node))) {
    return undefined;
  }
  const keys: Span[] = literal.fields.flatMap(({ key }) => key ?? []);
  for (const { node, copyDepth } of sightings) {
    const change = changeTo(file, node);
    if (mayAddItem(change)) return undefined;
    if (change && addsKey(change) && copyDepth < 0) keys.push(change.node);
  }
  const isMovedInto = sightings.some(({ node }) => builtinAround(file, node) === 'table.move');
  if (keys.length === 0 || isMovedInto) return undefined;
  return { key: keys[0], exportedAs: exports.map(({ above }) => above) };
}

/** False for assigning nil, and for `table.remove` and the like. */
function addsKey({ value }: Change): boolean {
  return value !== undefined && value.kind !== 'Nil';
}

function holderOf(file: FileAnalysis, literal: Table): Variable | undefined {
  const parent = file.parentOf(literal);
  return parent?.kind === 'Local' ? parent.variables.at(parent.values.indexOf(literal)) : undefined;
}

function isString(file: FileAnalysis, key: Expression): boolean {
  if (key.kind === 'String') return true;
  const inner = resolved(file, key);
  if (inner.kind === 'Member' && inner.name.name === 'Name') return true;
  return optionsOf(present(file.valueOf(key))).every(({ kind }) => kind === 'string');
}

/** The tree keeps no key types, so this reads `{ [string]: …` from the annotation's text. */
function hasStringIndexer(file: FileAnalysis, literal: Table): boolean {
  const parent = file.parentOf(literal);
  const type = parent?.kind === 'Cast' ? parent.type : holderOf(file, literal)?.annotation;
  return type !== undefined && /^\{\s*\[string\]/.test(file.chunk.text.slice(type.start, type.end));
}

function getsMetatable(file: FileAnalysis, node: Expression): boolean {
  return builtinAround(file, node) === 'setmetatable';
}

function builtinAround(file: FileAnalysis, argument: Expression): string | undefined {
  const call = file.parentOf(argument);
  return call?.kind === 'Call' ? builtinCalled(file, call) : undefined;
}

function mayBeFilledOutside(
  module: FileAnalysis,
  { exportedAs }: Dictionary,
  asker: FileAnalysis,
): boolean {
  if (exportedAs.length === 0) return false;
  return linksOf(module.project)
    .changesTo(module, asker)
    .some(({ keys, kind }) =>
      exportedAs.some((path) => {
        const isOnPath = path.every(
          (key, at) =>
            at >= keys.length || key === keys[at] || key === ANY_KEY || keys[at] === ANY_KEY,
        );
        if (!isOnPath || kind === 'call') return false;
        if (keys.length === path.length + 1) return kind === 'assign' && keys.at(-1) === ANY_KEY;
        return keys.length === path.length || (keys.length < path.length && kind === 'assign');
      }),
    );
}
