/** One subcommand of `voxlens`. */
export interface Command {
  /** What `voxlens NAME --help` prints: enough to use it without the manual. */
  readonly help: string;
  /** Returns the exit code. Errors from `parseArgs` count as usage errors. */
  run(args: string[]): Promise<number>;
}

/** Bad usage, bad configuration or an unreadable input: the message is shown, and the exit code is 2. */
export class UsageError extends Error {}
