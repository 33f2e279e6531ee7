import type { Result } from "./entries.js";
import { bandInput, blankInputs, type Inputs } from "./inputs.js";

export const EXAMPLE_NAME = "dual-band-antenna.s1p";

/** The example's file, and its networks as they were found when the page was built. */
export interface SolvedExample {
  text: string;
  result: Result;
}

export function exampleInputs(text: string): Inputs {
  const load = { id: "example", name: EXAMPLE_NAME, bytes: new TextEncoder().encode(text) };
  return { ...blankInputs(), loads: [load], bands: [bandInput("wifi-2.4"), bandInput("wifi-5")] };
}
