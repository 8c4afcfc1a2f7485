// Text is measured by rule of thumb, so that a plot is the same in Node and in every browser.

/** In em, a little on the wide side. Empirical. */
function widthOfLetter(letter: string): number {
  if (/[ .,:;'|!ijlftrI()[\]-]/.test(letter)) return 0.33;
  if (/[⁰¹²³⁴-⁹⁻]/.test(letter)) return 0.4;
  if (letter === "−") return 0.73;
  if (/[mwMW%@]/.test(letter) || letter.codePointAt(0)! > 0x2000) return 1;
  return /[A-Z=<>+×&#]/.test(letter) ? 0.73 : 0.57;
}

export function widthOf(text: string, size: number): number {
  return size * [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
}

/** XML cannot hold control characters or half a surrogate pair, even escaped. */
export function legible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

export function escapeXml(text: string): string {
  return legible(text).replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** Cuts from the middle, because labels often differ only at their ends. */
export function shortened(text: string, size: number, width: number): string {
  if (widthOf(text, size) <= width) return legible(text);
  const letters = [...legible(text)];
  for (let keep = Math.min(200, letters.length >> 1); ; keep--) {
    const cut = [...letters.slice(0, keep), "…", ...letters.slice(-keep)].join("");
    if (keep <= 1 || widthOf(cut, size) <= width) return cut;
  }
}

/** In `most` lines at most, of which the last may be cut. */
export function wrapped(text: string, size: number, width: number, most = Infinity): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length >= most || (lines.length > 0 && widthOf(longer, size) <= width))
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => shortened(line, size, width));
}
