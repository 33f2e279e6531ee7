// What a reading of a layout had to assume, and what may therefore make its figures wrong.
import { formatList, quote } from "@dualmatch/core";
import { balanceWarning } from "./balance.js";
import type { PlacedModel } from "./models.js";
import { fileWarnings, pinName } from "./nets.js";
import { about, type ReadLadder } from "./notes.js";
import type { OpenBoard } from "./open-board.js";
import { type Piece, runMetres, unmerged } from "./piece.js";
import { MM, mm } from "./stack.js";
import type { Plane } from "./surroundings.js";

/** Parts out of order by less than this share one tap. */
const SAME_TAP = 0.3 * MM;
/** A hatch whose holes are wider than this many times its distance from the track is a poor plane. */
const COARSE_HATCH = 2.5;
/** An open 50 Ω stub of this length is about 0.2 pF. */
const STUB_WORTH_NAMING = 1.5 * MM;

/** About the pieces that count. */
export function pieceWarnings({ netlist, stack }: OpenBoard, pieces: readonly Piece[]): string[] {
  const runs = pieces.flatMap(({ run }) => run ?? []);
  const planes = [
    ...pieces.flatMap((piece) => piece.planes ?? []),
    ...runs.flatMap(({ track }) => track.planes),
  ];
  const { heightMetres, permittivity } = planes[0]?.substrate ?? stack.substrate(0, 1);
  const dielectric = `${mm(heightMetres)} to the plane and a permittivity of ${Number(permittivity.toFixed(2))}`;
  const when = (test: (plane: Plane) => boolean, warning: string): string[] =>
    planes.some(test) ? [warning] : [];
  const nets = (test: (run: (typeof runs)[number]) => boolean): string[] => {
    const names = [...new Set(runs.filter(test).map(({ net }) => quote(net)))];
    return names.length > 0 ? [formatList(names)] : [];
  };
  const unplaned = about(
    pieces,
    (piece) => piece.planes?.some(({ area }) => !area),
    (which) => `There is no plane under all or part of ${which}: the far side of the board stands in for it.`,
  );
  const isPoured = netlist.pcb.copper.some(
    (each) => each.kind === "area" && netlist.isGround(netlist.netOf(each)),
  );
  const ground = netlist.pcb.copper.find((each) => netlist.isGround(netlist.netOf(each)))?.net;
  const bottom = netlist.pcb.layerNames.length - 1;
  return [
    ...new Set([
      ...fileWarnings(netlist),
      ...(ground && !isPoured ? [`The ground net ${quote(ground)} has no pour.`] : []),
      ...(stack.doubt
        ? [`${stack.doubt}: ${dielectric} are assumed. Set them with FILE.kicad_pcb:h=0.2mm:er=4.3.`]
        : []),
      ...when(
        ({ area }) => area?.unfilledClearance !== undefined,
        "The layout's zones are not filled, so their outlines are taken as copper: fill them and save it.",
      ),
      ...when(
        ({ area, substrate }) => (area?.hatchGap ?? 0) * MM > COARSE_HATCH * substrate.heightMetres,
        "The plane under the path is a coarse hatch, but is taken as solid: the tracks' real impedance is higher.",
      ),
      ...unplaned,
      ...nets(
        ({ track }) =>
          unplaned.length === 0 && 4 * track.planes.filter(({ area }) => !area).length > track.planes.length,
      ).map(
        (net) =>
          `There is no plane under some of the track on ${net}: the far side of the board stands in for it.`,
      ),
      ...nets(({ steps }) =>
        steps.some(({ layer }) => layer !== steps[0].layer || (layer > 0 && layer < bottom)),
      ).map((net) => `The track on ${net} changes layer: all of it is taken as a surface line.`),
      ...runs.flatMap(({ unrouted }) =>
        unrouted ? `No copper joins ${formatList(unrouted.map(pinName))}: a straight track is assumed.` : [],
      ),
      ...about(
        pieces,
        ({ owner }) => owner?.hasVariants,
        (which) => `The layout has variants of ${which}: the default one is read.`,
      ),
      ...pieces.flatMap(({ warnings = [] }) => warnings),
    ]),
  ];
}

export function unusedModels(pieces: readonly Piece[], models: readonly PlacedModel[]): string[] {
  return models
    .filter(
      ({ footprint }) => !pieces.some(({ owner, elements }) => owner === footprint && elements.length > 0),
    )
    .map(
      ({ footprint }) =>
        `${footprint.reference} is not between the source and the load, so its model is not used.`,
    );
}

/** About the ends of a ladder and the order of its sites. `wanted` says which planes were asked for at the ends. */
export function ladderWarnings(
  { netlist }: OpenBoard,
  read: ReadLadder,
  wanted: readonly boolean[],
): string[] {
  const { chain, ladder, stretches, planes } = read;
  const { from, to, links } = chain;
  const beyond = (["source", "load"] as const).flatMap((role, i) => {
    const { pieces, counts } = stretches[i * links.length];
    const stubs = pieces.flatMap(({ run }) =>
      run?.isOpen && run.nodes[1] !== ladder.spine.nodes.at(-1) ? run : [],
    );
    const left = [
      ...new Set(
        unmerged(pieces).flatMap(({ owner, body }) =>
          owner && body ? `${owner.reference} (${owner.value})` : [],
        ),
      ),
      ...(runMetres(stubs) >= STUB_WORTH_NAMING ? [`${mm(runMetres(stubs))} of open stub`] : []),
    ];
    const { name } = planes[role];
    const end = [from, to][i]?.pad;
    const remedy = end
      ? ` For a figure at ${pinName(end)}, add ${i ? "--load-at end" : "--source-at pin"}.`
      : "";
    const [verb, it] = left.length > 1 ? ["lie", "them"] : ["lies", "it"];
    return [
      ...(wanted[i] && !end
        ? [`The path has no pin at the ${role}'s end, so the ${role} is taken at ${name}.`]
        : []),
      ...(left.length > 0 && !counts
        ? [
            `${formatList(left)} ${verb} beyond ${name}, where the ${role} is taken: its impedance must include ${it}.${remedy}`,
          ]
        : []),
    ];
  });
  const backwards = ladder.sites.slice(1).flatMap(({ link, entry }, i) => {
    const before = ladder.sites[i];
    return entry < before.exit && runMetres(stretches[i + 1].runs) > SAME_TAP
      ? `${link.footprint.reference} comes before ${before.link.footprint.reference} on the track, but is taken to follow it: swap the references.`
      : [];
  });
  return [
    ...balanceWarning(netlist, chain, from, to),
    ...(links.length > 1 && !read.device && from?.radiates && !to?.radiates
      ? [
          `${links[0].footprint.reference} is at the antenna's end, but is taken to face the source: if the antenna is the load, reverse the references.`,
        ]
      : []),
    ...backwards,
    ...ladder.warnings,
    ...chain.protection.map(
      ({ reference }) => `${reference} is protection, so it is no site, and stays on the board.`,
    ),
    ...beyond,
  ];
}
