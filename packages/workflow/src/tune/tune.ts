import {
  type Band,
  type Board,
  constantPort,
  createProblem,
  type Problem,
  recordBench,
  recordedBench,
  tuningWarnings,
  typicalBoard,
  withLayout,
} from "@dualmatch/core";
import { sweptBoard } from "@dualmatch/core/internal";
import { type Catalogue, partSize } from "@dualmatch/parts";
import { designBase } from "../design/design-options.js";
import { blaming, type Log } from "../log.js";
import { DEFAULT_SECONDS, type MatchResult, search } from "../match.js";
import { readOptions } from "../options/read-options.js";
import { openCatalogue } from "../parts/catalogue.js";
import { benchFrom, measuredBoard } from "../problem/bench.js";
import { boardFrom, type Setting } from "../problem/board.js";
import { LAYOUT_FILE_OPTIONS, LOAD_FILE_OPTIONS, type ProblemValues } from "../problem/options.js";
import { type PoseOptions, poseProblem } from "../problem/pose.js";
import { requirementsFrom } from "../problem/requirements.js";
import { Clock } from "./clock.js";
import { forNextRound, overLastRound } from "./last-round.js";
import { TUNE_OPTIONS, type TuneOptions, type TuneValues } from "./options.js";

/** Of the time limit, the fit may use this share, and the search all but this share of what is left. */
const [FIT_SHARE, CHOICE_SHARE] = [0.7, 0.2];
/** However the fit ended, the search has this long to find something to show. */
const LEAST_SEARCH_SECONDS = 0.1;
/** These have done their work once the sweeps and the layout are read. */
const USED_UP = { ...LOAD_FILE_OPTIONS, ...LAYOUT_FILE_OPTIONS };
const BEFORE_SEARCH = {
  fitting: true,
  stage: "exploring",
  partCount: 0,
  provenParts: 0,
  bestGainDb: -Infinity,
} as const;

function bandsFrom({ at = [], bands = [] }: TuneValues, base: Partial<Problem> = {}): Band[] {
  const spans = [...at, ...bands];
  const wanted = spans.length > 0 ? spans.map(({ value }) => value.band) : (base.bands ?? []);
  return blaming({ option: "bands" }, () => createProblem({ load: constantPort(50), bands: wanted }).bands);
}

/** With no board given, the fit starts from a typical one. */
async function settingFrom(
  values: TuneValues,
  log: Log,
  context: PoseOptions & { bands: Band[] },
): Promise<Setting & { board: Board }> {
  const setting = await boardFrom(values, log, context);
  const { board, layout, parts } = setting;
  if (!layout)
    return log.fail({ option: "layout" }, "give the board's pads from source to load, such as pi") as never;
  const size = parts.catalogue && partSize(parts.catalogue.parts);
  return { ...setting, board: board ?? withLayout(typicalBoard({ partSize: size }), layout) };
}

/** `dualmatch tune`: fits the board and its load to sweeps of several networks, and searches on the fitted board. */
export async function tune(options: TuneOptions): Promise<MatchResult> {
  const [given, log] = readOptions(TUNE_OPTIONS, options);
  const clock = new Clock(given.timeLimit ?? DEFAULT_SECONDS, given.signal);
  // The fit and its matrix library load only for this job.
  const [{ startFit }, { gatherSweeps }, { withOffers }, { readSaved }] = await Promise.all([
    import("@dualmatch/tune/internal"),
    import("./sweeps.js"),
    import("./offers.js"),
    import("../design/read-saved.js"),
  ]);
  const last = given.design && readSaved(given.design, log);
  if (last?.amplifiers || last?.solutions)
    log.fail(
      { option: "design" },
      `${last.amplifiers ? "an amplifier" : "a circuit"} cannot be tuned: only a network with one load can`,
    );
  const values = overLastRound(given, last, log);
  const { base, built } = last ? designBase(last) : ({} as PoseOptions);
  const bands = bandsFrom(values, base);
  const context = { catalogue: openCatalogue(values, log), usesKit: true, built };
  const setting = await settingFrom(values, log, {
    ...context,
    bands,
    base: { ...base, board: last?.tuning?.start ?? base?.board },
  });

  // A cable and a fixture are each kept until another is stated.
  const kept = recordedBench(base?.deembedding ?? {});
  const { extension = kept.extension, fixture = kept.fixture } = await benchFrom(values, setting, log);
  const sweeps = await gatherSweeps(
    values,
    { bands, setting, bench: { extension, fixture }, design: last },
    log,
  );
  const { reject = [] } = blaming({ option: "reject" }, () =>
    requirementsFrom(values, { bands, base: base?.requirements }),
  );
  // A layout's track from the radio's pin to the first pad is part of the design, but the analyser is behind it.
  const start = measuredBoard(values, setting.board);
  const designed = values.board || !last?.tuning ? setting.board : last.problem.board;
  const lead = start.sites?.[0].before ? undefined : designed?.sites?.[0].before;
  const fitting = blaming({ option: "measured" }, () =>
    startFit(
      sweeps,
      {
        board: start,
        bands,
        otherBands: reject.map(({ band }) => band),
        dropFeed: values.feed === "drop",
        seed: values.seed,
      },
      lead,
    ),
  );
  const finished = await clock.run(fitting.steps, FIT_SHARE, () =>
    values.onProgress?.({
      ...BEFORE_SEARCH,
      fraction: fitting.fraction,
      elapsedSeconds: clock.elapsedSeconds,
    }),
  );
  const { board, load, warnings, ...fitted } = finished ?? fitting.soFar();
  const catalogue = setting.parts.catalogue as Catalogue;
  const tuning = {
    ...fitted.tuning,
    ...(!finished && { stopped: true }),
    ...forNextRound(values, catalogue),
  };
  log.warn([...warnings, ...tuningWarnings(tuning)]);

  // This is what to remove from a new sweep of the board with links, should the design be checked against one.
  const deembedding = recordBench({ extension, fixture, fitted: [], board: sweptBoard(board, tuning) });
  const name = `the load behind ${sweeps.map((sweep) => sweep.name).join(", ")}`;
  const posed: ProblemValues = {
    ...Object.fromEntries(Object.entries(values).filter(([option]) => !(option in USED_UP))),
    loads: [{ value: { load: { ...load, name }, deembedding }, where: { option: "measured" } }],
    board,
    layout: setting.pads,
  };
  const problem = await poseProblem(posed, log, { ...context, base });

  const secondsLeft = (1 - CHOICE_SHARE) * (clock.limitSeconds - clock.elapsedSeconds);
  const pace = {
    timeLimit: Math.max(LEAST_SEARCH_SECONDS, secondsLeft),
    signal: clock.signalAfter(LEAST_SEARCH_SECONDS),
  };
  // Network 1 is the one to solder next, and the one that a later round assumes.
  return search(
    problem,
    catalogue,
    { pick: 1, ...values, ...pace },
    log,
    setting.layout,
    async (found, rest) => {
      const design = { ...found, tuning };
      const stopped = (!finished || found.search?.stopped) && (clock.stopped() ?? "time-limit");
      if (stopped) design.search &&= { ...design.search, stopped };
      if (!finished || tuning.verdict === "disagreed") return design;
      const networks = await clock.run(withOffers(design, fitting, { ...rest, catalogue }));
      if (!networks)
        log.warn(["there was no time to weigh the networks against what the sweeps leave in doubt"]);
      return { ...design, networks: networks ?? design.networks };
    },
  );
}
