import type { EngineOutput } from "./engine.js";
import type { Phasor } from "./phasor.js";

/**
 * The first plot of ngspice's binary raw file: a text header that lists the variables, the line `Binary:`,
 * then for each point a pair of doubles for each variable. Anything else gives no vectors.
 */
export function readRawFile(raw: Buffer): Omit<EngineOutput, "messages"> {
  const marker = /\nBinary:\r?\n/.exec(raw.toString("latin1"));
  const header = raw.toString("latin1", 0, marker?.index ?? 0);
  const vectors = new Map<string, Phasor[]>();
  if (!marker || !/^Flags:.*complex/m.test(header)) return { header, vectors };

  const names = [...header.matchAll(/^\t\d+\t(\S+)/gm)].map((match) => match[1].toLowerCase());
  const start = marker.index + marker[0].length;
  const stride = 16 * names.length;
  const length = Math.floor((raw.length - start) / stride);
  names.forEach((name, column) => {
    const values = Array.from({ length }, (_, point): Phasor => {
      const at = start + point * stride + 16 * column;
      // ngspice leaves the imaginary half of the frequency uninitialised.
      return [raw.readDoubleLE(at), column === 0 ? 0 : raw.readDoubleLE(at + 8)];
    });
    vectors.set(name, values);
  });
  return { header, vectors };
}
