import { checkString, LuauError, runtimeError, Table, type Value } from '../../runtime';
import type { World } from '../world';
import { Instance } from './instance';
import { refuseMember } from './members';

/** Lets scripts index instances, and returns the `Instance` global. */
export function defineInstanceType(world: World): Table {
  const { runtime } = world;
  const nameOf = (key: Value): string => {
    if (typeof key === 'string' || typeof key === 'number') return runtime.toText(key);
    throw runtimeError(`invalid argument #2 (string expected, got ${runtime.typeOf(key)})`);
  };
  runtime.defineType(Instance, {
    name: 'Instance',
    index: (self, key) => index(self, typeof key === 'string' ? key : nameOf(key)),
    assign(self, key, value) {
      const name = typeof key === 'string' ? key : nameOf(key);
      (self.instanceClass.member(name) ?? refuseMember(self, name)).set(self, value);
    },
    toText: ({ name }) => name,
    references: (self) => self.references(),
    sizeInBytes: (self) => self.byteSize,
  });

  return Table.withFields({
    new(className: Value, parent: Value) {
      const instance = createForScript(world, checkString(className, 1, 'new'));
      if (parent !== undefined) instance.instanceClass.member('Parent')?.set(instance, parent);
      return instance;
    },
    fromExisting(original: Value) {
      if (!(original instanceof Instance)) throw new LuauError('Argument 1 missing or nil');
      const copy = createForScript(world, original.className);
      copy.copyFrom(original);
      return copy;
    },
  }).freeze();
}

function index(self: Instance, name: string): Value {
  const member = self.instanceClass.member(name);
  if (member) return member.get(self);
  return (
    findChild(self, name) ?? self.world.scripts.standInFor(self, name) ?? refuseMember(self, name)
  );
}

/** A child by name, as a script asks for it. Services spring up when they are named. */
export function findChild(parent: Instance, name: string): Instance | undefined {
  const { world } = parent;
  const child = parent.childNamed(name);
  if (child) return child;
  if (parent.isA('ServiceProvider') && world.classes.named(name)?.kind === 'service') {
    return world.service(name);
  }
  world.clues.missed(parent, name);
  return undefined;
}

function createForScript(world: World, className: string): Instance {
  const instanceClass = world.classes.named(className);
  if (instanceClass?.kind !== 'creatable') {
    throw new LuauError(`Unable to create an Instance of type "${className}"`);
  }
  if (instanceClass.isDecoration) world.report.notSimulated(className);
  const instance = world.create(className);
  instance.madeAt = world.runtime.location();
  return instance;
}
