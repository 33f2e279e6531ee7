import { formatBand, type Port, type Problem } from "@dualmatch/core";
import { comment } from "../netlist/comment.js";
import { type Claims, claimLines } from "./claim-lines.js";
import type { PlotSweep } from "./plot-sweep.js";
import { portSubcircuit } from "./port-subcircuit.js";
import type { Coverage } from "./table-lines.js";

export interface DeckParts {
  title: string;
  problem: Problem;
  sweep: PlotSweep & Coverage;
  /** The subcircuit under test: its name, whether it has a ground pin, and its definition. */
  network: { name: string; grounded: boolean; lines: string[] };
  /** Long definitions, which go last. */
  appendix?: string[];
  claims: Omit<Claims, "bands">;
}

/** The names that the deck gives its own subcircuits. */
export const PORT_SUBCIRCUIT = /^port_(source|load\d+)$/i;

function titled(role: string, { name }: Port): string {
  return comment(name === undefined ? role : `${role}: ${name}`);
}

export function benchLines({ name, grounded }: Omit<DeckParts["network"], "lines">, n: number): string[] {
  return [
    "",
    comment(`Test bench for load ${n}`),
    `Vsource${n} emf${n} 0 DC 0 AC 1`,
    `Xsource${n} emf${n} in${n} rs${n} port_source`,
    `Xmatch${n} in${n} out${n}${grounded ? " 0" : ""} ${name}`,
    `Vload${n} out${n} term${n} 0`,
    `Xload${n} term${n} 0 rl${n} port_load${n}`,
    comment(
      "Probes for plotting: the power-wave reflection, and the wave whose square is the transducer gain",
    ),
    // ngspice cannot print the dB of an exact zero, so the reflection has a floor near −180 dB.
    `Bs11_${n} s11_${n} 0 V=1.000000001*v(emf${n})+2*v(rs${n})*i(Vsource${n})`,
    `Bs21_${n} s21_${n} 0 V=2*sqrt(max(v(rs${n})*v(rl${n}),1e-18))*i(Vload${n})`,
  ];
}

export function loadLines(loads: readonly Port[], coverage: Coverage): string[] {
  return loads.flatMap((load, i) => [
    "",
    titled(`Load ${i + 1}`, load),
    ...portSubcircuit(`port_load${i + 1}`, load, coverage),
  ]);
}

/** A whole deck: the network first, then one bench for each load, the analysis, the claims and the data. */
export function assembleDeck({ title, problem, sweep, network, appendix = [], claims }: DeckParts): string {
  const { source, loads, bands } = problem;
  const probes = loads.map((_, i) => `vdb(s11_${i + 1}) vdb(s21_${i + 1})`);
  return [
    // As a comment, a title is safe even in a simulator that obeys commands on the first line.
    comment(title),
    ...bands.map((band) =>
      comment(`Band ${formatBand(band, { digits: 10 })}${band.name ? `, ${band.name}` : ""}`),
    ),
    "*",
    comment("To print S11 and gain in dB:  ngspice -b FILE"),
    comment(`To plot them:                 ngspice FILE, then run, then plot ${probes[0]}`),
    comment("To check the goal:            dualmatch verify FILE"),
    "",
    ...network.lines,
    ...loads.flatMap((_, i) => benchLines(network, i + 1)),
    "",
    comment(
      sweep.analyses.length > 1
        ? "A sweep for plotting, then the checked frequencies"
        : "A sweep that includes every checked frequency",
    ),
    ...sweep.analyses,
    ...probes.map((pair) => `.print ac ${pair}`),
    ".options nopage noacct",
    "",
    ...claimLines({ ...claims, bands }),
    "",
    comment("Ports lie between p and n. The DC voltage of r is the resistance, which only the probes use."),
    comment("A reactance needs a 90 degree shift: node jX is j*f/1GHz times node X."),
    titled("Source", source),
    ...portSubcircuit("port_source", source, sweep),
    ...loadLines(loads, sweep),
    ...appendix,
    "",
    ".end\n",
  ].join("\n");
}
