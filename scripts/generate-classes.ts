// Writes the table of Roblox's classes from @rbxts/types.  Usage: npx tsx scripts/generate-classes.ts
// engine/roblox/instances/class-table.ts describes the format, and reads it.
import fs from 'node:fs';
import ts from 'typescript';

const SOURCES = ['None', 'PluginSecurity'].map(
  (name) => `node_modules/@rbxts/types/include/generated/${name}.d.ts`,
);
const TARGET = 'engine/roblox/instances/classes.generated.ts';
const NOMINAL = '_nominal_';

/** Types that roblox-ts invents, by the Luau type that they stand for. */
const RENAMED_TYPES: Readonly<Record<string, string>> = {
  Array: 'table',
  ReadonlyArray: 'table',
  Map: 'table',
  Callback: 'function',
  ContentId: 'string',
  RBXScriptSignal: 'event',
  RBXObject: 'Object',
};

interface ClassEntry {
  readonly superclass: string;
  readonly members: Map<string, string>;
}

function main(): void {
  const interfaces = SOURCES.flatMap((file) =>
    ts
      .createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)
      .statements.filter(ts.isInterfaceDeclaration),
  );
  const services = namesListedIn(interfaces, 'Services');
  const creatable = namesListedIn(interfaces, 'CreatableInstances');
  const lines = [...readClasses(interfaces)].map(([name, { superclass, members }]) => {
    const kind = creatable.has(name) ? 'creatable' : services.has(name) ? 'service' : 'abstract';
    return `  ${name}: '${[superclass, kind, ...members.values()].join(' ')}',\n`;
  });
  const header = '// Written by scripts/generate-classes.ts from @rbxts/types (MIT). Do not edit.';
  const declaration = 'export const CLASSES: Readonly<Record<string, string>> =';
  fs.writeFileSync(TARGET, `${header}\n${declaration} {\n${lines.join('')}};\n`);
}

function namesListedIn(interfaces: ts.InterfaceDeclaration[], list: string): Set<string> {
  const lists = interfaces.filter(({ name }) => name.text === list);
  return new Set(lists.flatMap(({ members }) => members.map(nameOf)));
}

/** A class is declared once for each level of security. Plugins' members join the others. */
function readClasses(interfaces: ts.InterfaceDeclaration[]): Map<string, ClassEntry> {
  const classes = new Map<string, ClassEntry>();
  for (const { name, members, heritageClauses } of interfaces) {
    if (!members.some((member) => nameOf(member).startsWith(NOMINAL))) continue;
    const superclass = renamed(heritageClauses?.[0].types[0].expression.getText() ?? '-');
    const entry = classes.get(renamed(name.text)) ?? { superclass, members: new Map() };
    classes.set(renamed(name.text), entry);
    for (const member of members) {
      const memberName = nameOf(member);
      if (!/^[A-Za-z]\w*$/.test(memberName)) continue;
      const isNew = !entry.members.has(memberName) || ts.isSetAccessor(member);
      if (isNew) entry.members.set(memberName, memberName + describeMember(member));
    }
  }
  return classes;
}

function describeMember(member: ts.TypeElement): string {
  if (ts.isMethodSignature(member)) {
    const yields = /Tags\*\*:.*Yields/.test(member.getFullText());
    return `${yields ? '~' : '>'}${describeType(member.type)}`;
  }
  if (ts.isGetAccessor(member)) return `:${describeType(member.type)}`;
  if (ts.isSetAccessor(member)) return `=${describeType(member.parameters[0].type)}`;
  if (!ts.isPropertySignature(member)) throw new Error(`Unexpected member: ${member.getText()}`);
  const isReadOnly = member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  return `${isReadOnly ? ':' : '='}${describeType(member.type)}`;
}

function describeType(type: ts.TypeNode | undefined): string {
  if (!type) return 'any';
  if (ts.isParenthesizedTypeNode(type)) return describeType(type.type);
  if (ts.isFunctionTypeNode(type)) return 'function';
  if (ts.isTypePredicateNode(type)) return 'boolean';
  if (ts.isUnionTypeNode(type)) return describeUnion(type);
  if (ts.isTypeReferenceNode(type)) return describeReference(type);
  const text = type.getText();
  if (text === 'object' || ts.isTypeLiteralNode(type)) return 'table';
  return ['boolean', 'number', 'string', 'void'].includes(text) ? text : 'any';
}

function describeUnion({ types }: ts.UnionTypeNode): string {
  const present = types.filter(({ kind }) => kind !== ts.SyntaxKind.UndefinedKeyword);
  const described = present.length === 1 ? describeType(present[0]) : 'any';
  return present.length < types.length && described !== 'any' ? `${described}?` : described;
}

function describeReference({ typeName, typeArguments }: ts.TypeReferenceNode): string {
  const name = typeName.getText();
  const inner = typeArguments?.[0];
  if (name === 'LuaTuple' && inner && ts.isTupleTypeNode(inner)) {
    const types = inner.elements.map((item) => (ts.isNamedTupleMember(item) ? item.type : item));
    return types.map(describeType).join(',');
  }
  const isTypeParameter = name.length === 1;
  return isTypeParameter ? 'any' : renamed(name);
}

const renamed = (name: string): string => RENAMED_TYPES[name] ?? name;
const nameOf = (member: ts.TypeElement): string => member.name?.getText() ?? '';

main();
