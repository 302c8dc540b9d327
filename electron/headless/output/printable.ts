/** A line from a project, without the control characters that a terminal would obey. */
export function printable(line: string): string {
  return line.replaceAll(/\p{Cc}/gu, ' ');
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** As a shell takes it. */
export const shellWord = (word: string): string =>
  /^[\w./=,:+@-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
