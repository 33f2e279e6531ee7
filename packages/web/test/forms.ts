import { readFileSync } from "node:fs";
import { bandInput, blankInputs, type DroppedFile, type Inputs, newId } from "../src/model/inputs.js";
import { type Job, prepare } from "../src/model/prepare.js";

export function textFile(name: string, text: string): DroppedFile {
  return { id: newId(), name, bytes: new TextEncoder().encode(text) };
}

export function exampleFile(name: string): DroppedFile {
  return textFile(name, readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8"));
}

export function form(change: Partial<Inputs> = {}): Inputs {
  const bands = [bandInput("wifi-2.4"), bandInput("wifi-5")];
  return {
    ...blankInputs(),
    loads: [exampleFile("dual-band-antenna.s1p")],
    bands,
    kit: "0402:e6",
    ...change,
  };
}

export function jobOf(inputs: Inputs): Job {
  const { job, remarks } = prepare(inputs);
  if (!job) throw new Error(JSON.stringify(remarks));
  return job;
}
