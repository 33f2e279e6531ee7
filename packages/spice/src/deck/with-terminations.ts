import {
  inBand,
  type Pair,
  type Port,
  portCovers,
  portImpedance,
  type Rejection,
  type TablePort,
  tableRange,
} from "@dualmatch/core";
import { reflectionOf, toPair } from "@dualmatch/core/internal";

/** What stands in for a port wherever it has no data in a band. */
export type Termination = Pick<Rejection, "band" | "terminationOhms">;

/** Just past the end of the data, yet distinct from it in the 11 digits that ngspice keeps. */
const BESIDE = 1e-9;

function hasValue(port: Port, hertz: number): boolean {
  return portCovers(port, hertz) && portImpedance(port, hertz).re > 0;
}

function terminatedTable(port: TablePort, { band }: Termination, ohms: Pair): TablePort {
  const ends = [tableRange(port), ...(port.gaps ?? [])].flatMap(({ lowHz, highHz }) => [lowHz, highHz]);
  const besideEnds = ends.flatMap((hertz) => [hertz * (1 - BESIDE), hertz * (1 + BESIDE)]);
  const lackingHz = [band.lowHz, band.highHz, ...besideEnds, ...port.frequenciesHz].filter(
    (hertz) => inBand(band, hertz) && !hasValue(port, hertz),
  );
  if (lackingHz.length === 0) return port;
  const reflection = toPair(reflectionOf({ re: ohms[0], im: ohms[1] }, port.referenceOhms));
  const rows = new Map(port.frequenciesHz.map((hertz, i) => [hertz, port.reflection[i]]));
  for (const hertz of lackingHz) rows.set(hertz, reflection);
  const sorted = [...rows].sort(([a], [b]) => a - b);
  return {
    ...port,
    frequenciesHz: sorted.map(([hertz]) => hertz),
    reflection: sorted.map(([, row]) => row),
    // What lies between the old rows and the new is no data, and a later termination must know that.
    gaps: [
      ...(port.gaps ?? []),
      ...(band.highHz > ends[1] ? [{ lowHz: ends[1], highHz: band.highHz }] : []),
      ...(band.lowHz < ends[0] ? [{ lowHz: band.lowHz, highHz: ends[0] }] : []),
    ],
  };
}

function terminated(port: Port, termination: Termination): Port {
  const { band, terminationOhms } = termination;
  if (!terminationOhms || port.kind === "constant") return port;
  if (port.kind === "table") return terminatedTable(port, termination, terminationOhms);
  const value = { lowHz: band.lowHz, highHz: band.highHz, impedanceOhms: terminationOhms };
  return { ...port, values: [...port.values, value] };
}

/** The port with each termination filled in. The first that names a frequency holds there. */
export function withTerminations(port: Port, terminations: readonly Termination[]): Port {
  return terminations.reduce(terminated, port);
}
