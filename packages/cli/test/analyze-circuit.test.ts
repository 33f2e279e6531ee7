import { expect, it } from "vitest";
import { workspace } from "./run.js";

it("typed parts are not called recommended, and a miss points to the circuit's own search", () => {
  const { ok, run } = workspace();
  const job = "circuit balun.cir --feed p,n=ism-868 --load ant=50 --site L1 --max-parts 0 --trials 20";
  expect(ok(`${job} --out free.json`)).toMatch(/^Solution 1, recommended\n/);
  expect(ok("analyze free.json --site L1=68nH")).toMatch(/^Solution 1\n/);
  ok(`${job} --goal-gain -3 --out goal.json`);
  expect(run("analyze goal.json --site L1=68nH").stdout).toContain("a search with dualmatch circuit");
});
