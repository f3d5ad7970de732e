/**
 * Every Enum. Each is one string in the generated table, decoded at its first use. A word is an item:
 * `Name=5`, or `Name` for one more than the item before, or `Old>Name` for an old name.
 */
import { materialNamed } from '../../datatypes/materials';
import {
  LuauError,
  Table,
  checkNumber,
  checkString,
  type Runtime,
  type Value,
} from '../../runtime';
import { defineDatatype } from './define';
import { ENUMS } from './enums.generated';

/** There is one object for each item, which all runs share. */
export class EnumItem {
  /** Of a terrain material, its index in `MATERIALS`. Of any other item, -1. */
  readonly materialIndex: number;

  constructor(
    readonly enumType: EnumType,
    readonly name: string,
    readonly value: number,
  ) {
    const material = enumType.name === 'Material' ? materialNamed(name) : undefined;
    this.materialIndex = material?.index ?? -1;
  }
}

class EnumType {
  readonly items: EnumItem[] = [];
  private readonly byNameOrValue = new Map<Value, EnumItem | undefined>();

  constructor(readonly name: string) {
    let value = -1;
    for (const [, itemName, sign, rest] of ENUMS[name].matchAll(/(\w+)([=>]?)(\w*)/g)) {
      if (sign === '>') {
        this.byNameOrValue.set(itemName, this.find(rest));
        continue;
      }
      value = sign === '=' ? Number(rest) : value + 1;
      const item = new EnumItem(this, itemName, value);
      this.items.push(item);
      this.byNameOrValue.set(itemName, item).set(value, item);
    }
  }

  find(nameOrValue: Value): EnumItem | undefined {
    return this.byNameOrValue.get(nameOrValue);
  }
}

/** The global `Enum`. */
class Enums {
  private readonly decoded = new Map<string, EnumType>();

  find(name: string): EnumType | undefined {
    let type = this.decoded.get(name);
    if (!type && Object.hasOwn(ENUMS, name)) this.decoded.set(name, (type = new EnumType(name)));
    return type;
  }
}

const enums = new Enums();

export function enumNamed(name: string): EnumType | undefined {
  return enums.find(name);
}

/** The item that a script means by an item, a name or a value. */
export function toEnumItem(enumName: string, value: Value): EnumItem | undefined {
  if (value instanceof EnumItem) return value.enumType.name === enumName ? value : undefined;
  return enums.find(enumName)?.find(value);
}

/** An item that is known to exist. */
export function enumItem(enumName: string, nameOrValue: string | number): EnumItem {
  const item = toEnumItem(enumName, nameOrValue);
  if (!item) throw new Error(`Enum.${enumName} has no item ${nameOrValue}`);
  return item;
}

export function installEnums(runtime: Runtime): void {
  function missing(key: Value, owner: string): never {
    throw new LuauError(`${runtime.toText(key)} is not a valid member of "${owner}"`);
  }
  const fullNameOf = (item: EnumItem): string => `Enum.${item.enumType.name}.${item.name}`;

  defineDatatype(runtime, Enums, {
    name: 'Enums',
    hasConstantMembers: true,
    methods: { GetEnums: () => new Table(Object.keys(ENUMS).map(enumNamed)) },
    index: (_, key) => (typeof key === 'string' && enumNamed(key)) || missing(key, 'Enum'),
  });
  defineDatatype(runtime, EnumType, {
    name: 'Enum',
    hasConstantMembers: true,
    methods: {
      GetEnumItems: (type) => Table.of(type.items),
      FromName: (type, name) => type.find(checkString(name, 2, 'FromName')),
      FromValue: (type, value) => type.find(checkNumber(value, 2, 'FromValue')),
    },
    index: (type, key) =>
      (typeof key === 'string' && type.find(key)) || missing(key, `Enum.${type.name}`),
    toText: (type) => type.name,
  });
  defineDatatype(runtime, EnumItem, {
    name: 'EnumItem',
    hasLowerCaseMembers: true,
    properties: {
      Name: (item) => item.name,
      Value: (item) => item.value,
      EnumType: (item) => item.enumType,
    },
    methods: { IsA: (item, name) => item.enumType.name === checkString(name, 2, 'IsA') },
    index: (item, key) => missing(key, fullNameOf(item)),
    toText: fullNameOf,
  });
  runtime.globals.set('Enum', enums);
}
