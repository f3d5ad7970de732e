import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  MarkupKind,
  type CodeLens,
  type CompletionItem,
  type CompletionParams,
  type Hover,
  type InlayHint,
  type InlayHintParams,
  type MarkupContent,
  type SignatureHelp,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { FileAnalysis } from '../analysis/file-analysis';
import { activeCallAt } from '../help/active-call';
import { completionsAt, type Completion } from '../help/completion';
import { hoverAt } from '../help/hover';
import { asPlainText } from '../help/markdown';
import { previewLensesOf } from '../help/preview-lenses';
import { describeMember, labelOf, signatureOf } from '../help/reference';
import { sizeHintsIn } from '../help/regions';
import { withDefaults } from '../help/snippets';
import { OPEN_PREVIEW_COMMAND, type OpenPreviewArguments } from '../protocol';
import type { Editor } from './editor';

const COMPLETION_KINDS: Record<Completion['kind'], CompletionItemKind> = {
  method: CompletionItemKind.Method,
  property: CompletionItemKind.Property,
  material: CompletionItemKind.Enum,
  channel: CompletionItemKind.Value,
  comment: CompletionItemKind.Keyword,
  rule: CompletionItemKind.Value,
  snippet: CompletionItemKind.Snippet,
};

/** luau-lsp completes these from Roblox's API. */
const API_KINDS: readonly Completion['kind'][] = ['method', 'property', 'material'];

export function serveHelp(editor: Editor): void {
  const { connection } = editor;
  connection.onHover(editor.answering(hover));
  connection.onCompletion(editor.answering(completion));
  connection.onSignatureHelp(editor.answering(signatureHelp));
  connection.onCodeLens(editor.answering(codeLenses));
  connection.languages.inlayHint.on(editor.answering(inlayHints));
}

function hover(
  editor: Editor,
  file: FileAnalysis,
  { position }: TextDocumentPositionParams,
): Hover | undefined {
  const found = hoverAt(file, editor.offsetOf(file.path, position), {
    hasSignatures: !editor.isLuauLspActive,
  });
  if (!found) return undefined;
  const formats = editor.capabilities.textDocument?.hover?.contentFormat;
  return {
    contents: markup(found.markdown, formats),
    range: editor.rangeOf(file.path, found.span),
  };
}

function completion(
  editor: Editor,
  file: FileAnalysis,
  { position }: CompletionParams,
): CompletionItem[] {
  const abilities = editor.capabilities.textDocument?.completion?.completionItem;
  return completionsAt(file, editor.offsetOf(file.path, position))
    .filter(({ kind }) => !editor.isLuauLspActive || !API_KINDS.includes(kind))
    .map(({ label, kind, span, snippet = label, detail, documentation, isDeprecated }) => ({
      label,
      kind: COMPLETION_KINDS[kind],
      detail,
      documentation: markup(documentation, abilities?.documentationFormat),
      tags: isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
      sortText: isDeprecated ? `~${label}` : label,
      insertTextFormat: abilities?.snippetSupport
        ? InsertTextFormat.Snippet
        : InsertTextFormat.PlainText,
      textEdit: {
        range: editor.rangeOf(file.path, span),
        newText: abilities?.snippetSupport ? snippet : withDefaults(snippet),
      },
    }));
}

function signatureHelp(
  editor: Editor,
  file: FileAnalysis,
  { position }: TextDocumentPositionParams,
): SignatureHelp | undefined {
  if (editor.isLuauLspActive) return undefined;
  const active = activeCallAt(file, editor.offsetOf(file.path, position));
  if (!active || active.parameterIndex < 0) return undefined;
  const { method } = active.call;
  const abilities = editor.capabilities.textDocument?.signatureHelp?.signatureInformation;
  const signature = {
    label: signatureOf(method),
    documentation: markup(describeMember(method), abilities?.documentationFormat),
    parameters: method.parameters.map((parameter) => ({ label: labelOf(parameter) })),
  };
  return { signatures: [signature], activeSignature: 0, activeParameter: active.parameterIndex };
}

function codeLenses(editor: Editor, file: FileAnalysis): CodeLens[] {
  if (!editor.canPreview || !editor.settings.codeLens) return [];
  return previewLensesOf(file).map(({ span, call }) => {
    const args: OpenPreviewArguments = [editor.uriOf(file.path), call];
    const command = { title: 'Preview', command: OPEN_PREVIEW_COMMAND, arguments: args };
    return { range: editor.rangeOf(file.path, span), command };
  });
}

function inlayHints(editor: Editor, file: FileAnalysis, { range }: InlayHintParams): InlayHint[] {
  if (!editor.settings.inlayHints) return [];
  return sizeHintsIn(file, editor.spanOf(file.path, range)).map(({ span, label }) => ({
    position: editor.rangeOf(file.path, span).end,
    label,
    paddingLeft: true,
  }));
}

/** `formats` is in the client's order of preference. */
function markup(markdown: string, formats: readonly MarkupKind[] = []): MarkupContent {
  const kind = formats.at(0) ?? MarkupKind.Markdown;
  return { kind, value: kind === MarkupKind.Markdown ? markdown : asPlainText(markdown) };
}
