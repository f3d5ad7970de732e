import { expect } from 'vitest';
import { MemoryFileSystem } from '../../engine/project/memory-file-system';
import { LineMap } from '../../engine/syntax/lines';
import { parse } from '../../engine/syntax/parser';
import { applyEdits, editsByFile } from '../../server/lint/edits';
import type { Finding } from '../../server/lint/finding';
import type { Fix, Rule } from '../../server/rules/rule';
import { LanguageService } from '../../server/service';

/** One file's Luau, which is then `main.luau`, or a project's files by name. */
export type Sources = string | Readonly<Record<string, string>>;

export interface LintOptions {
  /** Keeps only the findings of this rule. */
  only?: string;
  /** In place of the full list. */
  rules?: readonly Rule[];
}

export const PROJECT = '/project';
const MAIN = 'main.luau';
const MARKER = /--> (error|warning|info|hint) ([a-z0-9-]+)(?: "(.*)")?\s*$/;

const filesOf = (sources: Sources) => (typeof sources === 'string' ? { [MAIN]: sources } : sources);
const pathOf = (name: string) => `${PROJECT}/${name}`;
const nameOf = (path: string) => path.slice(PROJECT.length + 1);

/** The service on in-memory files below `PROJECT`. A rule that throws fails the test. */
export function serviceWith(sources: Sources, rules?: readonly Rule[]) {
  const disk = new MemoryFileSystem();
  for (const [name, text] of Object.entries(filesOf(sources))) disk.write(pathOf(name), text);
  const logFault = (message: string) => expect.fail(message);
  return { disk, service: new LanguageService(disk, { logFault, rules }) };
}

/** A finding as a test sees it. */
export interface Linted {
  file: string;
  line: number;
  rule: string;
  severity: string;
  message: string;
  /** What stands under its range. */
  text: string;
  related: { file: string; line: number; text: string; message: string }[];
  /** Without the ignore comments. */
  fixes: readonly Fix[];
  finding: Finding;
  /** Applies a fix, by its index or a part of its title, and returns the new text of this file. */
  fixed(choice?: number | string): string;
  /** The same, returning all the files. */
  fixedFiles(choice?: number | string): Record<string, string>;
}

/** Every finding, hints included, by file and then by place. */
export function lint(sources: Sources, options: LintOptions = {}): Linted[] {
  const files = filesOf(sources);
  const { service } = serviceWith(files, options.rules);
  const placeOf = (path: string, { start, end }: Finding['span']) => {
    const text = service.textOf(path);
    return {
      file: nameOf(path),
      line: new LineMap(text).lineOf(start),
      text: text.slice(start, end),
    };
  };
  return [...service.scripts.scriptsIn(PROJECT)]
    .flatMap((path) => service.findingsOf(path))
    .filter(({ rule }) => rule === (options.only ?? rule))
    .map((finding) => {
      const { rule, severity, message, related = [], fixes = [] } = finding;
      const fixedFiles = (choice: number | string = 0) =>
        applyCheckedFix(files, finding, chosen(fixes, choice), options.rules);
      return {
        ...placeOf(finding.file, finding.span),
        ...{ rule, severity, message, fixes, finding, fixedFiles },
        related: related.map((at) => ({
          ...placeOf(at.file ?? finding.file, at.span),
          message: at.message,
        })),
        fixed: (choice) => fixedFiles(choice)[nameOf(finding.file)],
      };
    });
}

/** The finding of sources that must have exactly one. */
export function onlyFinding(sources: Sources, options?: LintOptions): Linted {
  const findings = lint(sources, options);
  expect(findings.map(({ line, message }) => `${line}: ${message}`)).toHaveLength(1);
  return findings[0];
}

/**
 * `--> severity rule "text"` marks the line on which a finding starts; the text, if given, is in
 * its message. Nothing unmarked may be reported, hints included.
 */
export function expectMarked(sources: Sources, options?: LintOptions): Linted[] {
  const marks = Object.entries(filesOf(sources)).flatMap(([file, source]) =>
    source.split('\n').flatMap((text, index) => {
      const [, severity, rule, phrase = ''] = MARKER.exec(text) ?? [];
      return rule ? [{ file, line: index + 1, severity, rule, phrase }] : [];
    }),
  );
  const findings = lint(sources, options);
  const label = (at: Pick<Linted, 'file' | 'line' | 'severity' | 'rule'>) =>
    `${at.file}:${at.line} ${at.severity} ${at.rule}`;
  const messages = findings.map((finding) => `${label(finding)}: ${finding.message}`).join('\n');
  expect(findings.map(label).sort(), messages).toEqual(marks.map(label).sort());
  for (const mark of marks) {
    expect(findings.find((finding) => label(finding) === label(mark))?.message).toContain(
      mark.phrase,
    );
  }
  return findings;
}

function chosen(fixes: readonly Fix[], choice: number | string): Fix {
  const fix =
    typeof choice === 'number' ? fixes[choice] : fixes.find(({ title }) => title.includes(choice));
  return fix ?? expect.fail(`No fix ${choice} among [${fixes.map(({ title }) => title)}]`);
}

/** Applies a fix, which must leave code that parses, keep the comments and remove its finding. */
export function applyCheckedFix(
  sources: Sources,
  finding: Finding,
  fix: Fix,
  rules?: readonly Rule[],
): Record<string, string> {
  const files = filesOf(sources);
  const fixed = { ...files };
  for (const [path, edits] of editsByFile(fix, finding.file, (path) => files[nameOf(path)])) {
    const text = applyEdits(files[nameOf(path)], edits);
    const about = `"${fix.title}" gave:\n${text}\n`;
    expect(
      edits.every((edit, index) => edit.start >= (edits[index - 1]?.end ?? 0)),
      `The edits overlap. ${about}`,
    ).toBe(true);
    const [before, after] = [parse(files[nameOf(path)]), parse(text)];
    expect(after.errors.length, about).toBeLessThanOrEqual(before.errors.length);
    for (const comment of before.comments) {
      const isItsSubject = comment.text.includes('voxlens-ignore');
      if (!isItsSubject)
        expect(
          after.comments.map(({ text }) => text),
          about,
        ).toContain(comment.text);
    }
    fixed[nameOf(path)] = text;
  }
  const count = (sources: Sources) =>
    serviceWith(sources, rules)
      .service.findingsOf(finding.file)
      .filter(({ rule }) => rule === finding.rule).length;
  const about = `"${fix.title}" left its finding in:\n${fixed[nameOf(finding.file)]}\n`;
  expect(count(fixed), about).toBeLessThan(count(files));
  return fixed;
}
