import { relativePath } from '../engine/project/paths';
import type { Span } from '../engine/syntax/ast';
import { LineMap } from '../engine/syntax/lines';
import { overLimitMessage, withinLimit, type Finding } from '../server/lint/finding';
import type { LanguageService } from '../server/service';
import { UnreadableError } from '../server/workspace/unreadable';

/** Lines and columns count from 1, and the end is exclusive. */
export interface Place {
  /** Relative to the working folder, with `/`. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Something to tell the user that is not a finding. */
export interface Note {
  readonly message: string;
  /** Whether it makes the exit code 2. */
  readonly isFailure: boolean;
}

/** All that one `voxlens check` has to say, for a format to word. */
export class CheckReport {
  readonly findings: Finding[] = [];
  readonly notes: Note[] = [];
  fileCount = 0;
  fixCount = 0;
  private readonly lineMaps = new Map<string, LineMap>();

  constructor(
    readonly service: LanguageService,
    readonly workingFolder: string,
    readonly options: { readonly hints: boolean; readonly unsafeFixes: boolean },
  ) {}

  get hasFailed(): boolean {
    return this.notes.some(({ isFailure }) => isFailure);
  }

  get exitCode(): number {
    if (this.hasFailed) return 2;
    return this.findings.some(({ severity }) => severity === 'error' || severity === 'warning')
      ? 1
      : 0;
  }

  isListed({ severity }: Finding): boolean {
    return severity !== 'hint' || this.options.hints;
  }

  check(file: string): void {
    try {
      const listed = this.service.findingsOf(file).filter((finding) => this.isListed(finding));
      const shown = withinLimit(listed);
      if (shown !== listed) this.note(`${this.nameOf(file)}: ${overLimitMessage(listed.length)}`);
      this.findings.push(...shown);
      this.fileCount++;
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      this.fail(`cannot check ${this.nameOf(file)}: ${error.message}.`);
    }
  }

  note(message: string): void {
    this.notes.push({ message, isFailure: false });
  }

  fail(message: string): void {
    this.notes.push({ message, isFailure: true });
  }

  noteConfigurationProblems(): void {
    for (const { file, text, problems } of this.service.configurations.all) {
      const lines = new LineMap(text);
      for (const { start, message } of problems) {
        const { line, column } = lines.positionOf(start);
        this.fail(`${this.nameOf(file)}:${line}:${column}: ${message}`);
      }
    }
  }

  /** A path that is missing, such as packages not yet installed, is no reason to fail a check. */
  noteProjectProblems(): void {
    for (const { file, line, message, isMissingPath } of this.service.projectProblems) {
      const text = `${this.nameOf(file)}:${line}: ${message}`;
      this.notes.push({ message: text, isFailure: !isMissingPath });
    }
  }

  nameOf(file: string): string {
    return relativePath(this.workingFolder, file);
  }

  placeOf(file: string, span: Span): Place {
    const lines = this.linesOf(file);
    const { line, column } = lines.positionOf(span.start);
    const { line: endLine, column: endColumn } = lines.positionOf(span.end);
    return { file: this.nameOf(file), line, column, endLine, endColumn };
  }

  linesOf(file: string): LineMap {
    const lines = this.lineMaps.get(file) ?? new LineMap(this.service.textOf(file));
    this.lineMaps.set(file, lines);
    return lines;
  }
}
