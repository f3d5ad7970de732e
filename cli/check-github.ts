import type { Finding } from '../server/lint/finding';
import type { CheckReport } from './check-report';
import { printable } from './terminal';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

/** Workflow commands, which GitHub Actions shows as annotations on the changed lines. */
export function formatGithub(report: CheckReport): string {
  return report.findings.map((finding) => annotationOf(finding, report)).join('');
}

function annotationOf(finding: Finding, report: CheckReport): string {
  const { file, line, column, endLine, endColumn } = report.placeOf(finding.file, finding.span);
  // GitHub takes columns only for an annotation that stays on one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: finding.rule })
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`)
    .join(',');
  return `::${COMMANDS[finding.severity]} ${properties}::${escaped(finding.message, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
