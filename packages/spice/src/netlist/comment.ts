const SPELLINGS: Record<string, string> = {
  Ω: "Ohm",
  μ: "u",
  "−": "-",
  "–": "-",
  "—": "-",
  "±": "+/-",
  "\\": "/",
};

const MAX_LENGTH = 200;

/**
 * Text as one line of printable ASCII. A backslash would join the next line to it, and other bytes
 * hang eecircuit-engine when they are in the title.
 */
export function plainText(text: string): string {
  const plain = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[\s\p{Cc}]/gu, " ")
    .replace(/[^ -[\]-~]/gu, (character) => {
      return SPELLINGS[character] ?? `<U+${character.codePointAt(0)?.toString(16).toUpperCase()}>`;
    })
    // eecircuit-engine takes the first "Binary:" in its output, title included, for the start of the data.
    .replaceAll("Binary:", "Binary :");
  return plain.length > MAX_LENGTH ? `${plain.slice(0, MAX_LENGTH - 3)}...` : plain;
}

/** The space matters: ngspice runs a `*#` line as a command, and the verifier reads a `*@` line. */
export function comment(text: string): string {
  return `* ${plainText(text)}`.trimEnd();
}
