import { Complex, constantPort, type Ladder, responseAt } from "@dualmatch/core";
import { expect, it } from "vitest";
import { sampleRuns } from "../src/scene/sample.js";
import { toleranceSpread } from "../src/scene/tolerance-spread.js";
import { LADDER, resonantLoad } from "./designs.js";

function corner(bits: number): Ladder {
  let bit = 0;
  return LADDER.map((branch) => ({
    ...branch,
    parts: branch.parts.map((part) => ({ ...part, value: part.value * ((bits >> bit++) & 1 ? 1.05 : 0.95) })),
  }));
}

it("spans exactly what the chain matrix gives at every corner, with a complex source", () => {
  const ports = { source: constantPort(new Complex(30, -20)), load: resonantLoad("a") };
  const ladders = [LADDER, ...Array.from({ length: 64 }, (_, bits) => corner(bits))];
  const [spreads] = toleranceSpread(LADDER, sampleRuns(LADDER, ports, [0.9e9, 1.3e9, 1.9e9]));
  expect(spreads).toHaveLength(3);
  for (const spread of spreads) {
    for (const quantity of ["gainDb", "returnLossDb"] as const) {
      const values = ladders.map((ladder) => responseAt(ladder, ports, spread.frequencyHz)[quantity]);
      expect(spread[quantity][0]).toBeCloseTo(Math.min(...values), 8);
      expect(spread[quantity][1]).toBeCloseTo(Math.max(...values), 8);
    }
  }
});
