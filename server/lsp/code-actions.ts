import {
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileAnalysis } from '../analysis/file-analysis';
import { editsByFile, type TextEdit as SpanEdit } from '../lint/edits';
import type { Finding } from '../lint/finding';
import { safeFix, within } from '../lint/fix-all';
import { IgnoreFixes } from '../lint/ignore-fixes';
import { FIX_ALL_COMMAND, FIX_ALL_KIND } from '../protocol';
import type { Fix } from '../rules/rule';
import { diagnosticOf } from './diagnostics';
import type { Editor } from './editor';

const FIX_ALL_TITLE = 'Apply all safe voxlens fixes';
/** A selection of a whole file would otherwise list every fix in it. */
const MAX_FINDINGS_PER_REQUEST = 20;

export function serveCodeActions(editor: Editor): void {
  const { connection } = editor;
  connection.onCodeAction(editor.answering(actionsFor));
  const fixAllEditOf = editor.answering((_, { path }) => fixAllEdit(editor, path));
  connection.onExecuteCommand(async ({ command, arguments: [uri] = [] }, token) => {
    if (command !== FIX_ALL_COMMAND || typeof uri !== 'string') {
      return new ResponseError(ErrorCodes.InvalidParams, `${FIX_ALL_COMMAND} takes a URI.`);
    }
    const edit = fixAllEditOf({ textDocument: { uri } }, token);
    if (edit instanceof ResponseError || !edit) return edit;
    await connection.workspace.applyEdit({ label: FIX_ALL_TITLE, edit });
    return null;
  });
}

function actionsFor(editor: Editor, file: FileAnalysis, params: CodeActionParams): CodeAction[] {
  if (editor.isSkipped(file.path)) return [];
  const { only } = params.context;
  const isAskedFor = (kind: string): boolean =>
    only?.some((asked) => kind === asked || kind.startsWith(`${asked}.`)) ?? false;
  const actions =
    !only || isAskedFor(CodeActionKind.QuickFix) ? quickFixes(editor, file, params) : [];
  // This checks the file again after each pass, which is too slow for every move of the cursor.
  const edit = isAskedFor(FIX_ALL_KIND) && fixAllEdit(editor, file.path);
  return edit ? [...actions, { title: FIX_ALL_TITLE, kind: FIX_ALL_KIND, edit }] : actions;
}

function quickFixes(editor: Editor, file: FileAnalysis, params: CodeActionParams): CodeAction[] {
  const { start, end } = editor.spanOf(file.path, params.range);
  const findings = editor.service.findingsOf(file.path);
  const here = findings
    .filter(({ span }) => span.start <= end && start <= span.end)
    .slice(0, MAX_FINDINGS_PER_REQUEST);
  if (here.length === 0) return [];
  const ignoreFixes = new IgnoreFixes(file.chunk);
  const fixesAll = here.some(safeFix) && findings.filter(safeFix).length > 1;
  return [
    ...here.flatMap((finding) =>
      (finding.fixes ?? []).map((fix) => actionOf(editor, finding, fix)),
    ),
    ...(fixesAll ? [fixAllByCommand(params.textDocument.uri)] : []),
    ...here.flatMap((finding) =>
      ignoreFixes.of(finding).map((fix) => actionOf(editor, finding, fix)),
    ),
  ];
}

function actionOf(editor: Editor, finding: Finding, fix: Fix): CodeAction {
  const edits = editsByFile(fix, finding.file, (file) => editor.service.textOf(file));
  return {
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(editor, finding)],
    isPreferred: fix === finding.fixes?.[0],
    edit: workspaceEditOf(editor, edits),
  };
}

function fixAllByCommand(uri: string): CodeAction {
  const command = { title: FIX_ALL_TITLE, command: FIX_ALL_COMMAND, arguments: [uri] };
  return { title: FIX_ALL_TITLE, kind: CodeActionKind.QuickFix, command };
}

function fixAllEdit(editor: Editor, file: string): WorkspaceEdit | undefined {
  if (editor.isSkipped(file)) return undefined;
  const { edits } = editor.service.fixAll([file], [within(safeFix)]);
  return edits.size > 0 ? workspaceEditOf(editor, edits) : undefined;
}

function workspaceEditOf(
  editor: Editor,
  editsOfFiles: ReadonlyMap<string, readonly SpanEdit[]>,
): WorkspaceEdit {
  const documentChanges = Array.from(editsOfFiles, ([file, edits]) => ({
    // With its version, a client refuses an edit for text that has changed since.
    textDocument: { uri: editor.uriOf(file), version: editor.documents.get(file)?.version ?? null },
    edits: edits.map((edit): TextEdit => ({
      range: editor.rangeOf(file, edit),
      newText: edit.text,
    })),
  }));
  if (editor.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return {
    changes: Object.fromEntries(
      documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]),
    ),
  };
}
