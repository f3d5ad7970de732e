/** What the definitions of all datatypes have in common. */
import {
  LuauError,
  Table,
  toNumber,
  type LuauFunction,
  type Runtime,
  type UserdataType,
  type Value,
} from '../../runtime';
import type { Class } from '../../runtime/userdata';

export interface Datatype<T> extends UserdataType<T> {
  /** The members of the global of the same name, such as `new`. */
  readonly statics?: Readonly<Record<string, LuauFunction | Value>>;
  /** The properties that a script may assign. */
  readonly setters?: Readonly<Record<string, (self: T, value: Value) => void>>;
  /** Old scripts write `size.x`, `cframe.lookVector` and `a:lerp(b, t)`. */
  readonly hasLowerCaseMembers?: boolean;
}

export function defineDatatype<T extends object>(
  runtime: Runtime,
  type: Class<T>,
  datatype: Datatype<T>,
): void {
  const { name, statics, hasLowerCaseMembers } = datatype;
  const spell = <M>(members: Readonly<Record<string, M>> = {}): Record<string, M> =>
    hasLowerCaseMembers ? { ...lowerCased(members), ...members } : members;
  const properties = spell(datatype.properties);
  const setters = new Map<Value, (self: T, value: Value) => void>(
    Object.entries(datatype.setters ?? {}),
  );

  function assign(self: T, key: Value, value: Value): void {
    const set = setters.get(key);
    if (set) return set(self, value);
    const member = runtime.toText(key);
    throw new LuauError(
      Object.hasOwn(properties, member)
        ? `${member} member of ${name} is read-only and cannot be assigned to`
        : `${member} is not a valid member of ${name}`,
    );
  }

  runtime.defineType(type, { assign, ...datatype, properties, methods: spell(datatype.methods) });
  if (statics) runtime.globals.set(name, Table.withFields(statics).freeze());
}

/** The keys of a class whose values scripts can hold. */
type FieldOf<T> = { [K in keyof T]: T[K] extends Value ? K : never }[keyof T] & string;

/**
 * Defines a plain value. Each field is a property under its capitalised name. Two values are equal
 * when their fields are, and print as their fields.
 */
export function defineRecord<T extends object>(
  runtime: Runtime,
  type: Class<T>,
  fields: readonly FieldOf<T>[],
  datatype: Datatype<T>,
): void {
  // FieldOf admits only the keys of values, which the compiler cannot follow.
  const read = (self: T, field: FieldOf<T>): Value => self[field] as Value;
  const valuesOf = (self: T): Value[] => fields.map((field) => read(self, field));
  const getters = fields.map((field) => [
    field[0].toUpperCase() + field.slice(1),
    (self: T) => read(self, field),
  ]);
  defineDatatype(runtime, type, {
    equals: (a, b) => fields.every((field) => runtime.equals(read(a, field), read(b, field))),
    toText: (self) => textOf(runtime, valuesOf(self), ', '),
    references: valuesOf,
    ...datatype,
    properties: { ...Object.fromEntries(getters), ...datatype.properties },
  });
}

export function textOf(runtime: Runtime, values: readonly Value[], separator: string): string {
  return values.map((value) => runtime.toText(value)).join(separator);
}

/** How most constructors read a number: what is missing, or is no number, is 0. */
export function numberOrZero(value: Value): number {
  return typeof value === 'number' ? value : (toNumber(value) ?? 0);
}

function lowerCased<M>(members: Readonly<Record<string, M>>): Record<string, M> {
  const entries = Object.entries(members);
  return Object.fromEntries(
    entries.map(([key, one]) => [key[0].toLowerCase() + key.slice(1), one]),
  );
}
