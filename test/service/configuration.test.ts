import { describe, expect, test } from 'vitest';
import { LineMap } from '../../engine/syntax/lines';
import { expectMarked, PROJECT, serviceWith, type Sources } from '../support/lint';

const SIZE = 'print(workspace.Terrain.Size)';

describe('rule levels', () => {
  test('come from the nearest voxlens.json, which may have comments and trailing commas', () => {
    expectMarked({
      'voxlens.json': '// Ours.\n{ "rules": { "terrain-size": "error", }, }',
      'src/a.luau': `${SIZE} --> error terrain-size`,
      'old/voxlens.json': '{ "rules": { "terrain-size": "off" } }',
      'old/b.luau': SIZE,
      'plain/voxlens.json': '',
      'plain/c.luau': `${SIZE} --> warning terrain-size`,
    });
  });

  test("can be set for each of a rule's own levels", () => {
    expectMarked({
      'voxlens.json': '{ "rules": { "unaligned-region": { "warning": "error", "info": "off" } } }',
      'a.luau': `return function(low, high)
        workspace.Terrain:ReadVoxels(Region3.new(low, high), 4)
        workspace.Terrain:ReadVoxels(Region3.new(Vector3.zero, Vector3.one * 6), 4) --> error unaligned-region
      end`,
    });
  });
});

describe('a bad voxlens.json', () => {
  test.each([
    ['{\n"rules": {\n"terrain-size" "off" } }', 3, 'not valid JSON (colon expected)'],
    ['{\n"rules": { "terain-size": "off" } }', 2, 'The nearest is "terrain-size"'],
    ['{ "rules": {\n"terrain-size": "warn" } }', 2, '"warn" is not a known level'],
    ['{ "rules": { "terrain-size": {\n"loud": "off" } } }', 2, '"loud" is not a known level'],
    ['{\n\n"rule": {} }', 3, '"rule" is not a known key'],
    ['{ "ignore":\n"*.luau" }', 2, 'Expected a list'],
    ['{ "ignore": [\n4] }', 2, 'Expected a pattern'],
    ['[]', 1, 'Expected an object'],
    ['['.repeat(100_000), 1, 'nested too deeply'],
  ])('names its line and leaves the defaults working (%#)', (text, line, phrase) => {
    const files = { 'voxlens.json': text, 'a.luau': `${SIZE} --> warning terrain-size` };
    expectMarked(files);
    const problems = serviceWith(files).service.configurations.in(PROJECT)?.problems ?? [];
    expect(
      problems.map(({ start, message }) => [new LineMap(text).lineOf(start), message]),
    ).toEqual([[line, expect.stringContaining(phrase)]]);
  });
});

describe('a search', () => {
  function found(settings: Sources & object, scripts: string[], folder = '') {
    const files = { ...settings, ...Object.fromEntries(scripts.map((name) => [name, ''])) };
    const paths = serviceWith(files).service.scripts.scriptsIn(PROJECT + folder);
    return Array.from(paths, (path) => path.slice(PROJECT.length + 1));
  }

  test('takes both extensions in any case, but no package, definition or other file', () => {
    const scripts = [
      'A.LUAU',
      'b.lua',
      'c.txt',
      'd.d.luau',
      'Packages/_Index/e.lua',
      'node_modules/f.lua',
    ];
    expect(found({}, scripts)).toEqual(['A.LUAU', 'b.lua']);
  });

  test('follows .gitignore as Git does', () => {
    const gitignores = {
      '.gitignore': '/out/\r\n*.gen.luau\r\n',
      'src/.gitignore': '!kept.gen.luau',
      'repository/.git/HEAD': '',
    };
    const scripts = [
      'out/a.luau',
      'repository/b.gen.luau',
      'src/c.gen.luau',
      'src/kept.gen.luau',
      'src/out/d.luau',
    ];
    expect(found(gitignores, scripts)).toEqual([
      'repository/b.gen.luau',
      'src/kept.gen.luau',
      'src/out/d.luau',
    ]);
  });

  test('enters the folder that it is given, even an ignored one', () => {
    expect(found({ '.gitignore': 'out' }, ['out/deep/a.luau'], '/out')).toEqual([
      'out/deep/a.luau',
    ]);
  });

  test('skips what voxlens.json ignores, which is still read when required', () => {
    expectMarked({
      'voxlens.json': '{ "ignore": ["vendor/"] }',
      'vendor/Far.luau': `${SIZE}\nreturn 40000`,
      'a.luau': 'print(Vector3int16.new(require("./vendor/Far"))) --> warning int16-overflow',
    });
  });
});
