import {
  type Band,
  type Bench,
  type Board,
  cascade,
  circuitElements,
  type Design,
  formatLadder,
  inBand,
  ladderParts,
  loadFromSParameters,
  type Pair,
  type PlacedLadder,
  partCovers,
  placeNetwork,
  portImpedance,
  portName,
  type SParameters,
  type Sweep,
  type Table,
  terminated,
} from "@dualmatch/core";
import { applyPick } from "../design/pick.js";
import { readSaved } from "../design/read-saved.js";
import { baseName, isFile } from "../files/input-file.js";
import { openMeasurement } from "../files/measurement.js";
import { blaming, type Log, type Where } from "../log.js";
import { typedNetwork } from "../parts/typed.js";
import { networkText, type Setting } from "../problem/board.js";
import { isDesign } from "../problem/options.js";
import type { TuneValues } from "./options.js";

export interface SweepContext {
  bands: readonly Band[];
  /** Its board is laid out. */
  setting: Setting & { board: Board };
  /** The port extension and the fixture, to be removed from each new sweep. */
  bench: Bench;
  design?: Design;
}

type Measured = NonNullable<TuneValues["measured"]>[number]["value"];

type Soldered = PlacedLadder & Pick<Sweep, "bare">;

const ANTENNA_ALONE: Soldered = { ladder: [], bare: true };

async function solderedFor(
  { network, pick }: Measured,
  setting: Setting,
  log: Log,
  where: Where,
): Promise<Soldered> {
  if (isFile(network) || isDesign(network)) {
    const saved = readSaved(network, log, where) as Design;
    const picked = blaming(where, () => applyPick(saved, { pick }));
    const chosen = picked.design.networks[picked.pick - 1];
    if (pick === undefined && !saved.tuning && (saved.recommended ?? 1) !== 1) {
      const other = `if you soldered the recommended one, pick ${saved.recommended}`;
      log.warn([`taken as measured with that design's network 1, ${formatLadder(chosen)}: ${other}`], where);
    }
    return chosen.realized ?? chosen;
  }
  if (pick !== undefined) log.fail(where, "only a design has networks to pick from");
  if (typeof network !== "string") return Array.isArray(network) ? { ladder: network } : network;
  if (/^\s*antenna( alone)?\s*$/i.test(network)) return ANTENNA_ALONE;
  const text = (await networkText(network, setting, log, where.option)) as string;
  const typed = blaming(where, () => typedNetwork(text, { ...setting.parts, layout: setting.layout }));
  log.warn(typed.warnings, where);
  return typed;
}

function onBoard(name: string, network: Soldered, measured: Table, board: Board, where: Where): Sweep {
  const { ladder, pads = [] } = blaming(where, () => placeNetwork(network, board));
  const { referenceOhms, frequenciesHz, reflection } = measured;
  return {
    name,
    ladder,
    pads,
    ...(network.bare && { bare: true }),
    measured: { referenceOhms, frequenciesHz, reflection },
  };
}

async function newSweep(
  given: Measured,
  values: TuneValues,
  context: SweepContext,
  log: Log,
  where: Where,
): Promise<Sweep> {
  const { setting, bench } = context;
  const data = openMeasurement(given.file, values, log, where)?.data as SParameters;
  const range = { lowHz: data.frequenciesHz[0], highHz: data.frequenciesHz[data.frequenciesHz.length - 1] };
  // A sweep need not cover every band, so long as another does.
  const bands = context.bands.filter(({ lowHz, highHz }) => inBand(range, lowHz) && inBand(range, highHz));
  // Some sweeps may have been saved with every port, and others with the one.
  const { port, termination } = data.ports > 1 ? values : ({} as TuneValues);
  const { load, warnings } = blaming(where, () =>
    loadFromSParameters(data, { bands, bench, port, termination }),
  );
  log.warn(warnings, where);
  return onBoard(
    baseName(given.file),
    await solderedFor(given, setting, log, where),
    load,
    setting.board,
    where,
  );
}

const DESIGN = { option: "design" };

/** The measurement behind a design that was not tuned: its load, seen through whatever network was removed from it. */
function firstSweep({ problem }: Design, board: Board, log: Log): Sweep[] {
  const [load, ...others] = problem.loads;
  if (load.kind !== "table" || others.length > 0 || problem.device) {
    log.warn(["the design's load is not one measurement of a one-port, so only the new sweeps are used"]);
    return [];
  }
  const { fitted, pads, board: removed } = problem.deembedding ?? {};
  const name = portName(load);
  if (!fitted) {
    // A design that put its board in front of the load took that for the antenna alone. With no board the two are one.
    const [meaning, other] = problem.board
      ? [
          "of the antenna alone, as that design took it",
          "on this board with links, give it again as FILE=links",
        ]
      : ["measured on this board with links", "alone, give it again as FILE=antenna"];
    log.warn([`${name} is taken as sweep 1, ${meaning}: if the antenna was measured ${other}`]);
    return [onBoard(name, problem.board ? ANTENNA_ALONE : { ladder: [] }, load, board, DESIGN)];
  }
  const elements = circuitElements({ ladder: fitted, pads }, removed);
  const frequenciesHz = load.frequenciesHz.filter((hertz) =>
    ladderParts(fitted).every((part) => partCovers(part, hertz)),
  );
  const { referenceOhms } = load;
  const reflection = frequenciesHz.map((hertz): Pair => {
    const seen = terminated(
      cascade(elements, hertz),
      { re: referenceOhms, im: 0 },
      portImpedance(load, hertz),
    );
    return [seen.reflection.re, seen.reflection.im];
  });
  return [
    onBoard(name, { ladder: fitted, pads }, { referenceOhms, frequenciesHz, reflection }, board, DESIGN),
  ];
}

function isSameData(a: Table, b: Table): boolean {
  return (
    a.frequenciesHz.length === b.frequenciesHz.length &&
    a.reflection.every(
      ([re, im], row) => Math.hypot(re - b.reflection[row][0], im - b.reflection[row][1]) < 1e-9,
    )
  );
}

/** The design's sweeps, less those to be forgotten, and then the new ones. */
export async function gatherSweeps(values: TuneValues, context: SweepContext, log: Log): Promise<Sweep[]> {
  const { design, setting } = context;
  const saved =
    design?.tuning?.sweeps.map((sweep) =>
      onBoard(sweep.name, sweep, sweep.measured, setting.board, { option: "layout" }),
    ) ?? (design ? firstSweep(design, setting.board, log) : []);
  for (const { value, where } of values.forget ?? []) {
    if (value > saved.length)
      log.fail(
        where,
        `there is no sweep ${value} to forget: ${design ? `the design has ${saved.length}` : "no design is given"}`,
      );
  }
  const sweeps = saved.filter((_, i) => !values.forget?.some(({ value }) => value === i + 1));
  const kept = new Set(sweeps);
  for (const { value, where: option } of values.measured ?? []) {
    const where = { ...option, file: value.file.name };
    const sweep = await newSweep(value, values, context, log, where);
    const same = sweeps.findIndex(({ measured }) => isSameData(measured, sweep.measured));
    if (same < 0) sweeps.push(sweep);
    else if (!kept.has(sweeps[same]))
      log.fail(where, `it holds the same data as ${sweeps[same].name}: give each sweep once`);
    else {
      log.warn([`it holds the same data as sweep ${same + 1}, and takes its place`], where);
      sweeps[same] = sweep;
    }
  }
  if (sweeps.length === 0)
    log.fail({ option: "measured" }, "there is no sweep: give each as FILE=NETWORK, such as bare.s1p=links");
  return sweeps;
}
