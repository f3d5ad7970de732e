import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { MAX_TEXT_BYTES } from '../../disk/disk';
import { encodeText, type Encoding } from '../../engine/project/encoding';
import { folderWith, linesInOnePipe, voxlens } from '../support/cli';

const ZERO = 'local cell = Vector3int16.new(1, 2, 3)\nprint(Vector3.new(cell))\n';
const ZERO_FIXED = ZERO.replace('(cell)', '(cell.X, cell.Y, cell.Z)');
const WRAP = 'print(Vector3int16.new(40000, 0, 0))\n';
const SIZE = 'print(workspace.Terrain.Size)\n';

type Files = Parameters<typeof folderWith>[0];

function check(files: Files | string, args: string[] = [], input?: string) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const result = voxlens(folder, ['check', ...args], { input, env: { FORCE_COLOR: undefined } });
  const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
  return { ...result, folder, read, json: () => JSON.parse(result.stdout) };
}

describe('the text format', () => {
  test('frames the code on standard output, and sums up on standard error', () => {
    const { stdout, stderr, status } = check({ 'src/a.luau': 'do\n\tprint("山🌋", “hi”)\nend' });
    expect(stdout.split('\n')).toEqual([
      'src/a.luau:2:15: error syntax: Curly quotes do not make a string in Luau. Use straight ones: "…".',
      '  2 |     print("山🌋", “hi”)',
      '    |                   ^^^^',
      '  fix: Replace with straight quotes',
      '',
      '',
    ]);
    expect(stderr).toBe('1 error in 1 file. --fix mends 1.\n');
    expect(status).toBe(1);
  });

  test('has colour when asked, and shows only part of a long line', () => {
    const { stdout } = check({ 'a.luau': `t = {${'1,'.repeat(50_000)}} ${SIZE}` }, [
      '--color=always',
    ]);
    expect(stdout).toContain('\x1b[1;33mwarning terrain-size\x1b[0m');
    expect(stdout.length).toBeLessThan(1000);
  });

  test.skipIf(process.platform === 'win32')('sums up last when both streams share a pipe', () => {
    const files = [...'abcde'].map((name) => [`${name}.luau`, SIZE.repeat(1000)]);
    const lines = linesInOnePipe(folderWith(Object.fromEntries(files)), ['check', '--color=never']);
    expect(lines.at(-1)).toBe('5,000 warnings in 5 files.');
  });
});

test('JSON lists the named files alone, and hints only when asked', () => {
  const folder = folderWith({
    'Far.luau': `${SIZE}return 40000`,
    'a.luau': 'ypcall(print)\nprint(Vector3int16.new(require("./Far")))',
  });
  const { files, findings } = check(folder, ['a.luau', './a.luau', '--format', 'json']).json();
  expect(files).toBe(1);
  expect(findings).toMatchObject([
    { file: 'a.luau', line: 2, endLine: 2, rule: 'int16-overflow', severity: 'warning' },
  ]);
  expect(findings[0].fixes.at(-1)).toEqual({ title: 'Ignore int16-overflow here', safe: false });

  const hinted = check({ 'b.luau': 'ypcall(print)' }, ['--hints', '--format=json']);
  expect(hinted.json().findings).toMatchObject([{ severity: 'hint', column: 1, endColumn: 7 }]);
  expect(hinted.status).toBe(0);
});

test('SARIF has the rule, its page, an encoded URI and the fix', () => {
  const log = check({ 'my é/a#1.luau': 'print(“{0}”)' }, ['--format', 'sarif']).json();
  expect(log.version).toBe('2.1.0');
  const [{ tool, results, originalUriBaseIds, columnKind }] = log.runs;
  const region = { startLine: 1, startColumn: 7, endLine: 1, endColumn: 12 };
  const artifactLocation = { uri: 'my%20%C3%A9/a%231.luau', uriBaseId: '%SRCROOT%' };
  const replacements = [{ deletedRegion: region, insertedContent: { text: '"{0}"' } }];
  expect(results).toMatchObject([
    {
      ruleId: 'syntax',
      level: 'error',
      locations: [{ physicalLocation: { artifactLocation, region } }],
      fixes: [{ artifactChanges: [{ artifactLocation, replacements }] }],
    },
  ]);
  expect(columnKind).toBe('utf16CodeUnits');
  expect(originalUriBaseIds['%SRCROOT%'].uri).toMatch(/^file:\/\/.*\/$/);
  const { helpUri } = tool.driver.rules[results[0].ruleIndex];
  expect(fs.readFileSync(fileURLToPath(helpUri), 'utf8')).toContain('# syntax');
});

describe("users' text stays text", () => {
  const files = {
    '\x1b[2J,a:\n::error::b.luau': '-- voxlens-ignore \x1b]0;%0A\u009b\u202e{0}[a](1)',
  };

  test.each(['text', 'json', 'sarif', 'github'])('in %s', (format) => {
    const { stdout, stderr } = check(files, ['--format', format]);
    expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}|\u202e|^::error/mu);
    if (format === 'sarif') expect(stdout).toContain('{{0}}\\\\[a\\\\](1)');
    if (format === 'github') {
      expect(stdout).toMatch(
        /^::warning file=\\x1b\[2J%2Ca%3A%0A%3A%3Aerror%3A%3Ab.luau,line=1,endLine=1,col=1,endColumn=\d+,title=unused-ignore::.*%250A.*\n$/,
      );
    }
  });
});

describe('standard input', () => {
  test('stands for a file in its project', () => {
    const files = { 'src/Far.luau': 'return 40000', 'src/a.luau': '' };
    const args = ['--stdin-filename', 'src/a.luau', '--format=json'];
    const { findings } = check(files, args, 'print(Vector3int16.new(require("./Far")))').json();
    expect(findings).toMatchObject([{ file: 'src/a.luau', rule: 'int16-overflow' }]);
  });

  test('is fixed to standard output', () => {
    const { stdout, stderr, folder } = check({}, ['-', '--fix'], `\ufeff${ZERO}${SIZE}`);
    expect(stdout).toBe(`\ufeff${ZERO_FIXED}${SIZE}`);
    expect(stderr).toContain('stdin.luau:3:');
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

describe('--fix', () => {
  test('applies the safe fixes, and with --unsafe-fixes the preferred ones', () => {
    const safe = check({ 'a.luau': ZERO + WRAP + SIZE }, ['--fix']);
    expect(safe.read('a.luau')).toBe(ZERO_FIXED + WRAP + SIZE);
    expect(safe.stderr).toBe('Applied 1 fix. 2 warnings in 1 file.\n');
    const unsafe = check(safe.folder, ['--fix', '--unsafe-fixes']);
    expect(unsafe.read('a.luau')).toBe(ZERO_FIXED + WRAP.replace('40000', '32767') + SIZE);
  });

  test('finds the same and changes only its own bytes, however the file is saved', () => {
    const encodings: Encoding[] = [
      { charset: 'utf-8', hasByteOrderMark: false },
      { charset: 'utf-8', hasByteOrderMark: true },
      { charset: 'utf-16le', hasByteOrderMark: true },
      { charset: 'utf-16be', hasByteOrderMark: true },
      { charset: 'windows-1252', hasByteOrderMark: false },
    ];
    const saved = (code: string, encoding: Encoding) =>
      encodeText(`-- café €\r\n\n${code.replace('\nprint(', '\r\n\tprint("é", ')}`, encoding);
    const nameOf = (index: number) => `é ${index}.LUAU`;
    const folder = folderWith(
      Object.fromEntries(
        encodings.map((encoding, index) => [nameOf(index), saved(ZERO, encoding)]),
      ),
    );
    const { findings } = check(folder, ['--format=json']).json();
    expect(findings).toEqual(
      encodings.map((_, index) => ({
        ...findings[0],
        file: nameOf(index),
        related: expect.anything(),
      })),
    );
    expect(findings[0].line).toBe(4);

    expect(check(folder, ['--fix']).status).toBe(0);
    encodings.forEach((encoding, index) => {
      const bytes = new Uint8Array(fs.readFileSync(path.join(folder, nameOf(index))));
      expect(bytes).toEqual(saved(ZERO_FIXED, encoding));
    });
  });

  test('keeps modes and links, replaces the file whole, and leaves the others alone', () => {
    const folder = folderWith({ 'real/a.luau': ZERO, 'src/clean.luau': 'print(1)' });
    const at = (name: string) => path.join(folder, name);
    fs.chmodSync(at('real/a.luau'), 0o750);
    fs.symlinkSync(at('real/a.luau'), at('src/link.luau'));
    fs.symlinkSync(at('src'), at('src/loop'));
    const [fixed, clean] = [fs.statSync(at('real/a.luau')), fs.statSync(at('src/clean.luau'))];

    const { stderr, read } = check(folder, ['src', '--fix']);
    expect(stderr).toBe('Applied 1 fix. No findings in 2 files.\n');
    expect(read('real/a.luau')).toBe(ZERO_FIXED);
    expect(fs.lstatSync(at('src/link.luau')).isSymbolicLink()).toBe(true);
    expect(fs.statSync(at('real/a.luau')).mode).toBe(fixed.mode);
    expect(fs.statSync(at('real/a.luau')).ino).not.toBe(fixed.ino);
    expect(fs.statSync(at('src/clean.luau')).mtimeMs).toBe(clean.mtimeMs);
    expect(fs.readdirSync(at('real'))).toEqual(['a.luau']);
  });
});

describe('exit code 2', () => {
  test.each([
    [['missing.luau'], 'cannot check missing.luau: there is no such file or folder'],
    [['notes.txt'], 'it is not a .luau or .lua file'],
    [['--format', 'xml'], '--format takes text, json, sarif or github, not "xml"'],
    [['--unsafe-fixes'], 'only with --fix'],
    [['--fxi'], '--fxi'],
  ])('is for %j', (args, phrase) => {
    const { status, stdout, stderr } = check({ 'notes.txt': '' }, args);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(phrase)]);
  });

  test('is for a bad voxlens.json, under which the defaults work and nothing is fixed', () => {
    const files = { 'voxlens.json': '{\n  "ignore": "*"\n}', 'a.luau': ZERO };
    const { status, stdout, stderr, read } = check(files, ['--fix']);
    expect(stderr).toContain('voxlens: voxlens.json:2:13: Expected a list');
    expect([status, stdout, read('a.luau')]).toEqual([
      2,
      expect.stringContaining('int16-conversion'),
      ZERO,
    ]);
  });

  test('is for a broken project file, but not for packages that are not installed', () => {
    const broken = check({ 'default.project.json': '{\n"tree" }', 'a.luau': '' });
    expect([broken.status, broken.stderr]).toEqual([
      2,
      expect.stringContaining('default.project.json:2:'),
    ]);
    const bare = check({
      'default.project.json': '{ "tree": { "$path": "Packages" } }',
      'a.luau': '',
    });
    expect([bare.status, bare.stderr]).toEqual([0, expect.stringContaining('wally install')]);
  });

  test('is for a file that is not text, which is never fixed', () => {
    const bytecode = '\x06\x03\x00“a”';
    const { status, stderr, read } = check({ 'a.luau': bytecode }, ['--fix']);
    expect(stderr).toContain('cannot check a.luau: it has a zero byte, so it is not text.');
    expect([status, read('a.luau')]).toEqual([2, bytecode]);
  });

  test('is for a file over the size limit, and the others are still checked', () => {
    const folder = folderWith({ 'huge.luau': '', 'small.luau': `${SIZE}require("./huge")` });
    fs.truncateSync(path.join(folder, 'huge.luau'), MAX_TEXT_BYTES + 1);
    const { status, stderr, json } = check(folder, ['--format=json', '--fix']);
    expect(stderr).toBe(
      'voxlens: cannot check huge.luau: it is 33 MiB, and the limit is 32 MiB.\n',
    );
    expect([status, json().files, json().findings.length]).toEqual([2, 1, 1]);
  });
});

test('a named file is checked though Git ignores it, but not if voxlens.json does', () => {
  const files = {
    '.gitignore': 'a.luau',
    'voxlens.json': '{ "ignore": ["b.luau"] }',
    'a.luau': SIZE,
    'b.luau': SIZE,
  };
  const { json, stderr } = check(files, ['a.luau', 'b.luau', '--format=json']);
  expect(json()).toMatchObject({ files: 1, findings: [{ file: 'a.luau' }] });
  expect(stderr).toBe('voxlens: skipped b.luau: voxlens.json ignores it.\n');
});

test('past the limit on findings, the most severe are listed and the rest counted', () => {
  const { json, stderr } = check({ 'a.luau': SIZE.repeat(1200) + ZERO }, ['--format=json']);
  expect(json().findings).toHaveLength(1000);
  expect(json().findings.at(-1).rule).toBe('int16-conversion');
  expect(stderr).toContain('a.luau: This file has 1,201 findings.');
});
