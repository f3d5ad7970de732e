/** What every instance can do, searches and attributes aside, and the classes that only hold things. */
import { LuauError, NONE, Table } from '../../runtime';
import { castString } from './arguments';
import { defineBehaviour, type Behaviour } from './behaviour';
import { Instance } from './instance';
import { clone, destroy, rename, setParent } from './tree';

const OBJECT = defineBehaviour({
  className: 'Object',
  events: ['Changed'],
  properties: { ClassName: { get: (self) => self.className } },
  methods: {
    IsA: (self, className) => self.isA(castString(className, 1)),
    GetPropertyChangedSignal(self, property) {
      const name = castString(property, 1);
      const kind = self.instanceClass.infoOf(name)?.kind;
      if (kind === 'property' || kind === 'read-only') return self.signal(`.${name}`);
      throw new LuauError(`${name} is not a valid property name.`);
    },
  },
});

const INSTANCE = defineBehaviour({
  className: 'Instance',
  events: [
    'AncestryChanged',
    'ChildAdded',
    'ChildRemoved',
    'DescendantAdded',
    'DescendantRemoving',
    'Destroying',
  ],
  properties: {
    Name: { get: (self) => self.name, set: (self, name) => rename(self, castString(name, 1)) },
    Parent: {
      get: (self) => self.parent,
      set: (self, parent) => setParent(self, parent instanceof Instance ? parent : undefined),
      isAnnounced: true,
    },
  },
  methods: {
    Clone: (self) => clone(self),
    GetFullName: (self) => self.fullName,
    Destroy(self) {
      destroy(self);
      return NONE;
    },
    Remove(self) {
      for (const instance of self.subtree()) setParent(instance, undefined);
      return NONE;
    },
    ClearAllChildren(self) {
      for (const child of [...self.children]) if (!child.isParentLocked) destroy(child);
      return NONE;
    },
    AddTag(self, tag) {
      self.world.tagIndex.addTag(self, castString(tag, 1));
      return NONE;
    },
    RemoveTag(self, tag) {
      self.world.tagIndex.removeTag(self, castString(tag, 1));
      return NONE;
    },
    HasTag: (self, tag) => self.tags?.has(castString(tag, 1)) ?? false,
    GetTags: (self) => Table.of(self.tags ?? []),
  },
});

const INT_VALUE = defineBehaviour({
  className: 'IntValue',
  properties: {
    Value: {
      get: (self) => self.stored?.get('Value') ?? 0,
      set(self, value) {
        const number = Number(value);
        self.store('Value', Math.sign(number) * Math.round(Math.abs(number)) || 0);
      },
    },
  },
});

/** Holding properties and children is all that these do in Roblox too. */
const HOLDERS = ['Folder', 'Configuration', 'ValueBase', 'DataStoreOptions', 'DataStoreSetOptions'];

export const BASICS: readonly Behaviour[] = [
  OBJECT,
  INSTANCE,
  INT_VALUE,
  ...HOLDERS.map((className) => ({ className })),
];
