// From the options to a checked problem.
import {
  type Band,
  checkProblem,
  constantPort,
  formatBand,
  formatList,
  harmonicBand,
  InputError,
  type Port,
  type Problem,
  quote,
  sameBand,
} from "@dualmatch/core";
import {
  bandsOverlap,
  CIRCUIT_LIMITS,
  type CircuitFeed,
  type CircuitLoad,
  type CircuitProblem,
  type CircuitSite,
  checkCircuit,
  circuitBands,
  type Element,
  GROUND,
  idealPart,
  type Nodes,
  type NPortData,
  terminalsOf,
} from "@dualmatch/core/internal";
import type { Catalogue } from "@dualmatch/parts";
import { isFile, isLayoutFile } from "../files/input-file.js";
import { openMultiport } from "../files/measurement.js";
import { blaming, type Log, type Where } from "../log.js";
import type { Item } from "../options/read-options.js";
import { boardFrom } from "../problem/board.js";
import { efficiencyFrom } from "../problem/efficiency.js";
import { openPort, type PortSettings } from "../problem/open-port.js";
import { goalFrom } from "../problem/pose.js";
import { requirementsFrom } from "../problem/requirements.js";
import { sourceFrom } from "../problem/source.js";
import {
  elementNamed,
  N_PORT,
  namesSite,
  nodesOf,
  type OpenedCircuit,
  openCircuit,
  openNPort,
} from "./open-circuit.js";
import type { At, CircuitValues } from "./options.js";

const DEFAULT_MAX_PARTS = 2;
const IDLE_OHMS = 50;

/** What the readers of each role share. */
interface Context {
  values: CircuitValues;
  circuit: OpenedCircuit;
  settings: Omit<PortSettings, "role">;
  log: Log;
}

/** Each feed's own bands, and those that it must reject: its harmonics, and any band that is not its own. */
function bandsOf(
  { feeds = [], reject = [], rejectTermination }: CircuitValues,
  log: Log,
): Pick<CircuitFeed, "bands" | "reject">[] {
  if (rejectTermination && reject.length === 0)
    log.fail({ option: "rejectTermination" }, "there is no reject band to terminate");
  const ended = rejectTermination && { terminationOhms: rejectTermination.toVector() as [number, number] };
  const overlaps = (band: Band, own: readonly Band[]): boolean => own.some((one) => bandsOverlap(one, band));
  return feeds.map(({ value: { bands } }) => {
    const own = reject.flatMap(({ value }) => {
      const { attenuationDb } = value;
      if ("order" in value)
        return bands.map((band) => ({
          band: harmonicBand(band, value.order),
          attenuationDb,
          harmonicOf: band,
          ...ended,
        }));
      const isOthers = feeds.some((other) => !overlaps(value.band, other.value.bands));
      return isOthers && overlaps(value.band, bands) ? [] : [{ ...value, ...ended }];
    });
    return { bands: [...bands], ...(own.length > 0 && { reject: own }) };
  });
}

/** The same for two nodes in either order. */
function pairKey(nodes: Nodes): string {
  return nodes.toSorted().join();
}

/** Those of a list that are said of this feed, or else those said of every feed. */
function saidOf<T>(
  items: Item<At<T>>[] | undefined,
  feed: CircuitFeed,
  feeds: readonly CircuitFeed[],
  { circuit, log }: Context,
): Item<T>[] | undefined {
  const nodesAt = ({ value, where }: Item<At<T>>): string | undefined => {
    const nodes = value.port && pairKey(blaming(where, () => nodesOf(circuit, value.port as string)));
    if (!nodes || feeds.some((one) => pairKey(one.nodes) === nodes)) return nodes;
    return log.fail(
      where,
      `there is no feed on ${quote(value.port as string)}: the feeds are on ${formatList(feeds.map(({ name }) => quote(name)))}`,
    );
  };
  const [own, common] = [pairKey(feed.nodes), undefined].map(
    (wanted) => items?.filter((item) => nodesAt(item) === wanted) ?? [],
  );
  const said = (own.length > 0 ? own : common).map(({ value, where }) => ({ value: value.value, where }));
  return said.length > 0 ? said : undefined;
}

/** A single port's file stands between two nodes. Taking one port of several would be a guess. */
function requireOnePort({ value, where }: Item<unknown>, { values, log }: Context): void {
  const opened = isFile(value) ? openMultiport(value, values, log, where) : undefined;
  if (!isFile(value) || !opened || opened.mixedMode || opened.data.ports === 1) return;
  log.fail(
    { ...where, file: value.name },
    `it has ${opened.data.ports} ports, and one is needed: put it in a netlist, as S1 a b file=${value.name}`,
  );
}

/** A chamber's total efficiency also lacks what the other ports took, so that counts here as reflected. */
function asInChamber({ referenceOhms, frequenciesHz, s }: NPortData, port: number): Port {
  const reflection = s.map((matrix): [number, number] => [
    Math.hypot(...matrix.flatMap((row) => row[port])),
    0,
  ]);
  return { kind: "table", referenceOhms, frequenciesHz, reflection };
}

function feedsFrom(
  context: Context,
  spans: ReturnType<typeof bandsOf>,
  maxParts: number,
  loads: readonly CircuitLoad[],
): CircuitFeed[] {
  const { values, circuit, settings, log } = context;
  const feeds = (values.feeds ?? []).map(({ value, where }, i) => ({
    name: value.port,
    nodes: blaming(where, () => nodesOf(circuit, value.port)),
    ...spans[i],
    maxParts: value.maxParts ?? maxParts,
  }));
  return feeds.map((feed) => {
    const [source, wantedLoad] = [values.sources, values.wantedLoads].map((items) =>
      saidOf(items, feed, feeds, context),
    );
    for (const item of source ?? wantedLoad ?? []) requireOnePort(item, context);
    const own = sourceFrom({ source, wantedLoad }, settings, log);
    const [given, again] = saidOf(values.efficiency, feed, feeds, context) ?? [];
    if (again) log.fail(again.where, `feed ${quote(feed.name)} has two efficiencies`);
    const antenna =
      loads[0]?.termination ??
      (circuit.nPort && feed.nodes[1] === GROUND
        ? asInChamber(circuit.nPort, Number(feed.nodes[0]) - 1)
        : undefined);
    const { efficiencyUnit, efficiencyKind, frequencyUnit, decimalMark } = values;
    const efficiency =
      given &&
      efficiencyFrom(
        { efficiency: given.value, efficiencyUnit, efficiencyKind, frequencyUnit, decimalMark },
        antenna,
        log,
      );
    return { ...feed, ...(own && { source: own }), ...(efficiency && { efficiency }) };
  });
}

function loadsFrom(context: Context): Pick<CircuitProblem, "loads" | "radiators"> {
  const { values, circuit, settings, log } = context;
  const [loads, radiators]: [CircuitLoad[], string[]] = [[], []];
  for (const {
    value: { port, value },
    where,
  } of values.loads ?? []) {
    const element = value === undefined ? elementNamed(circuit, port ?? "") : undefined;
    if (element) radiators.push(element.name);
    else if (port === undefined || value === undefined)
      log.fail(where, `${quote(port ?? "the load")} needs a port and an impedance or a file, such as ant=50`);
    else {
      const nodes = blaming(where, () => nodesOf(circuit, port));
      if (loads.some((other) => pairKey(other.nodes) === pairKey(nodes)))
        log.fail(where, `${quote(port)} has two loads`);
      requireOnePort({ value, where }, context);
      loads.push({
        name: port,
        nodes,
        termination: openPort({ value, where }, { ...settings, role: "load" }, log)?.load as Port,
      });
    }
  }
  if (values.loads) return { loads, radiators };
  const blocks = circuit.elements.filter(({ kind }) => kind === "block");
  const resistors = circuit.elements.filter(
    (one) => one.kind === "part" && one.part.kind === "R" && !one.name.includes("."),
  );
  const isFixed = ({ name }: Element): boolean =>
    !values.sites?.some(({ value }) => value.toLowerCase().split("=").includes(name.toLowerCase()));
  const kept = (blocks.length > 0 ? blocks : resistors.filter(isFixed)).map(({ name }) => name);
  if (!circuit.nPort && kept.length > 0 && (kept.length > 1 || blocks.length === 0))
    log.warn(
      [
        `no load is named, so the gain is the power in ${formatList(kept)}: to count something else, name it as the load`,
      ],
      { option: "loads" },
    );
  return { loads, radiators: kept };
}

/** The sites, and the circuit's elements with an open site in the place of each. */
function sitesFrom(
  { values, circuit, log }: Context,
  bands: readonly Band[],
): Pick<CircuitProblem, "sites" | "elements"> {
  const elements = [...circuit.elements];
  const open = (typed: string): [name: string, kind: CircuitSite["kind"]] => {
    const element = elementNamed(circuit, typed.trim());
    if (element && circuit.layout) return [element.name, circuit.layout.kinds.get(element.name)];
    if (element && element.kind !== "part")
      throw new InputError(
        `${quote(element.name)} is no inductor, capacitor or resistor, so it cannot be a site`,
      );
    const nodes = element?.nodes ?? nodesOf(circuit, typed, true);
    const name = element?.name ?? `site:${nodes.filter((node) => node !== GROUND)}`;
    const place = elements.findIndex((one) => one.name === name);
    elements[place < 0 ? elements.length : place] = { kind: "site", name, nodes };
    return [name, element?.part.kind];
  };
  const switches = values.switches ?? [];
  // A switch makes a site of its own.
  const implied = switches
    .filter((one) => !values.sites?.some(({ value }) => namesSite(one.value.site, value)))
    .map(({ value, where }) => ({ value: value.site, where }));
  const sites = [...(values.sites ?? []), ...implied].map(({ value: name, where }): CircuitSite => {
    const members = blaming(where, () => name.split("=").map(open));
    const [[, kind]] = members;
    if (members.some((member) => member[1] !== kind))
      log.fail(where, `${quote(name)} ties sites of different kinds, which cannot hold one part`);
    const [given, again] = switches.filter((one) => namesSite(one.value.site, name));
    if (again) log.fail(again.where, `${quote(name)} has two switches`);
    const { site: _, ...model } = given?.value ?? {};
    const states =
      given && "files" in model && model.files.map((one) => openNPort(one, bands, values, log, given.where));
    const own = given && (states ? { states } : (model as CircuitSite["switch"]));
    return {
      name,
      elements: members.map(([element]) => element),
      ...(kind && { kind }),
      ...(own && { switch: own }),
    };
  });
  return { sites, elements };
}

async function openAny(
  values: CircuitValues,
  bands: Band[],
  catalogue: Catalogue | undefined,
  log: Log,
): Promise<OpenedCircuit> {
  const { file, feeds = [], loads = [], switches = [] } = values;
  if (!file || !isLayoutFile(file)) return openCircuit(values, bands, log);
  if (!values.loads)
    log.fail({ option: "loads" }, "a layout needs a load on one of its pins, such as J1.1=50");
  const roles = [...feeds, ...loads].flatMap(({ value }) => value.port ?? []);
  const sites = [
    ...(values.sites ?? []).map(({ value }) => value),
    ...switches.map(({ value }) => value.site),
  ];
  return (await import("./open-layout.js")).openLayoutCircuit(
    file,
    values,
    { roles, sites, bands, catalogue },
    log,
  );
}

/** The log must not be lenient. */
export async function poseCircuit(
  values: CircuitValues,
  catalogue: Catalogue | undefined,
  log: Log,
): Promise<Problem> {
  if (!values.feeds)
    log.fail({ option: "feeds" }, "there is no feed: give a port and its bands, such as 1=wifi-2.4");
  if (!values.efficiency)
    log.unused(values, ["efficiencyUnit", "efficiencyKind"], "there is no efficiency file");
  const spans = bandsOf(values, log);
  const everyBand = circuitBands({ feeds: spans });
  const bands = circuitBands({ feeds: spans.map((feed) => ({ bands: feed.bands })) }).sort(
    (a, b) => a.lowHz - b.lowHz,
  );
  for (const [i, { bands: own }] of spans.entries()) {
    const twice = own.find((band, k) => own.findIndex((other) => sameBand(other, band)) < k);
    if (twice)
      log.fail(
        { option: "feeds", index: i },
        `${formatBand(twice)} is given twice: the frequencies must differ`,
      );
  }
  const circuit = await openAny(values, everyBand, catalogue, log);
  const pcb = circuit.layout?.pcb;
  if (!pcb && values.models) log.fail({ option: "models" }, "models are for the parts of a KiCad layout");
  const { points: pointsPerBand = 11, board: named, layout: typed, goalGain, goalReturnLoss } = values;
  if (isFile(named))
    log.fail(
      { option: "board" },
      "a circuit's ladders take a preset or a custom board: give a layout as the circuit itself",
    );
  const feedsAt: Where = { option: "feeds" };
  // A port's reader takes as many bands as one ladder may have. The rest are checked with the whole circuit.
  const settings = {
    bands: bands.slice(0, 8).map((value) => ({ value, where: feedsAt })),
    pointsPerBand,
    reader: values,
  };
  const context = { values, circuit, settings, log };
  const { board, layout, pads } = await boardFrom({ board: named, layout: typed }, log, {
    bands,
    catalogue,
    usesKit: true,
  });
  const maxParts = Math.min(
    values.maxParts ?? layout?.length ?? (pcb ? 0 : DEFAULT_MAX_PARTS),
    layout?.length ?? Infinity,
    CIRCUIT_LIMITS.parts,
  );
  const { loads, radiators } = loadsFrom(context);
  const feeds = feedsFrom(context, spans, maxParts, loads);
  const hasLadder = feeds.some((feed) => feed.maxParts > 0);
  if (!hasLadder) log.unused(values, ["board", "layout"], "it is for the feeds' ladders, and there are none");
  const { sites, elements } = sitesFrom(context, everyBand);
  const taken = [...feeds, ...loads]
    .flatMap(({ nodes }) => nodes)
    .concat(elements.flatMap((one) => (one.name === N_PORT ? [] : terminalsOf(one).flat())));
  for (const port of circuit.nPort ? circuit.ports : []) {
    if (!taken.includes(port)) elements.push(idealPart(`end:${port}`, "R", IDLE_OHMS, [port, GROUND]));
  }
  const { reject: _, rejectTermination: __, efficiency: ___, ...limits } = values;
  const stated = Object.entries(
    requirementsFrom(limits, { bands, pads: hasLadder ? pads : undefined }),
  ).filter(([, value]) => value !== undefined);
  const goal = goalFrom({ goalGain, goalReturnLoss });
  const isolation = values.isolation?.map(({ value }) => value);
  const problem: Problem = {
    source: constantPort(IDLE_OHMS),
    loads: [constantPort(IDLE_OHMS)],
    bands,
    pointsPerBand,
    ...(goal && { goal }),
    ...(board && hasLadder && { board }),
    ...(stated.length > 0 && { requirements: Object.fromEntries(stated) }),
    circuit: {
      name: circuit.name,
      elements,
      feeds,
      loads,
      radiators,
      sites,
      ...(isolation && { isolation }),
      ...(pcb && { pcb }),
    },
  };
  log.warn(checkCircuit(problem));
  checkProblem(problem);
  return problem;
}
