import type { ParseError } from '../../engine/syntax/ast';
import type { Fix, Rule } from './rule';

export const syntax: Rule = {
  id: 'syntax',
  severity: 'error',
  docs: {
    summary: 'Luau that does not parse.',
    why: `Roblox runs no line of a script that has a syntax error. The other rules still check the rest
of the file.

Curly quotes and no-break spaces, which come with code pasted from a forum, are named and have a
safe fix. In the editor this rule is left to luau-lsp while that is active; the setting
\`voxlens.syntaxErrors\` changes that.`,
    wrong: `local part = workspace:WaitForChild(“Island”)`,
    right: `local part = workspace:WaitForChild("Island")`,
  },

  check(file) {
    return file.chunk.errors.map((error) => ({
      span: error,
      message: error.message,
      fixes: fixesFor(error),
    }));
  },
};

function fixesFor({ start, end, replacement }: ParseError): Fix[] {
  if (replacement === undefined) return [];
  return [{ title: titleFor(replacement), safe: true, edits: [{ start, end, text: replacement }] }];
}

function titleFor(replacement: string): string {
  if (replacement === '') return 'Remove it';
  if (replacement.trim() === '') return 'Replace with a plain space';
  if (/^["']/.test(replacement)) return 'Replace with straight quotes';
  return `Replace with ${replacement}`;
}
