/** Rows as aligned columns. `align` has one letter for each column: `l` for left and `r` for right. */
export function table(align: string, rows: readonly (readonly string[])[]): string[] {
  const widths = [...align].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, column) =>
        align[column] === "r" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
      )
      .join("  "),
  );
}

export function indent(lines: readonly string[], spaces = 2): string[] {
  return lines.map((line) => " ".repeat(spaces) + line);
}
