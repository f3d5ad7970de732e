import { DiagnosticSeverity, DiagnosticTag, Range, type Diagnostic } from 'vscode-languageserver';
import { LineMap } from '../../engine/syntax/lines';
import { overLimitMessage, withinLimit, type Finding } from '../lint/finding';
import { DIAGNOSTIC_SOURCE } from '../protocol';
import { rulePageUrl } from '../rule-page';
import { syntax } from '../rules/syntax';
import { UnreadableError } from '../workspace/unreadable';
import { rangeIn, type Editor } from './editor';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const TOP = Range.create(0, 0, 0, 0);

/** What to show for a script. */
export function diagnosticsOf(editor: Editor, file: string): Diagnostic[] {
  try {
    const findings = editor.service.findingsOf(file).filter((found) => isShown(editor, found));
    const listed = withinLimit(findings);
    const diagnostics = listed.map((finding) => diagnosticOf(editor, finding));
    if (listed === findings) return diagnostics;
    return [notice(TOP, 'info', overLimitMessage(findings.length)), ...diagnostics];
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    return [notice(TOP, 'warning', `This file is not checked: ${error.message}.`)];
  }
}

export function diagnosticOf(editor: Editor, finding: Finding): Diagnostic {
  const { file, span, rule, severity, message, isDeprecated, related } = finding;
  return {
    range: editor.rangeOf(file, span),
    severity: SEVERITIES[severity],
    source: DIAGNOSTIC_SOURCE,
    code: rule,
    codeDescription: { href: rulePageUrl(rule) },
    message,
    tags: isDeprecated ? [DiagnosticTag.Deprecated] : undefined,
    relatedInformation: related?.map(({ file: other = file, span, message }) => ({
      location: { uri: editor.uriOf(other), range: editor.rangeOf(other, span) },
      message,
    })),
  };
}

/** What is wrong in each voxlens.json and project file in use. */
export function setupDiagnostics({ service }: Editor): Map<string, Diagnostic[]> {
  const byFile = new Map<string, Diagnostic[]>();
  for (const { file, text, problems } of service.configurations.all) {
    const lines = new LineMap(text);
    const diagnostics = problems.map((at) => notice(rangeIn(lines, at), 'error', at.message));
    byFile.set(file, diagnostics);
  }
  for (const { file, line, message } of service.projectProblems) {
    const diagnostic = notice(Range.create(line - 1, 0, line, 0), 'warning', message);
    byFile.set(file, [...(byFile.get(file) ?? []), diagnostic]);
  }
  return byFile;
}

function isShown(editor: Editor, { rule, file, span, fixes = [] }: Finding): boolean {
  if (rule !== syntax.id) return true;
  const { syntaxErrors } = editor.settings;
  if (syntaxErrors !== 'auto') return syntaxErrors === 'always';
  if (!editor.isLuauLspActive) return true;
  // luau-lsp neither names nor mends punctuation that was pasted from a forum.
  return (
    fixes.length > 0 && /\P{ASCII}/u.test(editor.service.textOf(file).slice(span.start, span.end))
  );
}

function notice(range: Range, severity: keyof typeof SEVERITIES, message: string): Diagnostic {
  return { range, severity: SEVERITIES[severity], source: DIAGNOSTIC_SOURCE, message };
}
