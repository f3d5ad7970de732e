/** Control characters, and the marks that reorder text, by which a script could steer a terminal. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line of a user's text, with whatever a terminal would act on spelt as a Luau escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return character < '\x80' ? `\\x${code.padStart(2, '0')}` : `\\u{${code}}`;
  });
}

let written = Promise.resolve();

/**
 * Writes after all earlier text. A full pipe takes the rest of a write later, so with `2>&1` the
 * other stream's text would otherwise land in the middle of a line.
 */
export function writeInOrder(stream: NodeJS.WriteStream, text: string | Uint8Array): void {
  written = written.then(() => new Promise((resolve) => stream.write(text, () => resolve())));
}

export function allWritten(): Promise<void> {
  return written;
}
