// Code that reads and writes variables, fields and items.
import type { Variable } from '../../syntax/ast';
import { AXES } from '../indexer';
import { BYTES } from '../meter';
import { isBoxed, pending, type Builder, type Operand } from './builder';
import { FieldCache } from './field-cache';
import { all, choose, is, isNotNil } from './guards';

export function readVariable(builder: Builder, variable: Variable): Operand {
  const fact = builder.analysis.factOfVariable(variable);
  const place = builder.placeOf(variable);
  const isAtom = !isBoxed(variable);
  return { code: isAtom ? place : `${place}.value`, fact, isAtom };
}

/** Makes a register the variable's own. It holds the first value already. */
export function declareVariable(builder: Builder, variable: Variable, register: string): void {
  builder.bind(variable, register);
  if (isBoxed(variable)) builder.emit(`${register}=new Box(${register});`);
}

/** The table of the script's globals, as an atom. */
export function environment(builder: Builder): Operand {
  if (builder.unit.hasFixedGlobals) return builder.constant(builder.unit.environment);
  return builder.store(pending('env.value', 'table'));
}

/** `object[key]`, on atoms. */
export function read(builder: Builder, object: Operand, key: Operand): string {
  if (typeof key.fact.value === 'string') return readField(builder, object, key.fact.value);
  const guard = all(
    builder.isHot,
    is(key, 'number'),
    is(object, 'table'),
    `(i=${key.code}-1)>>>0<(a=${object.code}.array).length&&(x=a[i])!==undefined`,
  );
  return choose(guard, 'x', builder.supportCall('index', object.code, key.code));
}

export function readField(builder: Builder, object: Operand, name: string): string {
  const { code } = object;
  const cache = newCache(builder, name);
  const field = choose(hasCachedField(builder, object, cache), 'x', `getField(${code},${cache},d)`);
  const axis = AXES.get(name);
  return choose(all(builder.isHot, !!axis, is(object, 'vector')), `${code}.${axis}`, field);
}

export function readMethod(builder: Builder, object: Operand, name: string): string {
  return `getMethod(${object.code},${newCache(builder, name)},d)`;
}

/** `object[key] = value`, on atoms. */
export function emitWrite(builder: Builder, object: Operand, key: Operand, value: Operand): void {
  if (typeof key.fact.value === 'string') {
    return emitWriteField(builder, object, key.fact.value, value);
  }
  const slow = builder.supportCall('assign', object.code, key.code, value.code);
  const guard = all(
    builder.isHot,
    is(key, 'number'),
    isNotNil(value),
    is(object, 'table'),
    `${object.code}.isPlain&&(i=${key.code}-1)>>>0===i&&i<=(a=${object.code}.array).length`,
  );
  // Vectors and other small objects are not counted where they are made, but where they are kept.
  const bytes = value.fact.kind === 'number' ? BYTES.item : BYTES.vector;
  builder.emit(`${choose(guard, `(a[i]=${value.code},meter.freshBytes+=${bytes})`, slow)};`);
}

function emitWriteField(builder: Builder, object: Operand, name: string, value: Operand): void {
  const cache = newCache(builder, name);
  const fast = `${object.code}.values[${cache}.slot]=${value.code}`;
  const slow = `setField(${object.code},${cache},${value.code},d)`;
  builder.emit(`${choose(hasCachedField(builder, object, cache), fast, slow)};`);
}

function newCache(builder: Builder, name: string): string {
  return builder.reference(new FieldCache(name, builder.site()));
}

/** Leaves the field's value in `x`. */
function hasCachedField(builder: Builder, object: Operand, cache: string): string | boolean {
  const { code } = object;
  return all(
    builder.isHot,
    is(object, 'table') !== false,
    isNotNil(object),
    `${code}.shape===${cache}.shape&&(x=${code}.values[${cache}.slot])!==undefined`,
  );
}
