// A design offers networks, amplifiers or a circuit's solutions. This is all that tells them apart: past here each is a study.
import type { Amplifier } from "../amplifier/amplifier.js";
import { amplifierStudy } from "../amplifier/amplifier-study.js";
import type { Study } from "../assess/study.js";
import type { PcbLayout } from "../board/pcb-layout.js";
import { fittedParts } from "../circuit-job/circuit-problem.js";
import { circuitStudy } from "../circuit-job/circuit-study.js";
import { type Design, type Network, type PickOptions, picked, type Solution } from "../design/design.js";
import { ladderParts } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import type { Problem } from "../model/problem.js";
import { type MatchStudyOptions, matchStudy } from "./match-study.js";

/** One of the things that a design offers to build. */
export type Offer = Network | Amplifier | Solution;

/** What is soldered, without the figures that an offer has beside it. */
export type Assembly =
  Pick<Network, "ladder" | "pads"> | Pick<Amplifier, "input" | "output"> | Pick<Solution, "feeds" | "sites">;

export function offerNoun({ amplifier, circuit }: Problem): "network" | "amplifier" | "solution" {
  return circuit ? "solution" : amplifier ? "amplifier" : "network";
}

/** The KiCad layout that it was read from. */
export const pcbOf = ({ board, circuit }: Problem): PcbLayout | undefined => board?.pcb ?? circuit?.pcb;

export const offersOf = ({ networks, amplifiers, solutions }: Design): Offer[] =>
  solutions ?? amplifiers ?? networks;

/** The design, or the start of one, with these in the list that suits its problem. */
export function withOffers<Base extends Pick<Design, "problem">>(
  base: Base,
  offers: readonly Offer[],
): Base & Pick<Design, "networks"> {
  return { ...base, networks: [], [`${offerNoun(base.problem)}s`]: offers };
}

export function pickOffer(design: Design, options: PickOptions = {}): Offer {
  return picked(offersOf(design), offerNoun(design.problem), options);
}

export function offerParts({ circuit }: Problem, offer: Assembly): Part[] {
  if ("ladder" in offer) return ladderParts(offer.ladder);
  if ("input" in offer) return ladderParts([...offer.input, ...offer.output]);
  return circuit ? fittedParts(circuit, offer).map(({ part }) => part) : [];
}

/** For judging its builds. The first limit is the gain. An amplifier has limits of its own in place of a goal. */
export function offerStudy(problem: Problem, offer: Assembly, options: MatchStudyOptions = {}): Study {
  if ("ladder" in offer) return matchStudy(problem, offer, options);
  if ("input" in offer) return amplifierStudy(problem, offer, { margin: true });
  return circuitStudy(problem, offer, options);
}
