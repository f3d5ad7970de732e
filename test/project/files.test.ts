import fc from 'fast-check';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { disk, MAX_TEXT_BYTES } from '../../disk/disk';
import { decodeText, encodeText } from '../../engine/project/encoding';
import { loadProject } from '../../engine/project/load';
import { folderOf, fromNativePath, relativePath, resolvePath } from '../../engine/project/paths';
import { nodesFrom } from '../../engine/project/tree';
import { folderWith } from '../support/cli';

const TEXT = 'print("é€")';

test.each([
  ['utf-8', Buffer.from(TEXT)],
  ['utf-8', Buffer.from(`\ufeff${TEXT}`)],
  ['utf-16le', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['utf-16le', Buffer.from(TEXT, 'utf16le')],
  ['utf-16be', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['windows-1252', Buffer.from('print("\xe9\x80")', 'latin1')],
])('%s reads as the same text (%#)', (charset, bytes) => {
  expect(decodeText(bytes)).toMatchObject({ text: TEXT, encoding: { charset } });
});

test('any bytes decode and encode back to themselves', () => {
  const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const property = fc.property(mark, fc.uint8Array(), (head, body) => {
    const bytes = Uint8Array.from([...head, ...body]);
    const { text, encoding } = decodeText(bytes);
    expect(encodeText(text, encoding)).toEqual(bytes);
  });
  fc.assert(property, { numRuns: 500 });
});

test('paths keep their drive or share', () => {
  expect(fromNativePath('C:\\Games\\é a.luau')).toBe('c:/Games/é a.luau');
  expect(resolvePath('c:/a', '..\\..\\b')).toBe('c:/b');
  expect(resolvePath('//server/share', './a/')).toBe('//server/share/a');
  expect(folderOf('c:/a')).toBe('c:/');
  expect(relativePath('/a/b', '/a/bc/d')).toBe('../bc/d');
  expect(relativePath('c:/a', 'd:/a')).toBe('d:/a');
});

test('links that lead in circles are followed once', () => {
  const folder = folderWith({ 'a/A.luau': '', 'b/B.luau': '' });
  fs.symlinkSync('../b', `${folder}/a/toB`);
  fs.symlinkSync('../a', `${folder}/b/toA`);
  fs.symlinkSync('..', `${folder}/a/up`);
  fs.symlinkSync('self', `${folder}/self`);
  const files = nodesFrom(loadProject(disk, folder).tree).flatMap(({ file }) =>
    file ? relativePath(folder, file) : [],
  );
  expect(files.sort()).toEqual(['a/A.luau', 'a/toB/B.luau', 'b/B.luau', 'b/toA/A.luau']);
});

test('a file past the limit is refused by its size', () => {
  const file = `${folderWith({ 'big.luau': '' })}/big.luau`;
  fs.truncateSync(file, MAX_TEXT_BYTES + 1);
  expect(() => disk.readText(file)).toThrow('it is 33 MiB, and the limit is 32 MiB');
});
