// Runs test/cases through the built command line.
//   check/  `--> severity rule "text"` marks each line on which a finding starts.
//   fix/    After `--fix --unsafe-fixes` the file is clean, has its comments, and prints NAME.out.
//   run/, bench/   The file, or the folder's main.server.luau, prints NAME.out.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, voxlens } from '../support/cli';
import { ROOT } from '../support/dist';

const MARKER = /--> (error|warning|info) ([a-z0-9-]+)(?: "(.*)")?\s*$/;
const read = (...names) => fs.readFileSync(path.join(...names), 'utf8');

function casesOf(kind) {
  const home = path.join(ROOT, 'test/cases', kind);
  const names = fs.readdirSync(home).filter((name) => !name.endsWith('.out'));
  return names.map((name) => {
    const isFolder = !name.endsWith('.luau');
    const base = isFolder ? path.join(home, name) : home;
    const paths = isFolder ? fs.readdirSync(base, { recursive: true }) : [name];
    const files = paths
      .filter((file) => fs.statSync(path.join(base, file)).isFile())
      .map((file) => [file, read(base, file)]);
    const output = () => read(home, name.replace(/(\.luau)?$/, '.out'));
    return {
      name,
      files: Object.fromEntries(files),
      entry: isFolder ? 'main.server.luau' : name,
      output,
    };
  });
}

const findingsIn = (folder) =>
  JSON.parse(voxlens(folder, ['check', '.', '--format', 'json']).stdout).findings;

describe('check', () => {
  test.each(casesOf('check'))('$name', ({ files }) => {
    const marked = Object.entries(files).flatMap(([file, text]) =>
      text.split('\n').flatMap((line, index) => {
        const [, severity, rule, phrase = ''] = MARKER.exec(line) ?? [];
        return rule
          ? [{ file, line: index + 1, severity, rule, message: expect.stringContaining(phrase) }]
          : [];
      }),
    );
    const inOrder = (list) =>
      list.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
    const found = findingsIn(folderWith(files)).map((finding) => ({
      ...finding,
      message: finding.message.replaceAll('−', '-'),
    }));
    expect(inOrder(found)).toMatchObject(inOrder(marked));
  });
});

describe('fix', () => {
  test.each(casesOf('fix'))('$name', ({ files, entry, output }) => {
    const folder = folderWith(files);
    voxlens(folder, ['check', '.', '--fix', '--unsafe-fixes']);
    const commentsOf = (text) => text.match(/--.*/g) ?? [];
    expect(commentsOf(read(folder, entry))).toEqual(commentsOf(files[entry]));
    expect(findingsIn(folder)).toEqual([]);
    expect(voxlens(folder, ['run', entry])).toMatchObject({ status: 0, stdout: output() });
  });
});

describe.each(['run', 'bench'])('%s', (kind) => {
  test.each(casesOf(kind))('$name', ({ files, entry, output }) => {
    expect(voxlens(folderWith(files), ['run', entry])).toMatchObject({
      status: 0,
      stdout: output(),
    });
  });
});
