import type { Bandwidth } from "../design/design.js";
import type { Ladder } from "../model/ladder.js";
import type { Candidate } from "./candidates.js";

/** A value this many times outside the buildable range stands for an open or a short. */
const ABSURD_EXCESS = 1000;

function sameLadder(a: Ladder, b: Ladder): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ placement, connection, parts }, i) =>
        placement === b[i].placement &&
        connection === b[i].connection &&
        parts.length === b[i].parts.length &&
        parts.every(
          ({ kind, value }, j) =>
            kind === b[i].parts[j].kind && Math.abs(value / b[i].parts[j].value - 1) < 1e-5,
        ),
    )
  );
}

/** Each network once, less those that are only a shorter one with an open or a short added. */
export function distinct(candidates: readonly Candidate[]): Candidate[] {
  const fewest = Math.min(...candidates.map(({ parts }) => parts));
  return candidates.filter(
    ({ ladder, parts, excess }, i) =>
      (parts === fewest || fewest >= 4 || excess < ABSURD_EXCESS) &&
      candidates.findIndex((other) => sameLadder(other.ladder, ladder)) === i,
  );
}

export interface Ranked {
  candidate: Candidate;
  bandwidths: Bandwidth[];
}

function narrowestFraction({ bandwidths }: Ranked): number {
  return Math.min(...bandwidths.map(({ lowHz, highHz, frequencyHz }) => (highHz - lowHz) / frequencyHz));
}

/** Buildable values first; then fewer parts; then values nearer to buildable; then the wider narrowest band. */
export function byMerit(a: Ranked, b: Ranked): number {
  return (
    Number(b.candidate.closedForm.buildable) - Number(a.candidate.closedForm.buildable) ||
    a.candidate.parts - b.candidate.parts ||
    a.candidate.excess - b.candidate.excess ||
    narrowestFraction(b) - narrowestFraction(a)
  );
}
