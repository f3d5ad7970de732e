import type { Report, Severity } from '../rules/rule';

/** A rule's report, at the level that the configuration gives it. */
export interface Finding extends Report {
  readonly file: string;
  readonly rule: string;
  readonly severity: Severity;
}

/** The most severe first. */
export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

/** More than this from one file would bury the reader, and slow the editor. */
const MAX_FINDINGS_PER_FILE = 1000;

/** The findings to show: all of them, or past the limit the most severe, still in source order. */
export function withinLimit(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_FINDINGS_PER_FILE) return findings;
  const rank = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
  const kept = new Set(
    findings.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_FINDINGS_PER_FILE),
  );
  return findings.filter((finding) => kept.has(finding));
}

export function overLimitMessage(count: number): string {
  const [all, shown] = [count, MAX_FINDINGS_PER_FILE].map((n) => n.toLocaleString('en-US'));
  return `This file has ${all} findings. Only the ${shown} most severe are listed.`;
}
