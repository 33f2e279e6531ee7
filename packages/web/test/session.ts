// The page's state without a page. A test that uses it puts in-thread.ts in place of the workers.
import { Complex, constantPort, parseBoard, parseLadder, responseAt, withLayout } from "@dualmatch/core";
import { buildText } from "../src/model/builds.js";
import { startHistory } from "../src/model/history.js";
import { bandInput, type Inputs, withChange } from "../src/model/inputs.js";
import { packHistory, unpackHistory } from "../src/model/stored-history.js";
import { newWork, type Role } from "../src/model/work.js";
import { receiveFiles } from "../src/state/files.js";
import { exported } from "../src/state/outputs.js";
import { pick, result } from "../src/state/result.js";
import { isCurrent, startSolving } from "../src/state/solving.js";
import { edit, history, search, work } from "../src/state/store.js";
import { gate } from "./in-thread.js";

startSolving(0);

export async function until(isDone: () => unknown): Promise<void> {
  while (!isDone()) await new Promise((done) => setTimeout(done, 1));
}

export const idle = (): Promise<void> => until(() => isCurrent.value && !search.value);

/** Starts a search with `start`, and does `act` before the search has found anything. */
export async function duringSearch<T>(start: () => void, act: () => T): Promise<Awaited<T>> {
  let release = () => {};
  gate.held = new Promise((done) => {
    release = done;
  });
  start();
  await until(() => search.value);
  try {
    return await act();
  } finally {
    gate.held = undefined;
    release();
    await idle();
  }
}

export interface TextFile {
  name: string;
  content: string;
}

/** A modelled series RLC antenna, resonant near 2.6 GHz, seen through a π network on a board and a line. */
export function sweep(name: string, { ohms = 20, network = "", delay = 0 } = {}): TextFile {
  const board = withLayout(parseBoard("4-layer"), ["shunt", "series", "shunt"]);
  const rows = [2.3, 2.35, 2.4, 2.42, 2.44, 2.46, 2.48, 2.5, 2.55, 2.6].map((gigahertz) => {
    const omega = 2e9 * Math.PI * gigahertz;
    const load = constantPort(new Complex(ohms, omega * 5e-9 - 1 / (omega * 0.75e-12)));
    const ladder = network ? parseLadder(network) : [];
    const { reflection } = responseAt({ ladder }, { source: constantPort(50), load, board }, 1e9 * gigahertz);
    const { re, im } = reflection.mul({ abs: 1, arg: -2 * omega * delay });
    return `${gigahertz} ${re} ${im}\n`;
  });
  return { name, content: `# GHz S RI R 50\n${rows.join("")}` };
}

export const transistor = (name: string, gain = 4): TextFile => ({
  name,
  content: `# GHz S MA R 50\n${[1, 2, 3, 4].map((gigahertz) => `${gigahertz} 0.5 -70 ${gain} 110 0.02 50 0.4 -40\n`).join("")}`,
});

export const STOCK: TextFile = {
  name: "drawer.csv",
  content: "kind,value,name,Q\nL,1.3nH,A1,40\nL,2.4nH,A2,40\nC,1.1pF,B1,200\nC,1.6pF,B2,200\n",
};

export async function drop(files: TextFile[], aim?: Role): Promise<void> {
  await receiveFiles(
    files.map(({ name, content }) => new File([content], name)),
    aim,
  );
  await idle();
}

export async function set(fields: Inputs["fields"]): Promise<void> {
  edit({ fields }, "the change");
  await idle();
}

/** A new session with one antenna, and a search small enough to be quick. */
export async function begin(change: Partial<Inputs> = {}): Promise<void> {
  const fields = { parts: "0402:e6", maxParts: "2", points: "2" };
  const inputs: Inputs = { fields, files: {}, bands: [bandInput("wifi-2.4")], loadMode: "files" };
  history.value = startHistory(newWork(withChange(inputs, change)));
  await drop([sweep("bare.s1p")]);
}

export async function reload(): Promise<void> {
  history.value = unpackHistory(structuredClone(packHistory(history.value)));
  await idle();
}

export async function save(): Promise<TextFile> {
  return { name: "saved.json", content: (await exported("design")).content };
}

/** All that the user can see, as plain data. */
export function seen(): unknown {
  const { inputs, waiting, comparedIds } = work.value;
  const { entries = [], setAside = [], ...outcome } = result.value ?? {};
  const rows = entries.map(({ id, origin, network, warnings }) => ({ id, origin, network, warnings }));
  const aside = setAside.map(({ network }) => buildText(network));
  return JSON.parse(JSON.stringify({ inputs, waiting, comparedIds, pick: pick.value, rows, aside, outcome }));
}
