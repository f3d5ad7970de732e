/** A script that cannot be checked. The message gives the cause, as in "it is 40 MiB, and…". */
export class UnreadableError extends Error {}

/** Node's messages read "EACCES: permission denied, open '/a'", and only the middle is news. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
