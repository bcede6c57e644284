/** A command line to paste: for a POSIX shell, or on Windows for PowerShell. */
export function spellCommand(words: readonly string[]): string {
  const quote = process.platform === "win32" ? "''" : "'\\''";
  return words
    .map((word) => (/^[\w:./=+-]+$/.test(word) ? word : `'${word.replaceAll("'", quote)}'`))
    .join(" ");
}
