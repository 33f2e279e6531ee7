import { afterAll, describe, expect, test } from "vitest";
import { createVerifier, type Engine, type EngineOutput, SimulationError } from "../src/index.js";
import { wasmEngine } from "../src/wasm-engine.js";
import { deck, deckWith } from "./decks.js";

const real = wasmEngine();
afterAll(() => real.close());

/** The real engine, with what goes in or comes out altered behind the verifier's checks on the deck. */
function tampered(
  before: (netlist: string) => string,
  after: (output: EngineOutput) => void = () => {},
): Engine {
  return {
    ...real,
    async simulate(netlist, signal): Promise<EngineOutput> {
      const output = await real.simulate(before(netlist), signal);
      after(output);
      return output;
    },
  };
}

const adding =
  (lines: string) =>
  (netlist: string): string =>
    netlist.replace("\n", `\n${lines}\n`);

describe("if it got past the checks on the deck", () => {
  test.each([
    ["an unknown subcircuit", adding("X1 in1 0 nowhere")],
    ["an empty netlist", (): string => ""],
    ["NaN", adding("R9 in1 0 NaN")],
    ["no analysis", (netlist: string): string => netlist.replace(/^\.ac.*$/m, "")],
    ["an XSPICE device", adding("A1 in1 x amp\n.model amp gain")],
    ["an include", adding(".include nowhere.cir")],
    ["a FREQ table", adding("E1 x 0 FREQ {v(in1)} = (1,0,0) (2e9,0,0)")],
    ["a one-port .sp", adding("V9 x 0 portnum 1 z0 50\nR9 x 0 50\n.sp lin 3 1e9 2e9")],
    ["quit", adding(".control\nquit\n.endc")],
    ["a title that is not ASCII", (netlist: string): string => netlist.replace("\n", " 50 Ω\n")],
    [
      "another frequency",
      (netlist: string): string => netlist.replace(/^\.ac.*$/m, ".ac lin 1 1.001e9 1.001e9"),
    ],
    ["more points", (netlist: string): string => netlist.replace(/^\.ac.*$/m, ".ac lin 3 1e9 2e9")],
  ])("%s would give an error, not the previous deck's result", async (_, before) => {
    expect((await createVerifier({ engine: real }).verify(deck())).passed).toBe(true);
    const verifier = createVerifier({ engine: tampered(before), timeoutMs: 3000 });
    await expect(verifier.verify(deck())).rejects.toThrow(SimulationError);
  });
});

test("a result with another run's title is an error", async () => {
  const engine = tampered((netlist) => netlist.replace(/.*/, "dualmatch-1-2"));
  await expect(createVerifier({ engine }).verify(deck())).rejects.toThrow(/another deck/);
});

test("a result that holds NaN is an error", async () => {
  const engine = tampered(String, ({ vectors }) => vectors.set("v(out1)", [[Number.NaN, 0]]));
  await expect(createVerifier({ engine }).verify(deck())).rejects.toThrow(/v\(out1\) is not a finite/);
});

test.each([
  ["an undefined parameter", "R9 in1 0 {nothing}", /nothing/],
  ["a value that is a word", "R9 in1 0 many", /many/],
  ["a bad expression", "B9 x 0 V=1+*", /failed/],
  ["two sources in parallel", "V8 x 0 0\nV9 x 0 0", /failed/],
])("%s is reported in ngspice's words, without waiting for the time limit", async (_, lines, message) => {
  const verifier = createVerifier({ engine: real, timeoutMs: Infinity });
  await expect(verifier.verify(deckWith(lines))).rejects.toThrow(message);
  expect((await verifier.verify(deck())).passed).toBe(true);
});
