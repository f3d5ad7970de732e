import * as vscode from 'vscode';
import type { Chunk } from '../../engine/syntax/ast';
import { directivesOf } from '../../engine/syntax/directives';
import { LineMap } from '../../engine/syntax/lines';
import { parse } from '../../engine/syntax/parser';
import { walk } from '../../engine/syntax/walk';
import { DIAGNOSTIC_SOURCE } from '../../server/protocol';
import type { RunFinding } from '../../webview/protocol';
import { uriOf } from '../documents';

const SOURCE = 'voxlens preview';

/** The rule that says the same as a finding, without running the script. */
const RULES: Partial<Record<RunFinding['kind'], string>> = {
  unaligned: 'unaligned-region',
  'int16-wrap': 'int16-overflow',
  'int16-as-zero': 'int16-conversion',
};

interface Located {
  readonly diagnostic: vscode.Diagnostic;
  readonly rule: string | undefined;
  /** The last line of the calls that start on the finding's line, counting from 0. */
  readonly lastLine: number;
}

/** Shows what a run found in the editor, unless a rule has already said it. */
export class RunDiagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection(SOURCE);
  /** A rule's findings may come before or after the run's. */
  private readonly listener = vscode.languages.onDidChangeDiagnostics(() => this.publish());
  private files: { uri: vscode.Uri; findings: Located[] }[] = [];

  show(findings: readonly RunFinding[], textOf: (file: string) => string | undefined): void {
    this.clear();
    for (const file of new Set(findings.map((finding) => finding.file))) {
      const text = textOf(file);
      const own = findings.filter((finding) => finding.file === file);
      if (text !== undefined)
        this.files.push({ uri: uriOf(file), findings: locate(own, parse(text)) });
    }
    this.publish();
  }

  clear(): void {
    this.files = [];
    this.collection.clear();
  }

  dispose(): void {
    this.listener.dispose();
    this.collection.dispose();
  }

  private publish(): void {
    for (const { uri, findings } of this.files) {
      const linted = vscode.languages
        .getDiagnostics(uri)
        .filter(({ source }) => source === DIAGNOSTIC_SOURCE);
      const unsaid = findings.filter(
        (finding) => !linted.some((other) => saysTheSame(other, finding)),
      );
      const shown = worstOfEachLine(unsaid.map(({ diagnostic }) => diagnostic));
      const before = this.collection.get(uri) ?? [];
      // Setting them fires the event that brought us here.
      const isSame =
        shown.length === before.length && shown.every((item, index) => item === before[index]);
      if (!isSame) this.collection.set(uri, shown);
    }
  }
}

function locate(findings: readonly RunFinding[], chunk: Chunk): Located[] {
  const lines = new LineMap(chunk.text);
  const lastLines = lastLinesOfCalls(chunk, lines);
  const { ignores } = directivesOf(chunk);
  return findings.flatMap(({ kind, line, message, count }) => {
    const rule = RULES[kind];
    const lastLine = lastLines.get(line) ?? line;
    const isIgnored = ignores.some(({ comment, scope, rules }) => {
      const target = lines.lineOf(comment.start) + (scope === 'statement' ? 1 : 0);
      const applies = scope === 'file' || (target >= line && target <= lastLine);
      return applies && rules.some(({ name }) => name === rule);
    });
    if (isIgnored) return [];
    const { start, end } = lines.spanOf(line);
    const indent = Math.max(chunk.text.slice(start, end).search(/\S/), 0);
    const diagnostic = new vscode.Diagnostic(
      new vscode.Range(line - 1, indent, line - 1, end - start),
      count > 1 ? `${message} (${count.toLocaleString('en')} times)` : message,
      kind === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning,
    );
    diagnostic.source = SOURCE;
    return [{ diagnostic, rule, lastLine: lastLine - 1 }];
  });
}

/** A run knows the line on which a call starts; a rule may point at an argument further down. */
function lastLinesOfCalls(chunk: Chunk, lines: LineMap): Map<number, number> {
  const lastLines = new Map<number, number>();
  walk(chunk.main, (node) => {
    if (node.kind !== 'Call' && node.kind !== 'MethodCall') return;
    const line = lines.lineOf(node.argsStart);
    const end = node.args.find(({ kind }) => kind === 'Function')?.start ?? node.end;
    lastLines.set(line, Math.max(lastLines.get(line) ?? line, lines.lineOf(end)));
  });
  return lastLines;
}

function saysTheSame(linted: vscode.Diagnostic, { diagnostic, rule, lastLine }: Located): boolean {
  const isThere = ({ start, end }: vscode.Range): boolean =>
    start.line <= lastLine && end.line >= diagnostic.range.start.line;
  if (rule === undefined)
    return linted.severity === vscode.DiagnosticSeverity.Error && isThere(linted.range);
  const code = typeof linted.code === 'object' ? linted.code.value : linted.code;
  // An info says only that the rule cannot tell, and the run now can.
  return (
    code === rule && linted.severity <= vscode.DiagnosticSeverity.Warning && isThere(linted.range)
  );
}

function worstOfEachLine(diagnostics: readonly vscode.Diagnostic[]): vscode.Diagnostic[] {
  const worstLast = diagnostics.toSorted((a, b) => b.severity - a.severity);
  return [
    ...new Map(worstLast.map((diagnostic) => [diagnostic.range.start.line, diagnostic])).values(),
  ];
}
