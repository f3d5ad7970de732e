import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isScriptFile } from '../../engine/project/file-names';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import type { Span } from '../../engine/syntax/ast';
import { activeCallAt } from '../../server/help/active-call';
import { completionsAt } from '../../server/help/completion';
import { hoverAt } from '../../server/help/hover';
import { previewLensesOf } from '../../server/help/preview-lenses';
import { sizeHintsIn } from '../../server/help/regions';
import type { Finding } from '../../server/lint/finding';
import { RULES } from '../../server/rules';
import { LanguageService } from '../../server/service';
import { onlyFinding, PROJECT, serviceWith } from '../support/lint';
import { filesIn, FIXTURES } from './fixtures';

const at = (name: string) => `${PROJECT}/${name}`;

test('a rule that throws is logged, and costs only that rule', () => {
  const faults: string[] = [];
  const broken = { ...RULES[0], id: 'broken', check: () => expect.fail('a bug') };
  const text = '-- voxlens-ignore-file broken\nprint(workspace.Terrain.Size)';
  const service = new LanguageService(new MemoryFileSystem({ '/a.luau': text }), {
    rules: [broken, ...RULES],
    logFault: (message) => faults.push(message),
  });
  expect(service.findingsOf('/a.luau').map(({ rule }) => rule)).toEqual(['terrain-size']);
  expect(faults).toEqual([expect.stringMatching(/rule broken failed on \/a\.luau.*a bug/)]);
});

test.each([
  ['print(“hi”)', 'Curly quotes', 'print("hi")'],
  ['local\u00a0a = 1', 'no-break space', 'local a = 1'],
  ['print(1 != 2)', "'~='", 'print(1 ~= 2)'],
])('the syntax error in %j is named, and has a safe fix', (source, phrase, fixed) => {
  const finding = onlyFinding(source);
  expect(finding.message).toContain(phrase);
  expect(finding.fixes[0].safe).toBe(true);
  expect(finding.fixed()).toBe(fixed);
});

describe('after a change', () => {
  function checkedProject() {
    const { service, disk } = serviceWith({
      'Far.luau': 'return 4',
      'user.luau': 'print(Vector3int16.new(require("./Far")))',
      'other.luau': 'print(workspace.Terrain.Size)',
      'elsewhere/default.project.json': '{ "tree": { "$path": "src" } }',
      'elsewhere/src/a.luau': 'print(workspace.Terrain.Size)',
    });
    const scripts = [...service.scripts.scriptsIn(PROJECT)];
    const before = new Map(scripts.map((file) => [file, service.findingsOf(file)]));
    const checkedAgain = () =>
      scripts.filter((file) => service.findingsOf(file) !== before.get(file));
    return { service, disk, checkedAgain };
  }

  test('only the edited file and what depends on it are checked again', () => {
    const { service, checkedAgain } = checkedProject();
    const changed = [at('Far.luau'), at('user.luau')];
    expect(service.setUnsavedText(at('Far.luau'), 'return 40000')).toEqual(changed);
    expect(checkedAgain()).toEqual(changed);
    expect(service.findingsOf(at('user.luau'))).toMatchObject([{ rule: 'int16-overflow' }]);
  });

  test('a file that is no part of any tree costs nothing', () => {
    const { service, disk, checkedAgain } = checkedProject();
    disk.write(at('picture.png'), '');
    service.notice(at('picture.png'));
    expect(checkedAgain()).toEqual([]);
  });

  test('a new script reloads its own project, and no other', () => {
    const { service, disk, checkedAgain } = checkedProject();
    disk.write(at('new.luau'), '');
    expect(service.notice(at('new.luau'))).toBe('everything');
    expect(checkedAgain()).toEqual([at('Far.luau'), at('other.luau'), at('user.luau')]);
  });
});

test.each(FIXTURES.filter(({ files }) => Object.keys(files).length > 1))(
  'after any edits of $name, what is shown is what a fresh check finds',
  ({ files }) => {
    const scripts = Object.keys(files).filter(isScriptFile);
    const edit = fc.record({
      name: fc.constantFrom(...scripts),
      line: fc.nat(),
      change: fc.constantFrom('remove', 'indent', 'restore'),
    });
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const texts = { ...files };
        const { service } = serviceWith(files);
        const shown = new Map(scripts.map((name) => [at(name), service.findingsOf(at(name))]));
        for (const { name, line, change } of edits) {
          const lines = texts[name].split('\n');
          const index = line % lines.length;
          lines[index] = change === 'indent' ? ` ${lines[index]}` : '';
          texts[name] = change === 'restore' ? files[name] : lines.join('\n');
          for (const file of service.setUnsavedText(at(name), texts[name])) {
            shown.set(file, service.findingsOf(file));
          }
        }
        const fresh = serviceWith(texts).service;
        for (const [file, findings] of shown) {
          expect(findings.map(asShown)).toEqual(fresh.findingsOf(file).map(asShown));
        }
      }),
      { numRuns: 25 },
    );
  },
);

/** A span may be a whole node, of which only the offsets count. */
function asShown(finding: Finding) {
  const spanOnly = (key: string, value: Span) =>
    key === 'span' ? [value.start, value.end] : value;
  return JSON.parse(JSON.stringify(finding, spanOnly));
}

const examples = filesIn('examples');

test.each(Object.keys(examples).filter(isScriptFile))('%s can be typed from its start', (name) => {
  const { service } = serviceWith(examples);
  const text = examples[name];
  // Short files are always typed key by key. EVERY_PREFIX=1 does the same for the long ones.
  const stride = process.env.EVERY_PREFIX ? 1 : Math.ceil(text.length / 500);
  for (let end = (fc.readConfigureGlobal().seed ?? 0) % stride; end <= text.length; end += stride) {
    service.setUnsavedText(at(name), text.slice(0, end));
    const spans = service.findingsOf(at(name)).map(({ span }) => span);
    expect(spans.filter((span) => span.start > span.end || span.end > end)).toEqual([]);
    const file = service.analysisOf(at(name));
    completionsAt(file, end);
    activeCallAt(file, end);
    hoverAt(file, end - 1, { hasSignatures: true });
    sizeHintsIn(file, { start: 0, end });
    previewLensesOf(file);
  }
});
