/** Turns what the table and the behaviours say of a member into what a script can do with it. */
import { LuauError, type LuauFunction, type Results, type Value } from '../../runtime';
import type { Accessor, Method } from './behaviour';
import type { MemberInfo } from './class-table';
import { coerceProperty } from './coerce';
import { defaultOf, emptyValueOf } from './defaults';
import { Instance } from './instance';

export interface Member {
  get(self: Instance): Value;
  set(self: Instance, value: Value): void;
}

interface MemberSource {
  readonly name: string;
  /** The class that declares it. */
  readonly className: string;
  readonly info: MemberInfo | undefined;
  readonly accessor: Accessor<Instance> | undefined;
  readonly method: Method<Instance> | undefined;
}

export function createMember(source: MemberSource): Member {
  const { name, info, accessor, method } = source;
  if (accessor) return property(source, accessor);
  if (method) return methodMember(source, method);
  switch (info?.kind) {
    case 'event':
      return { get: (self) => self.signal(name), set: (self) => refuseMember(self, name) };
    case 'method':
    case 'yielding':
      return methodMember(source, (self) => pretend(self, info));
    default:
      return property(source, storedAccessor(name, info));
  }
}

export function refuseMember(self: Instance, name: string): never {
  throw new LuauError(`${name} is not a valid member of ${self.className} "${self.fullName}"`);
}

function property({ name, info }: MemberSource, accessor: Accessor<Instance>): Member {
  const { get, set } = accessor;
  return {
    get,
    set(self, given) {
      if (!set) throw new LuauError(`Unable to assign property ${name}. Property is read only`);
      const value = coerceProperty(self.world, name, info?.types[0] ?? 'any', given);
      if (!self.signals || accessor.isAnnounced) return set(self, value);
      const old = get(self);
      set(self, value);
      if (!self.world.runtime.equals(old, get(self))) self.changed(name);
    },
  };
}

function storedAccessor(name: string, info: MemberInfo | undefined): Accessor<Instance> {
  const get = (self: Instance): Value =>
    self.stored?.has(name) ? self.stored.get(name) : defaultOf(self, name, info?.types[0] ?? 'any');
  if (info?.kind === 'read-only') return { get };
  return {
    get,
    set(self, value) {
      if (self.instanceClass.isDecoration) self.world.report.notSimulated(self.className);
      self.store(name, value);
    },
  };
}

function methodMember({ name, className }: MemberSource, method: Method<Instance>): Member {
  const checked: LuauFunction = (self, ...args) => {
    if (self instanceof Instance && self.isA(className)) return method(self, ...args);
    throw new LuauError(`Expected ':' not '.' calling member function ${name}`);
  };
  return { get: () => checked, set: (self) => refuseMember(self, name) };
}

/** A method with no behaviour does nothing, and returns empty values of the right types. */
function pretend(self: Instance, { name, kind, types }: MemberInfo): Results {
  const { report, runtime, scheduler } = self.world;
  report.notSimulated(`${self.className}:${name}`);
  const results = types.map((type) => emptyValueOf(self, type));
  return kind === 'yielding' && runtime.canYield() ? scheduler.sleep(0, () => results) : results;
}
