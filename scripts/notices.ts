import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './programs';

/** Packages whose data ships in tables that we generate, and so is in no bundle's inputs. */
const DATA_SOURCES = ['node_modules/@rbxts/types'];

const BRICK_COLOR_NOTICE = `The numbers, names and colours of BrickColors

They are taken from Roblox/creator-docs (https://github.com/Roblox/creator-docs), by Roblox
Corporation, under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/), and rearranged.`;

/** The licence of each package that the bundled files come from, and of the Luau grammar. */
export function thirdPartyNotices(bundledFiles: readonly string[]): string {
  const folders = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set([...folders, ...DATA_SOURCES])].sort().map(packageNotice);
  const heading = 'voxlens includes the following work of others.';
  return `${[heading, ...notices, grammarNotice(), BRICK_COLOR_NOTICE].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}

function packageNotice(folder: string): string {
  const read = (name: string): string =>
    fs.readFileSync(path.resolve(ROOT, folder, name), 'utf8').trim();
  const { name, version, license }: Record<string, string> = JSON.parse(read('package.json'));
  const files = fs
    .readdirSync(path.resolve(ROOT, folder))
    .filter((file) => /^licen[cs]e/i.test(file));
  return [`${name} ${version} (${license})`, ...files.map(read)].join('\n\n');
}

function grammarNotice(): string {
  const all = fs.readFileSync(path.join(ROOT, 'node_modules/tm-grammars/NOTICE'), 'utf8');
  const notice = all.split(/^=+$/m).find((section) => /^Files:.*\bluau\.json/m.test(section));
  if (!notice) throw new Error('tm-grammars has no notice for luau.json');
  return `The Luau grammar, from tm-grammars\n\n${notice.trim()}`;
}
