import { describe, expect, test } from 'vitest';
import { IgnoreFixes } from '../../server/lint/ignore-fixes';
import {
  applyCheckedFix,
  expectMarked,
  lint,
  onlyFinding,
  PROJECT,
  serviceWith,
} from '../support/lint';

const WRAP = 'Vector3int16.new(40000, 0, 0)';

describe('an ignore comment', () => {
  test('after code reaches only its own line', () => {
    expectMarked(`
      print(${WRAP}) -- voxlens-ignore int16-overflow: on purpose
      print(${WRAP}) --> warning int16-overflow`);
  });

  test('on its own line reaches all of the next statement, past other comments', () => {
    expectMarked(`
      do
        -- voxlens-ignore int16-overflow

        -- Another comment.
        if x then
          print(${WRAP})
        end
        print(${WRAP}) --> warning int16-overflow
      end`);
  });

  test('within a statement reaches the next field or argument', () => {
    expectMarked(`
      print({
        -- voxlens-ignore int16-overflow
        a = ${WRAP},
        b = ${WRAP}, --> warning int16-overflow
      },
      -- voxlens-ignore int16-overflow
      ${WRAP})`);
  });

  test('for the file reaches above itself, and only the rules that it names', () => {
    expectMarked(`
      print(${WRAP}, workspace.Terrain.Size)
      print(Vector3.new(Vector3int16.new())) --> error int16-conversion
      -- voxlens-ignore-file int16-overflow, terrain-size: legacy code`);
  });

  test('is not read from a string', () => {
    expectMarked(`print("-- voxlens-ignore int16-overflow", ${WRAP}) --> warning int16-overflow`);
  });
});

describe('unused-ignore', () => {
  test.each([
    ['\t-- voxlens-ignore terrain-size\r\n\tprint(1)', '\tprint(1)'],
    ['print(1) -- voxlens-ignore terrain-size: old\nprint(2)', 'print(1)\nprint(2)'],
    ['print(1)\n-- voxlens-ignore-file terrain-size', 'print(1)\n'],
    ['local a--[[ voxlens-ignore terrain-size ]]local b', 'local a local b'],
    ['-- voxlens-ignore\nprint(1)', 'print(1)'],
    [
      `print(${WRAP}) -- voxlens-ignore terrain-size, int16-overflow, nonsense: why`,
      `print(${WRAP}) -- voxlens-ignore int16-overflow: why`,
    ],
    [
      `print(${WRAP}) -- voxlens-ignore int16-overflow wraps on purpose`,
      `print(${WRAP}) -- voxlens-ignore int16-overflow: wraps on purpose`,
    ],
  ])('mends %j', (source, fixed) => {
    expect(onlyFinding(source).fixed()).toBe(fixed);
  });

  test('offers the rule that a misspelling meant', () => {
    const finding = onlyFinding(`print(${WRAP}) -- voxlens-ignore int16-overflw`, {
      only: 'unused-ignore',
    });
    expect(finding.message).toContain('Write int16-overflow');
    expect(lint(finding.fixed('Change to'))).toEqual([]);
  });

  test('is silent while the rule is off, or the code under it does not parse', () => {
    const source = '-- voxlens-ignore terrain-size\nprint(1)\n';
    expectMarked({ 'a.luau': source, 'voxlens.json': '{ "rules": { "terrain-size": "off" } }' });
    expectMarked('-- voxlens-ignore terrain-size\nprint(workspace.) --> error syntax');
  });

  test('has no safe fix while a syntax error elsewhere may hide the finding', () => {
    const source = 'local = 1\n-- voxlens-ignore terrain-size\nprint(1)';
    expect(onlyFinding(source, { only: 'unused-ignore' }).fixes).toMatchObject([{ safe: false }]);
  });
});

describe('the offered ignore comment', () => {
  function ignoring(source: string, which: 0 | 1) {
    const { service } = serviceWith(source);
    const file = `${PROJECT}/main.luau`;
    const [finding] = service.findingsOf(file);
    const fix = new IgnoreFixes(service.analysisOf(file).chunk).of(finding)[which];
    const fixed = applyCheckedFix(source, finding, fix)['main.luau'];
    expect(lint(fixed)).toEqual([]);
    return fixed;
  }

  test.each([
    [
      `do\r\n\tprint(\r\n${WRAP})\r\nend`,
      `do\r\n\t-- voxlens-ignore int16-overflow\r\n\tprint(\r\n${WRAP})\r\nend`,
    ],
    [`a = [[\n]];b = ${WRAP}`, `a = [[\n]];\n-- voxlens-ignore int16-overflow\nb = ${WRAP}`],
    [
      `-- voxlens-ignore terrain-size: why\nprint(workspace.Terrain.Size, ${WRAP})`,
      `-- voxlens-ignore terrain-size, int16-overflow: why\nprint(workspace.Terrain.Size, ${WRAP})`,
    ],
    [
      '-- voxlens-ignore terrain-size\nprint(1)',
      '-- voxlens-ignore terrain-size, unused-ignore\nprint(1)',
    ],
  ])('goes above the statement in %j', (source, fixed) => {
    expect(ignoring(source, 0)).toBe(fixed);
  });

  test('for the file goes below --!strict', () => {
    expect(ignoring(`--!strict\nprint(${WRAP})`, 1)).toBe(
      `--!strict\n-- voxlens-ignore-file int16-overflow\nprint(${WRAP})`,
    );
  });
});
