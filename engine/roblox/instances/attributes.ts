import { LuauError, NONE, Table, type Value } from '../../runtime';
import { castString } from './arguments';
import { defineBehaviour } from './behaviour';
import type { Instance } from './instance';

const MAX_NAME_BYTES = 100;

const ATTRIBUTE_TYPES = new Set(
  (
    'nil boolean number string BrickColor CFrame Color3 ColorSequence EnumItem Font Instance ' +
    'NumberRange NumberSequence Rect TweenInfo UDim UDim2 Vector2 Vector3'
  ).split(' '),
);

export const ATTRIBUTES = defineBehaviour({
  className: 'Instance',
  events: ['AttributeChanged'],
  methods: {
    GetAttribute: (self, name) => self.attributes?.get(castString(name, 1)),
    GetAttributeChangedSignal: (self, name) => self.signal(`@${castString(name, 1)}`),
    GetAttributes(self) {
      const table = new Table();
      for (const [name, value] of self.attributes ?? []) table.set(name, value);
      return table;
    },
    SetAttribute(self, name, value) {
      setAttribute(self, castString(name, 1), value);
      return NONE;
    },
  },
});

function setAttribute(self: Instance, name: string, value: Value): void {
  const { runtime } = self.world;
  if (name.length > MAX_NAME_BYTES) throw new LuauError('Attribute name is too long');
  if (!/^[\w./-]+$/.test(name)) {
    throw new LuauError(`Attribute name "${name}" contains an illegal character`);
  }
  const type = runtime.typeOf(value);
  if (!ATTRIBUTE_TYPES.has(type)) {
    const tableKind = value instanceof Table && (value.array.length > 0 ? 'Array' : 'Dictionary');
    throw new LuauError(`${tableKind || type} is not a supported attribute type`);
  }

  self.attributes ??= new Map();
  if (runtime.equals(self.attributes.get(name), value)) return;
  if (value === undefined) self.attributes.delete(name);
  else self.attributes.set(name, value);
  runtime.allocate(100);
  self.fire(`@${name}`);
  self.fire('AttributeChanged', name);
}
