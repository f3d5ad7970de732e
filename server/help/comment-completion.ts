import type { Comment } from '../../engine/syntax/ast';
import { RULES } from '../rules';
import type { Completion } from './completion';

const DIRECTIVES = [
  {
    label: 'voxlens-ignore',
    snippet: 'voxlens-ignore ',
    documentation: 'Silences rules on this line if code precedes it, else on the next statement.',
  },
  {
    label: 'voxlens-ignore-file',
    snippet: 'voxlens-ignore-file ',
    documentation: 'Silences rules in this whole file.',
  },
  {
    label: 'voxlens-preview',
    snippet: 'voxlens-preview: ${1:module.generate()}',
    documentation: 'Luau to run after the file in the preview. `module` is what the file returned.',
  },
  {
    label: 'voxlens-slider',
    snippet: 'voxlens-slider: ${1:0}, ${2:100}, ${3:1}',
    documentation: "A slider in the preview for this line's number: least, greatest and step.",
  },
];

/** The names of our comments, and the rules in an ignore comment. */
export function commentCompletions(text: string, comment: Comment, cursor: number): Completion[] {
  const typed = text.slice(comment.start + '--'.length, cursor);
  const wordStart =
    Math.max(...[' ', '\t', ','].map((separator) => typed.lastIndexOf(separator))) + 1;
  const [lead, word] = [typed.slice(0, wordStart), typed.slice(wordStart)];
  const span = { start: cursor - word.length, end: cursor };
  if (/^\s*voxlens-ignore(-file)?\s+([\w-]+\s*,\s*)*$/.test(lead)) {
    const named = lead.split(/[\s,]+/);
    return RULES.filter(({ id }) => !named.includes(id)).map(({ id, docs }) => ({
      label: id,
      kind: 'rule',
      span,
      documentation: docs.summary,
    }));
  }
  // A list that opened at every `--` would take the Enter that ends an ordinary comment.
  if (lead.trim() !== '' || typed === '') return [];
  return DIRECTIVES.filter(({ label }) => label.startsWith(word)).map((directive) => ({
    ...directive,
    kind: 'comment',
    span,
  }));
}
