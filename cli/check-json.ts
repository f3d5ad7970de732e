import type { Finding } from '../server/lint/finding';
import { ignoreTitle } from '../server/lint/ignore-fixes';
import type { CheckReport } from './check-report';

export function formatJson(report: CheckReport): string {
  const findings = report.findings.map((finding) => jsonOf(finding, report));
  return `${toJson({ files: report.fileCount, findings })}\n`;
}

function jsonOf(finding: Finding, report: CheckReport): object {
  const { file, span, rule, severity, message, fixes = [], related = [] } = finding;
  return {
    ...report.placeOf(file, span),
    rule,
    severity,
    message,
    fixes: [
      ...fixes.map(({ title, safe }) => ({ title, safe })),
      { title: ignoreTitle(finding), safe: false },
    ],
    related: related.map((at) => ({
      ...report.placeOf(at.file ?? file, at.span),
      message: at.message,
    })),
  };
}

/** JSON that is also safe to show in a terminal, as `JSON.stringify` leaves some controls raw. */
export function toJson(value: object): string {
  return JSON.stringify(value, undefined, 2).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
