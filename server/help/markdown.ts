/** A user's text, such as a file's name, escaped so that Markdown shows it as it is. */
export function literal(text: string): string {
  return text.replace(/\s/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** Our own Markdown, for a client that shows none. */
export function asPlainText(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])|```\w*\n|\n```|\*\*|`/g, '$1');
}

export function codeBlock(luau: string): string {
  return `\`\`\`luau\n${luau}\n\`\`\``;
}

export function list(heading: string, items: readonly string[]): string {
  return [heading, '', ...items.map((item) => `- ${item}`)].join('\n');
}

/** Such as `(1, 2.5, ?)`. Seven digits hide the noise of a float32. */
export function tuple(numbers: readonly (number | undefined)[]): string {
  const shown = numbers.map((number) => {
    if (number === undefined) return '?';
    return Number.isInteger(number) ? number : Number(number.toPrecision(7));
  });
  return `(${shown.join(', ')})`;
}
