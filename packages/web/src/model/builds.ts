// A match, an amplifier and a circuit are listed, stepped and saved alike. This is the little that tells them apart.
import {
  evaluateAmplifier,
  formatLadder,
  InputError,
  type Part,
  type PlacedLadder,
  type Placement,
  type Problem,
  partReferences,
  placeNetwork,
  recordedScore,
} from "@dualmatch/core";
import {
  type Assembly,
  builtCircuit,
  checkFitting,
  type Fitting,
  fitPads,
  type Offer,
  type Solution,
  scoreSolution,
} from "@dualmatch/core/internal";
import type { Catalogue } from "@dualmatch/parts";
import { solutionText } from "@dualmatch/report/internal";

const ladderOf = ({ ladder, pads }: PlacedLadder): PlacedLadder => ({ ladder, ...(pads && { pads }) });

export function buildOf(offer: Assembly): Assembly {
  if ("input" in offer) return { input: offer.input, output: offer.output };
  return "feeds" in offer ? { feeds: offer.feeds.map(ladderOf), sites: offer.sites } : ladderOf(offer);
}

/** Changes each part, in the order that they are listed. */
export function mapParts(offer: Assembly, change: (part: Part, index: number) => Part): Assembly {
  let count = 0;
  const walk = (value: unknown): unknown => {
    if (typeof value !== "object" || !value) return value;
    if (Array.isArray(value)) return value.map(walk);
    if ("kind" in value && "value" in value) return change(value as Part, count++);
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, walk(member)]));
  };
  return walk(buildOf(offer)) as Assembly;
}

export function partsOf(offer: Assembly): Part[] {
  const parts: Part[] = [];
  mapParts(offer, (part) => parts[parts.push(part) - 1]);
  return parts;
}

/** Of each of `partsOf`, as on the schematic. */
export function referencesOf(problem: Problem, offer: Assembly): string[] {
  if ("ladder" in offer) return partReferences(offer);
  if ("input" in offer) return partReferences({ ladder: [...offer.input, ...offer.output] });
  // One part may stand in several places, as in both legs of a balanced feed.
  const marked = mapParts(offer, (part, index) => ({ ...part, name: `${index}` })) as Fitting;
  const items = builtCircuit(problem, marked).items.map(({ item }) => item);
  return partsOf(marked).map(({ name }) =>
    items.flatMap((item) => ("part" in item && item.part?.name === name ? item.reference : [])).join(", "),
  );
}

export function buildText(offer: Assembly): string {
  if ("ladder" in offer) return offer.ladder.length > 0 || offer.pads ? formatLadder(offer) : "Bare load";
  if ("input" in offer) return `${formatLadder(offer.input)} ▷ ${formatLadder(offer.output)}`;
  return solutionText(offer as Solution);
}

/** The parts that cannot be had from the catalogue. A match's catalogue has no resistors to ask about. */
export function partsLacking({ parts }: Catalogue, offer: Assembly): Part[] {
  const isStocked = ({ kind, name, value }: Part): boolean =>
    parts.some(
      (other) => other.kind === kind && other.name === name && Math.abs(other.value / value - 1) < 1e-6,
    );
  return partsOf(offer).filter((part) => part.kind !== "R" && !isStocked(part));
}

export interface Setting {
  problem: Problem;
  layout?: Placement[];
  /** With no layout, whether to keep pads that hold only a link or a gap. */
  keepsPads?: boolean;
}

/** On the pads that there are now, with none of an earlier layout's references: in its own places, or else the first that fit. */
function onPads({ ladder, pads }: PlacedLadder, { problem, layout, keepsPads }: Setting): PlacedLadder {
  const places = pads?.map(({ reference: _, parallelReferences: __, ...place }) => place);
  if (!layout) return ladderOf({ ladder, pads: keepsPads ? places : undefined });
  const isSame = places?.map(({ placement }) => placement).join() === layout.join();
  const wanted = ladder.map(({ placement }, branchIndex) => ({ placement, branchIndex }));
  return placeNetwork({ ladder, pads: isSame ? places : fitPads(layout, wanted) }, problem.board);
}

/** The figures that can be had at once, with no proof and no yield. It throws if the build does not fit the problem. */
export function quickScore(build: Assembly, setting: Setting): Offer {
  const { problem } = setting;
  if ("input" in build && problem.amplifier) return { ...build, ...evaluateAmplifier(problem, build) };
  if ("feeds" in build && problem.circuit) {
    checkFitting(problem.circuit, build);
    return scoreSolution(problem, build);
  }
  if (!("ladder" in build) || problem.amplifier || problem.circuit)
    throw new InputError("it is for another kind of job");
  const placed = onPads(build, setting);
  return { ...placed, ...recordedScore(problem, placed) };
}
