import { execFile } from "node:child_process";
import { expect, test } from "vitest";
import { startWorker } from "#start-worker";
import { createVerifier, type Engine } from "../src/index.js";
import { type WasmEngineOptions, wasmEngine } from "../src/wasm-engine.js";
import { deck, deckWith } from "./decks.js";

function counted(options: WasmEngineOptions = {}): { engine: Engine; started: () => number } {
  let count = 0;
  const spawn: typeof startWorker = (listeners) => {
    count++;
    return startWorker(listeners);
  };
  return { engine: wasmEngine({ ...options, spawn }), started: () => count };
}

/** Uneven frequencies need a run each, which is far more work than the time limits here allow. */
const ENDLESS = deck({
  claims: [
    "*@goal min_gain_db=-1",
    ...Array.from({ length: 50_000 }, (_, i) => `*@point hz=${1e9 + i * i}`),
  ].join("\n"),
});

test("one worker, started on first use, serves overlapping calls and keeps their results apart", async () => {
  const { engine, started } = counted();
  const verifier = createVerifier({ engine });
  expect(started()).toBe(0);
  const loads = Array.from({ length: 100 }, (_, i) => 10 + i);
  const results = await Promise.all(
    loads.map((ohms) => verifier.verify(deck({ network: "Vw in1 out1 0", load: `Rl term 0 ${ohms}` }))),
  );
  for (const [i, ohms] of loads.entries()) {
    expect(results[i].points[0].reflection[0]).toBeCloseTo((ohms - 50) / (ohms + 50), 12);
  }
  expect(started()).toBe(1);
  await verifier.close();
});

test("a worker whose memory has grown is replaced", async () => {
  const { engine, started } = counted({ maxMemoryBytes: 24 * 2 ** 20 });
  const verifier = createVerifier({ engine });
  await verifier.verify(deck());
  await verifier.verify(deck());
  expect(started()).toBe(1);
  const large = deckWith(Array.from({ length: 1000 }, (_, i) => `Rn${i} n${i} 0 1`).join("\n"));
  for (let i = 0; i < 200 && started() === 1; i++) expect((await verifier.verify(large)).passed).toBe(true);
  expect(started()).toBe(2);
  await verifier.close();
});

test("a worker that runs out of time is replaced", async () => {
  const { engine, started } = counted();
  await expect(createVerifier({ engine, timeoutMs: 300 }).verify(ENDLESS)).rejects.toThrow(
    /no answer in 0.3 s/,
  );
  expect((await createVerifier({ engine }).verify(deck())).passed).toBe(true);
  expect(started()).toBe(2);
  await engine.close();
});

test("a worker that dies in a run gives an error at once", async () => {
  const spawn: typeof startWorker = (listeners) => {
    const worker = startWorker(listeners);
    return { ...worker, post: () => void worker.terminate() };
  };
  const verifier = createVerifier({ engine: wasmEngine({ spawn }), timeoutMs: Infinity });
  await expect(verifier.verify(deck())).rejects.toThrow(/^ngspice stopped/);
});

test("closing rejects unfinished calls, and the verifier can be used again", async () => {
  const verifier = createVerifier();
  await verifier.verify(deck());
  const unfinished = Promise.allSettled([verifier.verify(ENDLESS), verifier.verify(deck())]);
  await new Promise((resolve) => setTimeout(resolve, 50));
  await verifier.close();
  expect(await unfinished).toMatchObject(Array(2).fill({ reason: { message: "the verifier was closed" } }));
  expect((await verifier.verify(deck())).passed).toBe(true);
  await verifier.close();
});

function runScript(body: string): Promise<{ code: unknown; stdout: string; stderr: string }> {
  const dist = (file: string): string => JSON.stringify(new URL(`../dist/${file}`, import.meta.url));
  const script = `import { createVerifier } from ${dist("index.js")};
    import { wasmEngine } from ${dist("wasm-engine.js")};
    const deck = ${JSON.stringify(deck())};
    ${body}`;
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      ["--input-type=module", "-e", script],
      { timeout: 50_000 },
      (error, stdout, stderr) => resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

test("a process ends by itself once its decks are verified, and the engine prints nothing", async () => {
  const run = await runScript("createVerifier().verify(deck).then(({ passed }) => console.log(passed));");
  expect(run).toEqual({ code: 0, stdout: "true\n", stderr: "" });
});

test("a process waits for close to finish", async () => {
  const run = await runScript(
    "const v = createVerifier(); await v.verify(deck); await v.close(); console.log('closed');",
  );
  expect(run).toEqual({ code: 0, stdout: "closed\n", stderr: "" });
});

test("an engine that goes quiet cannot let the process exit with 0", async () => {
  const run = await runScript(`const real = wasmEngine();
    const engine = { ...real, simulate: () => new Promise(() => {}) };
    createVerifier({ engine, timeoutMs: 200 }).verify(deck);`);
  expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining("no answer") });
});
