import type { Span } from '../engine/syntax/ast';
import { SEVERITIES, type Finding } from '../server/lint/finding';
import { safeFix } from '../server/lint/fix-all';
import type { CheckReport } from './check-report';
import { printable } from './terminal';

const STYLES = { error: '1;31', warning: '1;33', info: '1;36', hint: '1;32', bold: '1', dim: '2' };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const MAX_FRAME_LINES = 3;
const MAX_RELATED = 5;
/** Of a long line, such as a table of voxels, only the part around the finding is shown. */
const MAX_LINE_LENGTH = 160;
const LEAD_LENGTH = 60;

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** Each finding with its code, for people to read. */
export function formatText(report: CheckReport, hasColor: boolean): string {
  const paint: Paint = (style, text) => (hasColor ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  return report.findings
    .map((finding) => `${linesFor(finding, report, paint).join('\n')}\n\n`)
    .join('');
}

export function summaryOf({ findings, fileCount, fixCount }: CheckReport): string {
  const counts = SEVERITIES.flatMap((level) => {
    const count = findings.filter(({ severity }) => severity === level).length;
    return count > 0 ? counted(count, level, level === 'info' ? level : `${level}s`) : [];
  });
  const fixable = findings.filter(safeFix).length;
  return [
    fixCount > 0 && `Applied ${counted(fixCount, 'fix', 'fixes')}.`,
    `${counts.join(', ') || 'No findings'} in ${counted(fileCount, 'file', 'files')}.`,
    fixable > 0 && `--fix mends ${fixable}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Not `toLocaleString`, whose first call loads locale data for 20 ms. */
function counted(count: number, one: string, many: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

function linesFor(finding: Finding, report: CheckReport, paint: Paint): string[] {
  const { file, span, severity, rule, message, related = [], fixes = [] } = finding;
  const where = (file: string, span: Span): string => {
    const place = report.placeOf(file, span);
    return `${printable(place.file)}:${place.line}:${place.column}`;
  };
  const hidden = related.length - MAX_RELATED;
  const notes = [
    ...related
      .slice(0, MAX_RELATED)
      .map((at) => `see ${where(at.file ?? file, at.span)}: ${printable(at.message)}`),
    ...(hidden > 0 ? [`and ${counted(hidden, 'more place', 'more places')}`] : []),
    ...fixes.map(({ title, safe }) => `${safe ? 'fix' : 'unsafe fix'}: ${printable(title)}`),
  ];
  return [
    `${paint('bold', where(file, span))}: ${paint(severity, `${severity} ${rule}`)}: ${printable(message)}`,
    ...frameOf(finding, report, paint),
    ...notes.map((note) => `  ${paint('dim', note)}`),
  ];
}

function frameOf({ file, span, severity }: Finding, report: CheckReport, paint: Paint): string[] {
  const text = report.service.textOf(file);
  const lines = report.linesOf(file);
  const first = lines.lineOf(span.start);
  const last = Math.min(
    lines.lineOf(Math.max(span.start, span.end - 1)),
    first + MAX_FRAME_LINES - 1,
  );
  const gutter = (label: number | ''): string =>
    paint('dim', `${String(label).padStart(String(last).length + 2)} |`);
  const frame = [];
  for (let line = first; line <= last; line++) {
    const [before, marked, after] = splitLine(text, lines.spanOf(line), span).map(displayed);
    const underline = paint(severity, '^'.repeat(Math.max(widthOf(marked), 1)));
    frame.push(`${gutter(line)} ${before}${marked}${after}`.trimEnd());
    if (marked || line === first)
      frame.push(`${gutter('')} ${' '.repeat(widthOf(before))}${underline}`);
  }
  return frame;
}

/** The line's text before, under and after the span. Indentation is never under it. */
function splitLine(text: string, line: Span, span: Span): string[] {
  let markStart = Math.min(Math.max(span.start, line.start), line.end);
  while (span.start < line.start && /[ \t]/.test(text.charAt(markStart))) markStart++;
  const isLong = line.end - line.start > MAX_LINE_LENGTH;
  const start = isLong ? Math.max(line.start, markStart - LEAD_LENGTH) : line.start;
  const end = Math.min(line.end, start + MAX_LINE_LENGTH);
  const markEnd = Math.max(markStart, Math.min(span.end, end));
  return [
    (start > line.start ? '…' : '') + text.slice(start, markStart),
    text.slice(markStart, markEnd),
    text.slice(markEnd, end) + (end < line.end ? '…' : ''),
  ];
}

function displayed(text: string): string {
  return printable(text).replaceAll('\t', '    ');
}

/** In terminal cells. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}
