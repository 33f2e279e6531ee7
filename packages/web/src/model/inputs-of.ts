// From a design to the form that poses its problem again.
import {
  type Band,
  type Board,
  type Design,
  describeDeembedding,
  formatBand,
  formatImpedance,
  formatLadder,
  formatPadRule,
  formatPartValue,
  formatQuantity,
  ladderParts,
  NAMED_BANDS,
  type Pair,
  type PlacedLadder,
  type Port,
  parseBoard,
  portName,
  sameBand,
  withLayout,
} from "@dualmatch/core";
import type { CircuitProblem, Switch } from "@dualmatch/core/internal";
import { partSize } from "@dualmatch/parts";
import { designOptions } from "@dualmatch/workflow";
import { amplifierOptions, asMeasured } from "@dualmatch/workflow/internal";
import { isField } from "./fields.js";
import { bandInput, type Inputs, newId, type PortRow, SLOTS, withChange } from "./inputs.js";

/** Enough digits to read back as the same number. */
const EXACT = { digits: 15 };

function bandText(band: Band): string {
  const named = NAMED_BANDS.find((known) => known.name === band.name && sameBand(known, band));
  return named?.name ?? formatBand(band, EXACT);
}

const ohmsText = ([re, im]: Pair): string => formatImpedance({ re, im }, { ...EXACT, compact: true });

function portText(port: Port): string[] | undefined {
  if (port.kind === "table") return undefined;
  if (port.kind === "constant") return [ohmsText(port.impedanceOhms)];
  return port.values.map((at) => `${bandText(at)}=${ohmsText(at.impedanceOhms)}`);
}

/** A board's name, if that is all there is to it. A fitted board or a layout's has no text. */
function boardText(board: Board | undefined, { networks }: Design): string | undefined {
  if (!board || board.pcb || board.alternatives) return undefined;
  const layout = board.sites?.map(({ placement }) => placement);
  const figures = ({ spread, site, sites, feed }: Board): string =>
    JSON.stringify([
      spread,
      feed,
      (sites ?? [site]).map((one) => [one?.gap, one?.padFarads, one?.viaHenries, one?.linkHenries]),
    ]);
  try {
    const named = parseBoard(board.name, {
      partSize: partSize(networks.flatMap(({ ladder }) => ladderParts(ladder))),
    });
    return figures(layout ? withLayout(named, layout) : named) === figures(board) ? board.name : undefined;
  } catch {
    return undefined;
  }
}

const UNITS: Record<string, "H" | "V" | "A" | undefined> = {
  emitter: "H",
  supply: "V",
  vce: "V",
  vbe: "V",
  ic: "A",
};

function withUnits(options: object): object {
  const text = (value: unknown, unit?: "H" | "V" | "A"): unknown =>
    typeof value === "number" && unit ? formatQuantity(value, unit, EXACT) : value;
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, text(value, UNITS[name])]));
}

/** The options that the workflow gives as objects, but that are better edited as text. */
function asText(design: Design): Record<string, unknown> {
  // The next round of tuning starts from the first board, not from the fitted one.
  const board = design.tuning?.start ?? design.problem.board;
  const { source, loads, amplifier, deembedding, requirements = {} } = design.problem;
  const { reject, targets, pads } = requirements;
  const termination = reject?.find(({ terminationOhms }) => terminationOhms)?.terminationOhms;
  return {
    source: portText(source) ?? source,
    deembedding:
      deembedding && !design.tuning ? { ...deembedding, name: describeDeembedding(deembedding) } : undefined,
    board: boardText(board, design) ?? board,
    reject: reject?.map(({ band, attenuationDb }) => `${bandText(band)}=${attenuationDb}`),
    rejectTermination: termination && ohmsText(termination),
    target: targets?.map(({ band, gainDb }) => `${bandText(band)}=${gainDb}`),
    power: requirements.powerWatts && `${requirements.powerWatts} W`,
    ...(pads && { layout: pads.map((pad) => formatPadRule(pad)) }),
    feed: design.tuning?.droppedFeed && "drop",
    port: design.tuning?.reading?.port,
    termination: design.tuning?.reading?.termination,
    ...(amplifier && {
      ...withUnits(amplifierOptions(amplifier)),
      match: "amplifier",
      loads: amplifier.transistor,
      outputLoad: portText(loads[0]) ?? loads,
    }),
  };
}

/** A design's measurements as the analyser saw them, with the cable and the fixture that are to be removed. */
export function sweepsOf(design: Pick<Design, "problem" | "tuning">): Pick<Inputs, "fields" | "files"> {
  const { sweeps, fixture, ...fields } = asMeasured(design);
  const measured = sweeps.map(({ file, network }) => ({
    ...file,
    id: newId(),
    soldered: network === "antenna" ? { text: network } : { text: solderedText(network), network },
  }));
  return { fields, files: { measured, fixture: fixture ? [{ ...fixture, id: newId() }] : [] } };
}

export const solderedText = (network: PlacedLadder): string =>
  network.ladder.length > 0 ? formatLadder(network) : "links";

/** A design holds what was read of a circuit, and not its files. The rows name those, to be dropped for a new search. */
function circuitForm({
  feeds,
  loads,
  sites,
  radiators,
  elements,
  isolation = [],
}: CircuitProblem): Partial<Inputs> {
  const row = (name: string, role: PortRow["role"], rest: Partial<PortRow>): PortRow => ({
    id: newId(),
    name,
    role,
    bands: "",
    value: "",
    ...rest,
  });
  const text = (port?: Port): string => (port ? (portText(port)?.join("; ") ?? portName(port)) : "");
  const switchText = (one?: Switch): string =>
    !one
      ? ""
      : "states" in one
        ? one.states.map(({ name }) => name).join(", ")
        : `ron=${one.onOhms}:coff=${formatPartValue({ kind: "C", value: one.offFarads }, EXACT)}`;
  const resistors = radiators.filter((name) =>
    elements.some((one) => one.name === name && one.kind === "part"),
  );
  const ports = [
    ...feeds.map(({ name, bands, source }) =>
      row(name, "feed", { bands: bands.map(bandText).join("; "), value: text(source) }),
    ),
    ...sites.map((site) =>
      row(site.name, "site", { value: switchText(site.switch), isElement: Boolean(site.kind) }),
    ),
    ...loads.map(({ name, termination }) => row(name, "load", { value: text(termination) })),
    ...resistors.map((name) => row(name, "load", { isElement: true })),
  ];
  const rejected = feeds.flatMap(({ reject = [] }) =>
    reject.map(({ band, attenuationDb }) => `${bandText(band)}=${attenuationDb}`),
  );
  const fields = {
    isolation: isolation.map((one) => `${one.feeds}=${one.isolationDb}`).join("; "),
    reject: [...new Set(rejected)].join("; "),
  };
  return { loadMode: "circuit", ports, fields, files: { loads: [] } };
}

export function inputsOf(design: Design): Inputs {
  const { loads, bands } = design.problem;
  const values = loads.length === 1 && loads[0].kind === "typed" ? loads[0].values : [];
  const typed = bands.map((band) => values.find((at) => sameBand(at, band))?.impedanceOhms);
  const posed = designOptions(design);
  const inputs: Inputs = {
    fields: {},
    files: {},
    bands: bands.map((band, i) => bandInput(bandText(band), typed[i] && ohmsText(typed[i]))),
    loadMode: typed.every(Boolean) && !design.amplifiers ? "typed" : "files",
    robust: posed.robust,
    bias: design.problem.amplifier?.bias && true,
  };
  for (const [option, value] of Object.entries({ ...posed, ...asText(design) })) {
    const items = [value ?? []].flat();
    const slot = SLOTS.find((name) => name === option);
    if (items.length === 0 || (slot === "loads" && inputs.loadMode === "typed")) continue;
    if (isField(option) && items.every((item) => typeof item !== "object")) {
      inputs.fields[option] = items.join(option === "layout" ? "," : "; ");
    } else if (slot) {
      const nameOf = (item: { name?: string; load?: Port }): string => (item.load ?? item).name ?? slot;
      inputs.files[slot] = items.map((item) => ({ id: newId(), name: nameOf(item as object), value: item }));
    }
  }
  if (design.problem.circuit) return withChange(inputs, circuitForm(design.problem.circuit));
  return design.tuning ? withChange(inputs, sweepsOf(design)) : inputs;
}
