import type { Chunk, Identifier, Node, Span } from '../../engine/syntax/ast';
import { directivesOf, type Ignore } from '../../engine/syntax/directives';
import { LineMap } from '../../engine/syntax/lines';
import { walk } from '../../engine/syntax/walk';
import type { Report } from '../rules/rule';

export interface IgnoreComment extends Ignore {
  /** It silences findings that start in here, or at its very end. */
  readonly reach: Span;
}

interface Mention {
  readonly name: Identifier;
  readonly reach: Span;
}

/** A file's ignore comments, and what they have silenced so far. */
export class Ignores {
  readonly comments: readonly IgnoreComment[];
  private readonly mentionsByRule = new Map<string, Mention[]>();
  private readonly needless = new Set<Identifier>();

  constructor(
    chunk: Chunk,
    readonly ruleIds: readonly string[],
  ) {
    this.comments = ignoreCommentsOf(chunk);
    for (const { rules, reach } of this.comments.toSorted((a, b) => byStart(a.reach, b.reach))) {
      for (const name of rules) {
        const mentions = this.mentionsByRule.get(name.name) ?? [];
        mentions.push({ name, reach });
        this.mentionsByRule.set(name.name, mentions);
      }
    }
  }

  /** Takes all of a rule's reports, and returns those that no comment silences. */
  apply(ruleId: string, reports: readonly Report[]): readonly Report[] {
    const mentions = this.mentionsByRule.get(ruleId);
    if (!mentions) return reports;
    const kept = [];
    let next = 0;
    let silentUntil = -1;
    for (const report of reports.toSorted((a, b) => byStart(a.span, b.span))) {
      const { start } = report.span;
      for (; next < mentions.length && mentions[next].reach.start <= start; next++) {
        const { name, reach } = mentions[next];
        if (reach.end < start) this.needless.add(name);
        silentUntil = Math.max(silentUntil, reach.end);
      }
      if (start > silentUntil) kept.push(report);
    }
    for (const { name } of mentions.slice(next)) this.needless.add(name);
    return kept;
  }

  /** Whether the named rule ran and gave this comment nothing to silence. */
  isNeedless(name: Identifier): boolean {
    return this.needless.has(name);
  }
}

export function ignoreCommentsOf(chunk: Chunk): IgnoreComment[] {
  const { ignores } = directivesOf(chunk);
  if (ignores.length === 0) return [];
  const lines = new LineMap(chunk.text);
  const following = nodesAfter(chunk, ignores);
  return ignores.map((ignore, index) => {
    const { scope, comment } = ignore;
    if (scope === 'file') return { ...ignore, reach: { start: 0, end: chunk.text.length } };
    if (scope === 'line') return { ...ignore, reach: lines.spanOf(lines.lineOf(comment.start)) };
    // It reaches from its own start, so that it can silence `unused-ignore` about itself.
    const end = following.at(index)?.end ?? comment.end;
    return { ...ignore, reach: { start: comment.start, end } };
  });
}

/**
 * What comes after each comment: the next statement or, for a comment within a statement, the next
 * argument, operand or table field.
 */
function nodesAfter(chunk: Chunk, ignores: readonly Ignore[]): Span[] {
  const found: Span[] = [];
  const fieldsByKey = new Map<Node, Span>();
  walk(chunk.main.body, (node) => {
    if (node.kind === 'Block') return true;
    while (found.length < ignores.length && ignores[found.length].comment.end <= node.start) {
      found.push(fieldsByKey.get(node) ?? node);
    }
    const holdsComment =
      found.length < ignores.length && ignores[found.length].comment.end < node.end;
    if (holdsComment && node.kind === 'Table') {
      for (const field of node.fields) if (field.key) fieldsByKey.set(field.key, field);
    }
    return holdsComment;
  });
  return found;
}

function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}
