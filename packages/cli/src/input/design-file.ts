import { type Design, decodeText, evaluate, InputError, pickNetwork, readDesign } from "@dualmatch/core";
import type { PickFlags } from "../flags/groups.js";
import { warn } from "../output/terminal.js";
import { readBytes, readWith } from "./files.js";

export function isDesignFile(path: string): boolean {
  return /\.json$/i.test(path) || /^\s*(\{|\/[/*])/.test(decodeText(readBytes(path).subarray(0, 512)));
}

export function openDesign(path: string): Design {
  return readWith(path, readDesign).design;
}

/** With `--real-parts`, the design with the picked network replaced by its real-part version. */
export function applyRealParts(design: Design, { pick = 1, realParts }: PickFlags): Design {
  const { realized } = pickNetwork(design, { pick });
  if (!realParts) return design;
  if (!realized) throw new InputError(`network ${pick} has no version in real parts: run solve with --parts`);
  return { ...design, networks: design.networks.with(pick - 1, realized) };
}

/** Warns, and returns true, if the network no longer gives the gain that its file records. */
export function warnIfEdited(design: Design, { pick = 1 }: PickFlags): boolean {
  const { ladder, worstGainDb } = pickNetwork(design, { pick });
  const actualDb = evaluate(design.problem, ladder).worstGainDb;
  if (Math.abs(actualDb - worstGainDb) < 1e-6) return false;
  warn([
    `network ${pick} gives ${actualDb.toFixed(4)} dB, but the file records ${worstGainDb.toFixed(4)} dB; if it was edited on purpose, record it again with analyze --save-design NEW.json`,
  ]);
  return true;
}
