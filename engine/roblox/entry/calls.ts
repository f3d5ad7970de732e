/** Suggests calls that may make terrain, from what a script returned and how it is written. */
import { isFunction, Table, type Value } from '../../runtime';
import type { Chunk, FunctionExpression, Variable } from '../../syntax/ast';
import { isName } from '../../syntax/token';
import { walk } from '../../syntax/walk';
import type { WayIn } from '../run-types';
import { namesThatEdit } from './terrain-edits';

const MAX_CALLS = 3;

/** Likeliest first. */
const GENERATOR_NAMES = [
  /^generate(terrain|world|map|all)?$/i,
  /^(gen|build|make|create|render|draw)/i,
  /^(init|start|run|main|setup|load)/i,
  /(fill|write|carve|raise|spawn|add|paint|apply|update|step)/i,
];
const NOT_A_GENERATOR =
  /^(_|(clear|destroy|clean|reset|stop|remove|unload|get|is|has|set)(?![a-z]))/i;

/** Arguments to try, by the parameter's type or else its name. */
const GUESSES: readonly [pattern: RegExp, code: string][] = [
  [/^terrain$/i, 'workspace.Terrain'],
  [/^(cframe|cf)$/i, 'CFrame.identity'],
  [/^(vector3|origin|cent(er|re)|pos|position)$/i, 'Vector3.zero'],
  [/^vector2$/i, 'Vector2.zero'],
  [/^region3?$/i, 'Region3.new(Vector3.zero, Vector3.one * 128)'],
  [/material$/i, 'Enum.Material.Grass'],
  [/seed/i, '1'],
  [/size|width|length|depth|height|radius|studs/i, '64'],
  [/^(c|chunk_?)?[xyz]$/i, '0'],
  [/config|options|opts|settings|params/i, '{}'],
  [/^number$/, '1'],
];

type Declarations = ReadonlyMap<string, FunctionExpression>;

/** The names of the functions that a module offers, in the order it defines them. */
export function functionNamesOf(module: Value): string[] {
  if (!(module instanceof Table)) return [];
  const inherited = module.metatable?.get('__index');
  const fields = [...module.entries(), ...(inherited instanceof Table ? inherited.entries() : [])];
  const names = fields.flatMap(([key, value]) =>
    typeof key === 'string' && isName(key) && !key.startsWith('_') && isFunction(value) ? key : [],
  );
  return [...new Set(names)];
}

export function callsOfModule(module: Value, chunks: Iterable<Chunk>, entry: Chunk): WayIn[] {
  const declarations = declarationsIn([...chunks, entry]);
  if (isFunction(module)) return [way('module', `module(${argumentsOf(returnedBy(entry))})`)];

  const names = functionNamesOf(module);
  const maker = names.find((name) => /^new$/i.test(name));
  const object = maker && `module${callOf(maker, declarations)}`;
  const calls = likeliest(names.filter((name) => name !== maker)).map((name) => {
    const receiver = object && takesSelf(declarations.get(name)) ? object : 'module';
    return way(name, receiver + callOf(name, declarations));
  });
  if (maker && object) return [...calls.slice(0, MAX_CALLS - 1), way(maker, object)];
  // A tool may offer only switches, and keep its generator to itself.
  const own = names.some(soundsLikeGenerator) ? [] : callsOfScript(entry);
  return [...own, ...calls].slice(0, MAX_CALLS);
}

/** Calls of a script's own top-level functions. */
export function callsOfScript(chunk: Chunk): WayIn[] {
  const functions = new Map<string, FunctionExpression>();
  for (const statement of chunk.main.body.statements) {
    if (statement.kind === 'LocalFunction') functions.set(statement.variable.name, statement.value);
    if (statement.kind === 'FunctionDeclaration' && statement.target.kind === 'GlobalName') {
      functions.set(statement.target.name, statement.value);
    }
  }
  const editors = [...namesThatEdit(functions)];
  // With no edit in sight, the terrain may be made in a module, and only names are left to go by.
  const goesByName = editors.length === 0 && chunk.globals.has('require');
  return likeliest(goesByName ? [...functions.keys()].filter(soundsLikeGenerator) : editors).map(
    (name) => way(name, `${name}(${argumentsOf(functions.get(name))})`),
  );
}

const way = (name: string, call: string): WayIn => ({
  kind: 'call',
  label: `Preview ${name}()`,
  call,
});

function rankOf(name: string): number {
  const rank = GENERATOR_NAMES.findIndex((pattern) => pattern.test(name));
  return rank < 0 ? GENERATOR_NAMES.length : rank;
}

const soundsLikeGenerator = (name: string): boolean => rankOf(name) < GENERATOR_NAMES.length;

function likeliest(names: readonly string[]): string[] {
  return names
    .filter((name) => !NOT_A_GENERATOR.test(name.replace(/(?<=[a-z])[A-Z].*/, '')))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, MAX_CALLS);
}

/** Functions by the name that they are given. A later chunk overrides an earlier one. */
function declarationsIn(chunks: readonly Chunk[]): Declarations {
  const declarations = new Map<string, FunctionExpression>();
  for (const { main } of chunks) {
    walk(main, (node) => {
      if (node.kind !== 'Function' || node === main) return true;
      if (node.debugName !== undefined) declarations.set(node.debugName, node);
      return false;
    });
  }
  return declarations;
}

function returnedBy(chunk: Chunk): FunctionExpression | undefined {
  const last = chunk.main.body.statements.at(-1);
  const value = last?.kind === 'Return' ? last.values.at(0) : undefined;
  if (value?.kind === 'LocalName') return declarationsIn([chunk]).get(value.variable.name);
  return value?.kind === 'Function' ? value : undefined;
}

const takesSelf = (declaration: FunctionExpression | undefined): boolean =>
  declaration?.parameters.at(0)?.name === 'self';

function callOf(name: string, declarations: Declarations): string {
  const declaration = declarations.get(name);
  return `${takesSelf(declaration) ? ':' : '.'}${name}(${argumentsOf(declaration)})`;
}

function argumentsOf(declaration: FunctionExpression | undefined): string {
  const guesses = declaration?.parameters.slice(takesSelf(declaration) ? 1 : 0).map(guessFor) ?? [];
  return guesses.slice(0, guesses.findLastIndex((guess) => guess !== 'nil') + 1).join(', ');
}

/** A parameter that is optional, or that the function assigns a default to, is left out. */
function guessFor({ name, annotation, isReassigned }: Variable): string {
  if (isReassigned || annotation?.kind === 'UnionType') return 'nil';
  const type = annotation?.kind === 'NamedType' ? annotation.name : '';
  if (type === 'Vector3' && /size/i.test(name)) return 'Vector3.one * 128';
  const hints = type === 'number' ? [name, type] : [type, name];
  const guesses = hints.map((hint) => GUESSES.find(([pattern]) => pattern.test(hint))?.[1]);
  return guesses.find(Boolean) ?? 'nil';
}
