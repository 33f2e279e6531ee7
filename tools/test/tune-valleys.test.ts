// Simulated boards whose sweeps also fit, less well or less plausibly, behind another length of feed.
import { seededRandom, typicalBoard, withLayout } from "@dualmatch/core";
import { builtInKit, usableParts } from "@dualmatch/parts";
import { fitBoard } from "@dualmatch/tune";
import { typedNetwork } from "@dualmatch/workflow";
import { describe, expect, it } from "vitest";
import { JOBS, randomBench } from "../src/check-tune/random-bench.js";

/** The fitted delay less the true one. The fit's feed takes in the first track too. */
function delayError(seed, network) {
  const job = JOBS[seed % 1000];
  const { layout, bands } = job;
  const { catalogue } = usableParts(builtInKit("0402"), { bands });
  const { board, measure } = randomBench(job, catalogue.parts, seededRandom(seed));
  const sweeps = ["links", network].map((name) => {
    const { ladder, pads } = typedNetwork(name, { catalogue, layout });
    return { name, ladder, pads, measured: measure(pads.map((pad) => ladder[pad.branchIndex]?.parts[0])) };
  });
  const fitted = fitBoard(sweeps, { board: withLayout(typicalBoard(), layout), bands });
  expect(fitted.tuning.verdict).toBe("agreed");
  return fitted.board.feed.delaySeconds - board.pigtail.seconds - board.sites[0].track.seconds;
}

it.each([
  ["with a notch in the wrong place", 109_001, "shunt 0.4pF, series 47pF, shunt 0.6pF"],
  ["with a notch in the wrong place", 112_002, "series 1.2pF, shunt 0.5pF, series 39pF"],
  ["behind too much feed", 2_012_001, "shunt 3.3nH, series 0.3pF, shunt 3.6nH"],
  ["behind no feed at all", 2_014_002, "0R, shunt 5.1nH, series 3pF"],
])("the true feed is found where the sweeps could be explained %s (board %d)", (_, seed, network) => {
  // The next valley is a quarter of a period away, or more.
  expect(Math.abs(delayError(seed, network))).toBeLessThan(30e-12);
});

describe("where the sweeps could be explained behind more feed, by a load with less resistance", () => {
  const error = () => delayError(2_011_002, "series 2.4pF, shunt 5.1nH, series 1.8nH");
  it("that valley is not taken", () => expect(error()).toBeLessThan(30e-12));
  // A known miss: within the true valley, the fit trades 38 ps of feed for a larger launch and board.
  it.fails("the true feed is found", () => expect(Math.abs(error())).toBeLessThan(30e-12));
});
