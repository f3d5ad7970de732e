import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from '../../engine/syntax/parser';
import { applyEdits, composeEdits, type TextEdit } from '../../server/lint/edits';
import { preferredFix, safeFix } from '../../server/lint/fix-all';
import { IgnoreFixes } from '../../server/lint/ignore-fixes';
import type { Rule } from '../../server/rules/rule';
import { applyCheckedFix, lint, PROJECT, serviceWith } from '../support/lint';
import { FIXTURES, relaid } from './fixtures';

const MAIN = `${PROJECT}/main.luau`;

describe.each(FIXTURES)('in $name', ({ files }) => {
  function expectEveryFixHolds(sources: Record<string, string>) {
    const { service } = serviceWith(sources);
    for (const { finding, fixes } of lint(sources)) {
      const ignores = new IgnoreFixes(service.analysisOf(finding.file).chunk).of(finding);
      for (const fix of [...fixes, ...ignores]) applyCheckedFix(sources, finding, fix);
    }
  }

  test('every fix parses, keeps the comments and removes its finding', () => {
    expectEveryFixHolds(files);
  });

  test('the findings and their fixes hold whatever the layout', () => {
    const rules = lint(files).map(({ rule }) => rule);
    fc.assert(
      fc.property(relaid(files), fc.nat(), (sources, pick) => {
        const findings = lint(sources);
        expect(findings.map(({ rule }) => rule)).toEqual(rules);
        const all = findings.flatMap(({ fixes, fixed }) =>
          fixes.map((_, index) => () => fixed(index)),
        );
        for (const offset of [0, 1, 2].slice(0, all.length)) all[(pick + offset) % all.length]();
      }),
      { numRuns: 4, endOnFailure: true },
    );
  });

  test('fixing all leaves nothing to fix, and no new syntax error', () => {
    const { service, disk } = serviceWith(files);
    const scripts = [...service.scripts.scriptsIn(PROJECT)];
    for (const [file, edits] of service.fixAll(scripts, [safeFix, preferredFix]).edits) {
      const before = service.textOf(file);
      const after = applyEdits(before, edits);
      expect(parse(after).errors.length, after).toBeLessThanOrEqual(parse(before).errors.length);
      disk.write(file, after);
    }
    for (const file of scripts) service.notice(file);
    const left = scripts.flatMap((file) => service.findingsOf(file)).filter(preferredFix);
    expect(left.map(({ message }) => message)).toEqual([]);
  });
});

describe('fixing all', () => {
  /** A rule that reports each match, and offers to replace it. */
  const replacing = (pattern: RegExp, text: string): Rule => ({
    id: `to-${text}`,
    severity: 'warning',
    docs: { summary: '', why: '', wrong: '', right: '' },
    check: ({ chunk }) =>
      Array.from(chunk.text.matchAll(pattern), ({ index, 0: match }) => {
        const span = { start: index, end: index + match.length };
        return {
          span,
          message: match,
          fixes: [{ title: '', safe: true, edits: [{ ...span, text }] }],
        };
      }),
  });

  function fixed(source: string, ...rules: Rule[]) {
    const { service } = serviceWith(source, rules);
    const { edits } = service.fixAll([MAIN], [safeFix]);
    expect(service.textOf(MAIN)).toBe(source);
    return applyEdits(source, edits.get(MAIN) ?? []);
  }

  test('takes overlapping fixes, and those that others reveal, in later passes', () => {
    const rules = [replacing(/ab/g, 'b'), replacing(/bc/g, 'd')];
    expect(fixed('f(aabc, bc)', ...rules)).toBe('f(d, d)');
  });

  test('drops a fix that breaks the file, and keeps the others', () => {
    expect(fixed('f(a, b)', replacing(/a/g, '('), replacing(/b/g, 'c'))).toBe('f(a, c)');
  });

  test('applies a fix that does not work only once', () => {
    expect(fixed('f(a)', replacing(/a/g, '-a '))).toBe('f(-a )');
  });

  test('writes the line ends of the place that it edits', () => {
    expect(fixed('f(a)\r\nf(a)\n', replacing(/a/g, '\n'))).toBe('f(\r\n)\r\nf(\n)\n');
  });
});

test('two lists of edits compose to one that does the same', () => {
  const cuts = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.string({ maxLength: 4 })));
  function editsOf(text: string, steps: [number, number, string][]): TextEdit[] {
    let end = 0;
    return steps
      .map(([gap, length, text]) => ({ start: end + gap, end: (end += gap + length), text }))
      .filter(({ end }) => end <= text.length);
  }
  fc.assert(
    fc.property(fc.string({ minLength: 20, maxLength: 40 }), cuts, cuts, (text, a, b) => {
      const first = editsOf(text, a);
      const between = applyEdits(text, first);
      const second = editsOf(between, b);
      expect(applyEdits(text, composeEdits(first, between, second))).toBe(
        applyEdits(between, second),
      );
    }),
    { numRuns: 500 },
  );
});
