import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';

/** The progress of one pass over many files. The client takes a moment to make its display. */
export class Progress {
  private readonly ready: Promise<WorkDoneProgressServerReporter | undefined>;
  private checkedCount = 0;
  private shownPercentage = 0;

  constructor(connection: Connection, onCancel: () => void) {
    this.ready = connection.window.createWorkDoneProgress().then(
      (reporter) => {
        reporter.begin('Checking Luau files', 0, undefined, true);
        reporter.token.onCancellationRequested(onCancel);
        return reporter;
      },
      // A client that refuses only goes without.
      () => undefined,
    );
  }

  /** Counts one file as checked. The figure never falls, though more files may have come. */
  step(remainingCount: number): void {
    const total = ++this.checkedCount + remainingCount;
    const percentage = Math.floor((100 * this.checkedCount) / total);
    if (percentage <= this.shownPercentage) return;
    this.shownPercentage = percentage;
    const message = `${this.checkedCount} of ${total}`;
    void this.ready.then((reporter) => reporter?.report(percentage, message));
  }

  end(): void {
    void this.ready.then((reporter) => reporter?.done());
  }
}
