import type { Chunk, Span } from '../../engine/syntax/ast';
import { LineMap } from '../../engine/syntax/lines';
import { walk } from '../../engine/syntax/walk';
import type { Edit, Fix } from '../rules/rule';
import type { Finding } from './finding';
import { ignoreCommentsOf, type IgnoreComment } from './ignores';

/** Writes the ignore comments that every finding of one file offers. */
export class IgnoreFixes {
  private readonly lines: LineMap;
  private readonly comments: readonly IgnoreComment[];
  /** Each statement, after those that hold it. */
  private readonly statements: Span[] = [];

  constructor(private readonly chunk: Chunk) {
    this.lines = new LineMap(chunk.text);
    this.comments = ignoreCommentsOf(chunk).filter(({ rules }) => rules.length > 0);
    walk(chunk.main, (node, parent) => {
      if (parent?.kind === 'Block') this.statements.push(node);
    });
  }

  /** The comment for this place, then the one for the whole file. */
  of(finding: Finding): Fix[] {
    const { rule } = finding;
    return [
      { title: ignoreTitle(finding), safe: false, edits: [this.here(finding)] },
      { title: `Ignore ${rule} in this file`, safe: false, edits: [this.inFile(rule)] },
    ];
  }

  private here({ rule, span, ignoreAs }: Finding): Edit {
    const statement = this.statements.findLast((statement) => holds(statement, span.start));
    const isOnStatement = ({ scope, reach }: IgnoreComment): boolean =>
      scope === 'statement' && reach.end === statement?.end && holds(reach, span.start);
    const existing =
      this.comments.find(({ comment }) => holds(comment, span.start)) ??
      this.comments.find(isOnStatement);
    if (existing && !ignoreAs) return withRule(existing, rule);
    const comment = `-- voxlens-ignore ${rule}${ignoreAs ? `: ${ignoreAs.reason}` : ''}`;
    return this.above(statement?.start ?? this.codeStartOfLine(span.start), comment);
  }

  private inFile(rule: string): Edit {
    const existing = this.comments.find(({ scope }) => scope === 'file');
    if (existing) return withRule(existing, rule);
    // A shebang and modes such as --!strict stay first.
    const start = /^(?:(?:#!|--!).*(?:\r\n?|\n))*/.exec(this.chunk.text)?.[0].length ?? 0;
    return { start, end: start, text: `-- voxlens-ignore-file ${rule}\n` };
  }

  /** Puts the comment on a line of its own, directly before the offset. */
  private above(offset: number, comment: string): Edit {
    const codeStart = this.codeStartOfLine(offset);
    const line = this.lines.spanOf(this.lines.lineOf(offset));
    const indent = this.chunk.text.slice(line.start, codeStart);
    const lead = codeStart === offset ? '' : `\n${indent}`;
    return { start: offset, end: offset, text: `${lead}${comment}\n${indent}` };
  }

  private codeStartOfLine(offset: number): number {
    let { start } = this.lines.spanOf(this.lines.lineOf(offset));
    while (this.chunk.text[start] === ' ' || this.chunk.text[start] === '\t') start++;
    return start;
  }
}

export function ignoreTitle({ rule, ignoreAs }: Finding): string {
  return ignoreAs?.title ?? `Ignore ${rule} here`;
}

function withRule({ rules }: IgnoreComment, rule: string): Edit {
  const { end } = rules[rules.length - 1];
  return { start: end, end, text: `, ${rule}` };
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
