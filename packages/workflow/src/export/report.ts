import type { Design } from "@dualmatch/core";
import { pcbOf } from "@dualmatch/core/internal";
import { writeReport } from "@dualmatch/report";
import { completed } from "../design/complete.js";
import { buildWarnings } from "../design/network-warnings.js";
import { staleWarning } from "../design/open-design.js";
import { rescore } from "../design/rescore.js";
import type { ExportSettings } from "./options.js";

/** Each network gets the figures that it lacks: one rebuilt in real parts has no yield, for example. */
export async function report(
  design: Design,
  { pick, title, simulated, saved }: ExportSettings,
): Promise<string> {
  const { problem } = design;
  const stale = [staleWarning(saved, pick)].filter((warning) => warning !== undefined);
  const layoutChanges = pcbOf(problem) && (await import("@dualmatch/kicad")).layoutChanges(design, { pick });
  if (design.networks.length === 0)
    return writeReport(design, { pick, title, simulated, warnings: stale, layoutChanges });
  const networks = design.networks.map((network, i) =>
    completed(problem, i === pick - 1 ? { ...rescore(problem, network), ...network } : network),
  );
  const warnings = [...stale, ...buildWarnings(problem, networks[pick - 1])];
  return writeReport({ ...design, networks }, { pick, title, simulated, warnings, layoutChanges });
}
