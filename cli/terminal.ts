/** Control characters, and the marks that reorder text, by which a script could steer a terminal. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line of a user's text, with whatever a terminal would act on spelt as a Luau escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return character < '\x80' ? `\\x${code.padStart(2, '0')}` : `\\u{${code}}`;
  });
}
