import {
  type Band,
  type Board,
  type BoardAlternative,
  bandGrid,
  checkOptionNames,
  circuitElements,
  type FixedSite,
  formatBand,
  formatFrequency,
  InputError,
  inBand,
  placeNetwork,
  type Sweep,
  type TablePort,
  type Tuning,
} from "@dualmatch/core";
import { finished, sortedDistinct } from "@dualmatch/core/internal";
import { findValleys } from "./best-fit.js";
import { costsLeft, type Doubt } from "./doubt.js";
import { canFit, type Evidence, networkCount, observe, pointsAt } from "./evidence.js";
import { boardWithLoad, circuitsOf, drawBoards, fittedValues } from "./fitted-boards.js";
import { fittedLoad, loadRows, MOST_REFLECTION, thinned } from "./fitted-load.js";
import { type Explanation, fitsWithoutEach, judge } from "./judge.js";
import type { Steps } from "./least-squares.js";
import { BUILD_POINTS } from "./paper-builds.js";
import { shownDelay } from "./starts.js";
import { withErrors } from "./sweep-error.js";
import { startFrom } from "./unknowns.js";

export interface FitOptions {
  /** Where the fit starts. It must be laid out, as by `withLayout`. */
  board: Board;
  /** The bands to be matched. */
  bands: readonly Band[];
  /** Other bands in which networks will be scored, such as those to be rejected. Default none. */
  otherBands?: readonly Band[];
  /** Leaves the fitted feed out of the board, for a radio that will drive the first pad. Default false. */
  dropFeed?: boolean;
  /** For the alternatives. Default 1. */
  seed?: number;
}

export interface FittedBoard {
  /** Its `alternatives` are other boards that the sweeps allow, each with its own load. After two networks they are in `tuning` instead. */
  board: Board;
  /** What lies behind the last pad. */
  load: TablePort;
  tuning: Tuning;
  warnings: string[];
}

const MAX_SWEEPS = 16;
/** Until more networks than this have been measured, the alternatives lie too far apart to be scored. */
const EXPLORING_NETWORKS = 2;

function checkInput(sweeps: readonly Sweep[], options: FitOptions): void {
  checkOptionNames(options, { known: ["board", "bands", "otherBands", "dropFeed", "seed"] });
  if (sweeps.length < 1 || sweeps.length > MAX_SWEEPS) {
    throw new InputError(
      `give 1 to ${MAX_SWEEPS} sweeps, not ${sweeps.length}${sweeps.length > 0 ? ": leave out the oldest" : ""}`,
    );
  }
  if (!options.bands?.length) throw new InputError("give at least one band", { option: "bands" });
  if (!options.board?.sites) {
    throw new InputError("the board's pads are not known: give a layout, such as pi", { option: "layout" });
  }
}

function checkCoverage({ bands, observations }: Evidence): void {
  for (const band of bands) {
    if (observations.some(({ range }) => inBand(range, band.lowHz) && inBand(range, band.highHz))) continue;
    const ranges = observations.map(({ name, range }) => `${name} covers ${formatBand(range)}`);
    throw new InputError(`no sweep covers ${formatBand(band)}: ${ranges.join("; ")}`, { option: "bands" });
  }
}

function loadWarnings({ bands, observations }: Evidence, { frequenciesHz, reflection }: TablePort): string[] {
  const idle = observations.filter(({ range }) =>
    bands.every((band) => band.highHz < range.lowHz || band.lowHz > range.highHz),
  );
  const activeHz = frequenciesHz.find(
    (hertz, row) =>
      bands.some((band) => inBand(band, hertz)) && Math.hypot(...reflection[row]) > MOST_REFLECTION - 1e-6,
  );
  return [
    ...idle.map(({ name, range }) => `${name} covers only ${formatBand(range)}, and so none of the bands`),
    ...(activeHz === undefined
      ? []
      : [
          `the load comes out with no resistance at ${formatFrequency(activeHz)}, so the gains there mean little: check the calibration and what was soldered`,
        ]),
  ];
}

/** A fit under way. */
export interface Fitting {
  /** From 0 to 1. */
  fraction: number;
  /** What to make do with if the fit is given up now. */
  soFar(): FittedBoard;
  steps: Steps<FittedBoard>;
  /** Once the steps are done. */
  doubt(): Steps<Doubt>;
}

/** In standard deviations. The search takes the worst alternative, which at a full one would make it too timid. */
const ALTERNATIVES = { pairs: 4, reach: 0.5 };
const BUILDS = { pairs: 12, reach: 1 };

/** `fitBoard`, to be run a step at a time. `lead` runs from the radio to the first pad, and was not in the sweeps. */
export function startFit(given: readonly Sweep[], options: FitOptions, lead?: FixedSite["before"]): Fitting {
  checkInput(given, options);
  const { bands, otherBands = [], dropFeed = false, seed = 1 } = options;
  const { alternatives: _, ...board } = options.board;
  const { name: _name, spread: _spread, assumptions: _assumed, pcb, ...values } = board;
  const sweeps = given.map(({ name, measured, bare, ...network }): Sweep => {
    const { ladder, pads = [] } = placeNetwork(network, board);
    return { name, ladder, pads, ...(bare && { bare }), measured };
  });
  const start = startFrom(values, bands, sweeps.length);
  const observations = sweeps.map((sweep, id) => observe(sweep, id, start, bands));
  const stated: Evidence = {
    start,
    bands,
    observations,
    shownSeconds: observations.flatMap((one) => shownDelay(one, bands)),
  };
  checkCoverage(stated);
  const rowsHz = loadRows(sweeps, observations, bands);
  const few = pointsAt(observations, thinned(rowsHz, [...bands, ...otherBands]));
  const asGiven = sweeps.map((sweep) => (sweep.bare ? [] : circuitElements(sweep, board)));
  /** A measured board as the radio will see it. */
  const asDriven = <T extends BoardAlternative>({ feed, sites = [], ...rest }: T): T =>
    ({
      ...rest,
      sites: lead ? sites.with(0, { ...sites[0], before: lead }) : sites,
      ...(feed && !dropFeed && { feed }),
    }) as T;

  let explanations: Explanation[] = [];
  function soFar(points = few): FittedBoard {
    const [best] = explanations;
    const load = fittedLoad(best ? circuitsOf(best.evidence, best.guess) : asGiven, points);
    const found = best
      ? { name: "fitted", spread: 0, ...fittedValues(best.evidence, best.guess), ...(pcb && { pcb }) }
      : board;
    // With no feed known yet, one of no length records the choice.
    const droppedFeed = found.feed ?? { delaySeconds: 0, lossDb: 0, shuntFarads: 0, seriesHenries: 0 };
    const tuning: Tuning = { sweeps, start: board, verdict: "unfitted", ...(dropFeed && { droppedFeed }) };
    return {
      board: asDriven(found),
      load,
      tuning,
      warnings: loadWarnings(stated, load),
    };
  }

  function* steps(): Fitting["steps"] {
    if (!canFit(stated)) return soFar(pointsAt(observations, rowsHz));
    const valleys = yield* findValleys(stated);
    explanations = [{ ...valleys[0], evidence: stated }];
    fitting.fraction = 0.5;
    const leftOut = yield* fitsWithoutEach(stated, valleys[0]);
    fitting.fraction = 0.7;
    const { agreed, culprit, ...judged } = yield* judge(stated, valleys, leftOut);
    explanations = judged.explanations;
    fitting.fraction = 0.9;
    const drawn = yield* drawBoards(explanations.slice(0, 1), { ...ALTERNATIVES, seed, points: few });
    const rivals = explanations.slice(1, 3).map(({ evidence, guess }) => boardWithLoad(evidence, guess, few));
    const alternatives = [...drawn, ...rivals].map(asDriven);
    const explores = agreed && networkCount(stated) <= EXPLORING_NETWORKS;
    const fitted = soFar(pointsAt(observations, rowsHz));
    return {
      ...fitted,
      board: explores ? fitted.board : { ...fitted.board, alternatives },
      tuning: {
        ...fitted.tuning,
        sweeps: withErrors(sweeps, stated, asGiven, explanations[0], leftOut),
        verdict: agreed ? "agreed" : "disagreed",
        ...(culprit && { culprit }),
        ...(explores && { unscoredAlternatives: alternatives }),
      },
    };
  }

  function* doubt(): Steps<Doubt> {
    const gridHz = sortedDistinct(bands.flatMap((band) => bandGrid(band, BUILD_POINTS)));
    const draws = { ...BUILDS, seed, points: pointsAt(observations, gridHz) };
    const [{ evidence, guess } = { evidence: stated, guess: new Map() }] = explanations;
    // Before any fit the feed could be anything, and no network suits that. So only the parts' errors are drawn.
    const boards =
      explanations.length > 0
        ? yield* drawBoards(explanations, draws)
        : new Array(2 * draws.pairs).fill(board);
    return {
      boards: boards.map(asDriven),
      costsLeft: (wanted, tried) => costsLeft(evidence, guess, wanted, tried),
    };
  }
  const fitting = { fraction: 0, soFar, steps: steps(), doubt };
  return fitting;
}

/** Fits a board's feed, pads, tracks and vias, and the load behind them, to sweeps of different networks on it. */
export function fitBoard(given: readonly Sweep[], options: FitOptions): FittedBoard {
  return finished(startFit(given, options).steps);
}
