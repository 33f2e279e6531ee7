/** Each imperial chip size, with its metric code: its length, then its width, in tenths of a millimetre. */
export const METRIC_CODES: ReadonlyMap<string, string> = new Map([
  ["008004", "0201"],
  ["01005", "0402"],
  ["0201", "0603"],
  ["0402", "1005"],
  ["0603", "1608"],
  ["0805", "2012"],
  ["1008", "2520"],
  ["1206", "3216"],
  ["1210", "3225"],
  ["1812", "4532"],
]);

/** The imperial size of a metric code: `0402` for `1005`. Makers write 2.0 × 1.25 mm as 2012 or 2125. */
export function fromMetric(code: string): string | undefined {
  return [...METRIC_CODES].find(([, metric]) => metric === (code === "2125" ? "2012" : code))?.[0];
}

/** The imperial chip size that a footprint such as `0402` or `Capacitor_SMD:C_0402_1005Metric` names. */
export function chipSize(footprint = ""): string | undefined {
  // A number before "Metric" is the same body in millimetres, and 0603 and 0402 are codes in both systems.
  return footprint.match(/(?<!\d)\d{4,6}(?!\d|[ _]?metric)/gi)?.find((code) => METRIC_CODES.has(code));
}
