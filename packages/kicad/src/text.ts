/** Control characters and line breaks become spaces; invisible formatting marks are dropped. */
export function oneLine(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")
    .replace(/[\p{Cf}\p{Cs}]/gu, "")
    .trim();
}

/**
 * A user's text as KiCad will show it literally. All of KiCad's markup needs braces (variables,
 * overbars, subscripts, escapes), and a variable cannot be escaped, so braces become parentheses.
 */
export function plainText(text: string): string {
  return oneLine(text).replaceAll("{", "(").replaceAll("}", ")");
}

/** An upper estimate of a line's width in KiCad's stroke font, in the unit of `size`. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) {
    if (/[ !'(),.:;Ifijlrt]/.test(character)) ems += 0.77;
    else if (/[0-9A-LN-VX-Za-ln-z_/]/.test(character)) ems += 1.05;
    else ems += 1.5;
  }
  return ems * size;
}

function longestFit(text: string, size: number, width: number): string {
  let fit = "";
  for (const character of text) {
    if (textWidth(fit + character, size) > width) break;
    fit += character;
  }
  return fit;
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function clipText(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  return `${longestFit(text, size, width - textWidth("...", size)).trimEnd()}...`;
}

/** Lines no wider than `width`, broken at spaces where there are any. The last is clipped. */
export function wrapText(text: string, size: number, width: number, maxLines: number): string[] {
  if (maxLines === 1 || textWidth(text, size) <= width) return [clipText(text, size, width)];
  const fit = longestFit(text, size, width);
  const space = fit.lastIndexOf(" ");
  const end = space > fit.length / 2 ? space : fit.length;
  return [text.slice(0, end), ...wrapText(text.slice(end).trimStart(), size, width, maxLines - 1)];
}
