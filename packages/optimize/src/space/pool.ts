import { type Codes, canonical, firstPart, NO_PART, partIndices, secondPart, sideOf } from "./branch-code.js";

export interface Candidate {
  codes: Codes;
  partCount: number;
  /** As `Scorer` gives it. */
  score: number;
}

/** The best ladder found so far for each topology: its placements and kinds, whatever the values. */
export class Pool {
  private readonly byCount: Map<string, Candidate>[] = [];
  private readonly leaders: (Candidate | undefined)[] = [];

  constructor(private readonly inductors: number) {}

  offer(ladder: Codes, score: number): void {
    const codes = canonical(ladder);
    const partCount = partIndices(codes).length;
    const topology = codes
      .map(
        (code) =>
          sideOf(code) + (secondPart(code) !== NO_PART ? 4 : firstPart(code) < this.inductors ? 0 : 2),
      )
      .join("");
    this.byCount[partCount] ??= new Map();
    const known = this.byCount[partCount];
    if (score <= (known.get(topology)?.score ?? -1)) return;
    const candidate = { codes, partCount, score };
    known.set(topology, candidate);
    if (score > (this.leaders[partCount]?.score ?? -1)) this.leaders[partCount] = candidate;
  }

  /** The best with exactly this many parts. */
  best(partCount: number): Candidate | undefined {
    return this.leaders[partCount];
  }

  /** The best for each part count up to `maxParts`, fewest parts first. */
  winners(maxParts: number = Infinity): Candidate[] {
    return this.leaders.filter((leader): leader is Candidate => !!leader && leader.partCount <= maxParts);
  }

  /** Every topology with exactly this many parts, best first. */
  ranked(partCount: number): Candidate[] {
    return [...(this.byCount[partCount]?.values() ?? [])].sort((a, b) => b.score - a.score);
  }
}
