import { type Design, pickNetwork } from "@dualmatch/core";
import { writeReport } from "@dualmatch/report";
import type { EngineFlags, PickFlags } from "../flags/groups.js";
import { applyRealParts, openDesign, warnIfEdited } from "../input/design-file.js";
import { note } from "../output/terminal.js";
import { checkOutput, emit } from "../output/write-file.js";
import { rescore } from "../rescore.js";
import { verifyPicked } from "../simulate.js";
import { verificationLines } from "../text/verification-lines.js";

interface ReportFlags extends PickFlags, EngineFlags {
  out?: string;
  title?: string;
  verify?: boolean;
}

/** The design with the picked network's figures complete, and replaced if an edit has made them stale. */
function upToDate(design: Design, { pick = 1 }: PickFlags): Design {
  const recorded = pickNetwork(design, { pick });
  const fresh = rescore(design.problem, recorded);
  const network = warnIfEdited(design, { pick }) ? fresh : { ...fresh, ...recorded };
  return { ...design, networks: design.networks.with(pick - 1, network) };
}

export async function runReport(path: string, flags: ReportFlags): Promise<void> {
  const { pick = 1, title, out } = flags;
  const design = upToDate(applyRealParts(openDesign(path), flags), flags);
  if (out !== undefined) checkOutput(out);
  const simulated = flags.verify ? await verifyPicked(design, flags) : undefined;
  if (simulated) note(verificationLines(`network ${pick}`, simulated));
  emit(writeReport(design, { pick, title, simulated }), out);
}
