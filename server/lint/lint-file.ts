import { memoized } from '../analysis/cache';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Report, Rule, Severity } from '../rules/rule';
import { unusedIgnore } from '../rules/unused-ignore';
import { SEVERITIES, type Finding } from './finding';
import { Ignores } from './ignores';

export type Level = Severity | 'off';

/** For each rule, what becomes of its findings at each of their own levels. */
export type RuleLevels = ReadonlyMap<string, Partial<Record<Severity, Level>>>;

export interface LintOptions {
  readonly rules: readonly Rule[];
  readonly levels: RuleLevels;
  /** Told of a rule that throws, which costs only that rule's findings in this file. */
  onRuleFault(rule: Rule, error: unknown): void;
}

/** The file's findings in source order, without those that a comment or a level silences. */
export function lintFile(file: FileAnalysis, options: LintOptions): Finding[] {
  const { rules, levels } = options;
  const ignores = new Ignores(file.chunk, idsOf(rules));
  const findings: Finding[] = [];
  for (const rule of inRunningOrder(rules)) {
    const configured = levels.get(rule.id);
    if (configured && SEVERITIES.every((severity) => configured[severity] === 'off')) continue;
    for (const report of reportsOf(rule, file, ignores, options)) {
      const own = report.severity ?? rule.severity;
      const severity = configured?.[own] ?? own;
      if (severity === 'off') continue;
      findings.push({ ...report, file: file.path, rule: rule.id, severity });
    }
  }
  return findings.sort((a, b) => a.span.start - b.span.start);
}

/** An ignore comment is known to be unused only when every other rule has run. */
const inRunningOrder = memoized((rules: readonly Rule[]) =>
  rules.toSorted((a, b) => Number(a === unusedIgnore) - Number(b === unusedIgnore)),
);

const idsOf = memoized((rules: readonly Rule[]) => rules.map(({ id }) => id));

function reportsOf(
  rule: Rule,
  file: FileAnalysis,
  ignores: Ignores,
  options: LintOptions,
): readonly Report[] {
  try {
    return ignores.apply(rule.id, [...rule.check(file, ignores)]);
  } catch (error) {
    options.onRuleFault(rule, error);
    return [];
  }
}
