// The circuits of the benchmark, as the command's arguments.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { constantPort, seededRandom } from "@dualmatch/core";
import {
  type Circuit,
  type Element,
  GROUND,
  idealPart,
  Solver,
  scatteringOf,
} from "@dualmatch/core/internal";

export interface CircuitCase {
  name: string;
  file: string;
  flags: string[];
  /** The best known score. */
  bestDb?: number;
  /** Every combination was tried for it. */
  isOptimum?: boolean;
}

interface Listed {
  name: string;
  file: string;
  feeds: { port: string; bandsHz: [number, number][]; source?: [number, number] }[];
  maxParts: number;
  sites: string[];
  switch?: Record<string, { ron: number; coff: number }>;
  loads?: Record<string, string | [number, number]>;
  parts?: string;
  bestDb: number;
  everyCombinationTried: boolean;
}

const ohms = ([re, im]: [number, number]): string => `${re}${im < 0 ? "" : "+"}${im}j`;

/** The reference data's problems, with best known scores from an independent nodal analysis. */
export function listedCases(data: string): CircuitCase[] {
  const { cases }: { cases: Listed[] } = JSON.parse(
    readFileSync(join(data, "circuit-benchmark.json"), "utf8"),
  );
  return cases.map((one) => ({
    name: one.name,
    file: join(data, one.file),
    bestDb: one.bestDb,
    isOptimum: one.everyCombinationTried,
    flags: [
      ...one.feeds.flatMap(({ port, bandsHz, source }) => [
        ...["--feed", `${port}=${bandsHz.map(([low, high]) => `${low}Hz..${high}Hz`)}`],
        ...(source ? ["--source", `${port}=${ohms(source)}`] : []),
      ]),
      ...one.sites.flatMap((site) => ["--site", site]),
      ...Object.entries(one.switch ?? {}).flatMap(([site, { ron, coff }]) => [
        "--switch",
        `${site}:ron=${ron}:coff=${coff}F`,
      ]),
      ...Object.entries(one.loads ?? {}).flatMap(([port, load]) => [
        "--load",
        `${port}=${typeof load === "string" ? join(data, load) : ohms(load)}`,
      ]),
      ...["--max-parts", String(one.maxParts), "--parts", one.parts ?? join(data, "kit")],
    ],
  }));
}

/** Modelled antennas: at each port a series resonator with its radiation resistance, coupled to its neighbours. */
function coupledResonators(centresHz: readonly number[], seed: number): Circuit {
  const random = seededRandom(seed);
  const between = (low: number, high: number): number => low * (high / low) ** random();
  const elements = centresHz.flatMap((hertz, i): Element[] => {
    const [omega, resistance] = [2 * Math.PI * hertz * between(0.8, 1.25), between(6, 30)];
    const henries = (between(5, 14) * resistance) / omega;
    return [
      idealPart(`L${i}`, "L", henries, [`p${i}`, `a${i}`]),
      idealPart(`C${i}`, "C", 1 / (omega * omega * henries), [`a${i}`, `b${i}`]),
      idealPart(`R${i}`, "R", resistance, [`b${i}`, GROUND]),
      idealPart(`P${i}`, "C", between(0.1e-12, 0.5e-12), [`p${i}`, GROUND]),
      ...centresHz.slice(0, i).map((_, j): Element => {
        const k = ((random() - 0.5) * 1.1) / Math.sqrt(centresHz.length);
        return { kind: "coupling", name: `K${i}_${j}`, inductors: [`L${i}`, `L${j}`], k };
      }),
    ];
  });
  return {
    elements,
    ports: centresHz.map((_, i) => ({ name: "", nodes: [`p${i}`, GROUND], termination: constantPort(50) })),
  };
}

function touchstone(circuit: Circuit): string {
  const solver = new Solver(circuit);
  const rows = Array.from({ length: 261 }, (_, i) => {
    solver.solve(600e6 + i * 10e6);
    return `${solver.hertz} ${scatteringOf(solver, 50)
      .map((row) =>
        row
          .flat()
          .map((part) => part.toFixed(7))
          .join(" "),
      )
      .join("\n")}`;
  });
  // A reciprocal matrix reads the same by rows or by columns.
  return `# Hz S RI R 50\n${rows.join("\n").replaceAll(circuit.ports.length === 2 ? /\n(?!\d{9})/g : /$^/g, " ")}\n`;
}

/** Larger problems, with no known best. Their files are written into `folder`. */
export function modelledCases(folder: string, kit: string): CircuitCase[] {
  const [gnss, umts, wifi, lte] = [
    "1559MHz..1610MHz",
    "1920MHz..2170MHz",
    "2400MHz..2483.5MHz",
    "1710MHz..1880MHz",
  ];
  const low = "699MHz..746MHz,791MHz..862MHz,880MHz..960MHz";
  const made = (name: string, seed: number, feeds: string[], sites: number, flags: string[]): CircuitCase => {
    const own = feeds.map((bands) => 1.04e6 * Number.parseFloat(bands));
    const centres = [...own, ...Array.from({ length: sites }, (_, i) => own[i % own.length])];
    const file = join(folder, `${seed}.s${centres.length}p`);
    writeFileSync(file, touchstone(coupledResonators(centres, seed)));
    const roles = centres.flatMap((_, i) =>
      i < feeds.length ? ["--feed", `${i + 1}=${feeds[i]}`] : ["--site", `${i + 1}`],
    );
    return { name, file, flags: [...roles, "--parts", kit, ...flags] };
  };
  return [
    made("four feeds", 1, [gnss, umts, wifi, lte], 0, []),
    made("four feeds in one band", 2, [umts, umts, umts, umts], 0, []),
    made("one feed, ten sites", 3, [`${lte},${wifi}`], 10, []),
    made("four feeds, ten sites", 4, [gnss, umts, wifi, lte], 10, []),
    made("four feeds, ten other sites", 8, [gnss, umts, wifi, lte], 10, []),
    made("four feeds in one band, ten sites", 9, [umts, umts, umts, umts], 10, []),
    made("32 ports: four feeds, 28 sites", 10, [gnss, umts, wifi, lte], 28, []),
    made("two feeds of three parts, 12 dB apart", 5, [`${lte},${wifi}`, umts], 0, [
      "--max-parts",
      "3",
      "--isolation",
      "1,2=12",
    ]),
    made("two switches", 6, [low], 2, ["--switch", "2:ron=1:coff=0.27pF", "--switch", "3:ron=2:coff=0.15pF"]),
    made("four parts and a site", 7, [`824MHz..894MHz,${lte}`], 1, ["--max-parts", "4"]),
  ];
}
