import { assess } from "../assess/assess.js";
import { partDrive } from "../assess/measures.js";
import type { Span, Study } from "../assess/study.js";
import type { PlacedLadder } from "../circuit/place.js";
import { Solver } from "../circuit/solver.js";
import type { Ladder } from "../model/ladder.js";
import type { Problem } from "../model/problem.js";
import { type PartDrive, ratingUsed } from "../model/ratings.js";
import { matchStudy } from "./match-study.js";
import { frequenciesOf, type SampleOptions } from "./samples.js";

/** The most that a part sees anywhere in the bands, with any load, in any state of the board. */
export interface PartStress extends PartDrive {
  /** The greatest share of a rating that it uses: above 1 it is overloaded. Absent if it has no rating. */
  ratingUsed?: number;
}

export const isOverloaded = ({ ratingUsed = 0 }: PartStress): boolean => ratingUsed > 1;

/** Each chosen part's stress, at the frequencies given for each span and wherever the assessment finds the most. */
export function stressIn(
  study: Study,
  spans: readonly Span[],
  gridOf = (span: Span) => span.frequenciesHz,
): PartStress[] {
  const [worst] = assess({ ...study, limits: [{ measure: "stress", spans, over: "known" }] }).verdicts;
  const stresses: PartStress[] = study.parts.map(() => ({ peakVolts: 0, peakAmps: 0, heatWatts: 0 }));
  for (const span of spans) {
    const solver = new Solver(span.circuit);
    for (const hertz of [...gridOf(span), ...(span === worst.span ? [worst.frequencyHz] : [])]) {
      if (!solver.solve(hertz) || solver.portOhms.some(({ re }) => re <= 0)) continue;
      span.circuit.elements.forEach((element, index) => {
        if (element.kind !== "part" || element.chosen === undefined) return;
        const [most, drive] = [stresses[element.chosen], partDrive(solver, span, index)];
        for (const key of ["peakVolts", "peakAmps", "heatWatts"] as const)
          most[key] = Math.max(most[key], drive[key]);
        const used = ratingUsed(element.part, most);
        if (used !== undefined) most.ratingUsed = used;
      });
    }
  }
  return stresses;
}

/** Each part's stress at the required power, in the order of `ladderParts`. Empty if no power is stated. */
export function partStress(
  problem: Problem,
  network: Ladder | PlacedLadder,
  { fine = false }: SampleOptions = {},
): PartStress[] {
  if (problem.requirements?.powerWatts === undefined) return [];
  const study = matchStudy(problem, network);
  return stressIn(study, study.passband, ({ band, circuit }) =>
    frequenciesOf(
      problem,
      band,
      circuit.ports.map(({ termination }) => termination),
      fine,
    ),
  );
}
