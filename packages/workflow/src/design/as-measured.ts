// A design keeps its measurements with the bench removed. This puts the bench back, so that it can be corrected.
import {
  type Bench,
  Complex,
  constantPort,
  type Design,
  extendPort,
  ladderParts,
  type Pair,
  type PlacedLadder,
  partCovers,
  portName,
  recordedBench,
  renormalize,
  responseAt,
  type SParameters,
  type Sweep,
  type Table,
} from "@dualmatch/core";
import { extensionDelay, resample, significant, twoPortAt } from "@dualmatch/core/internal";
import { writeTouchstone } from "@dualmatch/touchstone";

interface TextFile {
  name: string;
  content: string;
}

/** Options for `tune`, as text and files. */
export interface AsMeasured {
  sweeps: { file: TextFile; network: PlacedLadder | "antenna" }[];
  delay: string;
  lineLoss: string;
  fixture?: TextFile;
}

/** The load of a design that was not tuned, seen through whatever network was removed from it. */
function loadSweep({ loads: [load], deembedding = {} }: Design["problem"]): Sweep[] {
  if (load.kind !== "table") return [];
  const { fitted: ladder = [], pads, board } = deembedding;
  const { referenceOhms } = load;
  const frequenciesHz = load.frequenciesHz.filter(
    (hertz) => hertz > 0 && ladderParts(ladder).every((part) => partCovers(part, hertz)),
  );
  const ports = { source: constantPort(referenceOhms), load, board };
  const reflection = frequenciesHz.map((hertz): Pair => {
    const { re, im } = responseAt({ ladder, pads }, ports, hertz).reflection;
    return [re, im];
  });
  return [
    {
      name: portName(load),
      ladder,
      pads: pads ?? [],
      measured: { referenceOhms, frequenciesHz, reflection },
    },
  ];
}

/** Γ at the analyser is S11 + S12·S21·Γ/(1 − S22·Γ). */
function throughFixture(table: Table, fixture: SParameters): Table {
  const front = renormalize(resample(fixture, table.frequenciesHz), { referenceOhms: table.referenceOhms });
  const reflection = table.reflection.map((pair, point): Pair => {
    const [{ s11, s12, s21, s22 }, behind] = [twoPortAt(front, point), new Complex(...pair)];
    const { re, im } = s11.add(s12.mul(s21).mul(behind).div(s22.mul(behind).neg().add(1)));
    return [re, im];
  });
  return { ...table, reflection };
}

function touchstoneOf({ referenceOhms, frequenciesHz, reflection }: Table): string {
  const rows = frequenciesHz.map((hertz, i) => `${hertz} ${reflection[i].join(" ")}\n`);
  return `# Hz S RI R ${referenceOhms}\n${rows.join("")}`;
}

/** The name, if its ending suits a Touchstone file of so many ports. */
const named = (name: string, ports: number): string =>
  new RegExp(`\\.s${ports}p$`, "i").test(name) ? name : `${name}.s${ports}p`;

export function asMeasured({ problem, tuning }: Pick<Design, "problem" | "tuning">): AsMeasured {
  const { extension, fixture }: Bench = recordedBench(problem.deembedding ?? {});
  const { lossDb, lossAtHz } = extension ?? {};
  const delaySeconds = extension ? extensionDelay(extension) : 0;
  const sweeps = (tuning?.sweeps ?? loadSweep(problem)).map(({ name, measured, ladder, pads, bare }) => {
    const behindLine = {
      kind: "table" as const,
      ...(fixture ? throughFixture(measured, fixture) : measured),
    };
    // A negative extension adds line.
    const raw = delaySeconds
      ? extendPort(behindLine, { delaySeconds: -delaySeconds, lossDb, lossAtHz })
      : behindLine;
    const network = bare ? ("antenna" as const) : { ladder, ...(pads.length > 0 && { pads }) };
    return { file: { name: named(name, 1), content: touchstoneOf(raw) }, network };
  });
  return {
    sweeps,
    delay: delaySeconds ? `${significant(delaySeconds * 1e12, 12)} ps` : "",
    lineLoss: delaySeconds && lossDb ? `${lossDb} dB${lossAtHz ? `@${lossAtHz / 1e6}MHz` : ""}` : "",
    fixture: fixture && { name: named(fixture.name ?? "fixture", 2), content: writeTouchstone(fixture) },
  };
}
