// Writes the table of Roblox's enums from @rbxts/types.  Usage: npx tsx scripts/generate-enums.ts
// engine/roblox/datatypes/enums.ts describes the format, and reads it.
import fs from 'node:fs';

const SOURCE = 'node_modules/@rbxts/types/include/generated/enums.d.ts';
const TARGET = 'engine/roblox/datatypes/enums.generated.ts';

const ITEM = /Name: "(\w+)";\s+Value: (\d+);/g;
const CONSTANT = /export const (\w+): (\w+);/g;

function main(): void {
  const declarations = fs.readFileSync(SOURCE, 'utf8').replace(/\/\*\*.*?\*\//gs, '');
  const lines = declarations
    .split('export namespace ')
    .slice(1)
    .map((body) => `  ${body.slice(0, body.indexOf(' '))}: '${encodeItems(body)}',\n`);
  const header = '// Written by scripts/generate-enums.ts from @rbxts/types (MIT). Do not edit.';
  const opening = 'export const ENUMS: Readonly<Record<string, string>> = {';
  fs.writeFileSync(TARGET, `${header}\n${opening}\n${lines.join('')}};\n`);
}

function encodeItems(body: string): string {
  let expectedValue = 0;
  const items = Array.from(body.matchAll(ITEM), ([, name, value]) => {
    const word = Number(value) === expectedValue ? name : `${name}=${value}`;
    expectedValue = Number(value) + 1;
    return word;
  });
  const aliases = [...body.matchAll(CONSTANT)]
    .filter(([, name, item]) => name !== item)
    .map(([, name, item]) => `${name}>${item}`);
  return [...items, ...aliases].join(' ');
}

main();
