import { LuauError } from './errors';
import type { LuauFunction, Results, Value } from './values';

export type Class<T> = abstract new (...args: never[]) => T;

export type ArithmeticEvent = 'add' | 'sub' | 'mul' | 'div' | 'idiv' | 'mod' | 'pow';

/**
 * What scripts see of a class, which itself needs to know nothing of the runtime.
 * `properties` and `methods` are cached where they are used, so they are the fast way.
 */
export interface UserdataType<T> {
  /** What `typeof` gives. */
  readonly name: string;
  readonly properties?: Readonly<Record<string, (self: T) => Value>>;
  /** The runtime checks `self`, so a call with `.` for `:` fails as in Roblox. */
  readonly methods?: Readonly<Record<string, (self: T, ...args: Value[]) => Results>>;
  /** Reads any other key, for `a.b` and `a:b()`. Without it: `b is not a valid member of A`. */
  index?(self: T, key: Value): Value;
  /** Promises that `index` always gives the same for one object and key, so it can be cached. */
  readonly hasConstantMembers?: boolean;
  /** Without it: `b cannot be assigned to`. */
  assign?(self: T, key: Value, value: Value): void;
  /**
   * Either operand may be the `T`; `unm` gets it twice. The left operand's type is asked first.
   * Giving `undefined` declines, and if both do the error is `attempt to perform arithmetic …`.
   */
  readonly operators?: Partial<
    Readonly<Record<ArithmeticEvent | 'unm', (left: Value, right: Value) => Value>>
  >;
  /** Asked only of two different objects of this type. Without it they are unequal. */
  equals?(left: T, right: T): boolean;
  /** What `tostring` gives, as a byte string. Without it, the type's name. */
  toText?(self: T): string;
  /** For the memory count: the values that the object keeps alive. */
  references?(self: T): Iterable<Value>;
  /** For the memory count: the object's own size, if far above a hundred bytes. */
  sizeInBytes?(self: T): number;
}

/** A type with its members in maps, where a script's string finds nothing inherited. */
export class DefinedType {
  readonly properties: ReadonlyMap<Value, (self: object) => Value>;
  /** For `a:b()`, where `self` is sure to be right. */
  readonly methods = new Map<Value, LuauFunction>();
  /** For `a.b`, which may be called with anything. */
  readonly checkedMethods = new Map<Value, LuauFunction>();

  constructor(
    type: Class<object>,
    readonly definition: UserdataType<object>,
  ) {
    this.properties = new Map(Object.entries(definition.properties ?? {}));
    for (const [name, method] of Object.entries(definition.methods ?? {})) {
      this.methods.set(name, method as LuauFunction);
      this.checkedMethods.set(name, (self, ...args) => {
        if (self instanceof type) return method(self, ...args);
        throw new LuauError(`Expected ':' not '.' calling member function ${name}`);
      });
    }
  }
}

/** One run's userdata types. A subclass has its base's type unless it is given its own. */
export class UserdataTypes {
  private readonly byClass = new Map<unknown, DefinedType>();

  define<T extends object>(type: Class<T>, definition: UserdataType<T>): void {
    // The definition is only ever handed instances of `type`.
    this.byClass.set(type, new DefinedType(type, definition as UserdataType<object>));
  }

  of(value: object): DefinedType | undefined {
    return this.byClass.get(value.constructor) ?? this.inherited(value);
  }

  private inherited(value: object): DefinedType | undefined {
    let base: unknown = value.constructor;
    while (base !== null && !this.byClass.has(base)) base = Object.getPrototypeOf(base);
    const type = this.byClass.get(base);
    if (type) this.byClass.set(value.constructor, type);
    return type;
  }
}
