import type { Span } from '../../engine/syntax/ast';
import type { FileAnalysis } from '../analysis/file-analysis';
import type { Ignores } from '../lint/ignores';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Rule {
  readonly id: string;
  /** The level of its findings, unless a finding names its own. */
  readonly severity: Severity;
  readonly docs: RuleDocs;
  check(file: FileAnalysis, ignores: Ignores): Iterable<Report>;
}

/** The rule's page in docs/rules, in Markdown. Tests run both examples. */
export interface RuleDocs {
  readonly summary: string;
  readonly why: string;
  readonly wrong: Example;
  readonly right: Example;
}

/** One file's Luau, or several files by name. */
export type Example = string | Readonly<Record<string, string>>;

export interface Report {
  readonly span: Span;
  /** What Roblox will do with these very values, then what to write. */
  readonly message: string;
  readonly severity?: Severity;
  /** Struck through in the editor. */
  readonly isDeprecated?: boolean;
  readonly related?: readonly Related[];
  /** The first is the preferred one. The service adds the ignore comment. */
  readonly fixes?: readonly Fix[];
  /** Words the ignore comment, where writing it is one of the rule's own remedies. */
  readonly ignoreAs?: { readonly title: string; readonly reason: string };
}

export interface Related {
  /** Defaults to the file being checked. */
  readonly file?: string;
  readonly span: Span;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** True when it cannot change what correct code does. */
  readonly safe: boolean;
  readonly edits: readonly Edit[];
}

/** Replaces the span with `text`. Write line breaks as `\n`; the service matches the file's. */
export interface Edit extends Span {
  /** Defaults to the file being checked. */
  readonly file?: string;
  readonly text: string;
}
