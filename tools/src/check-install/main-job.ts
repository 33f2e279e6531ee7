// The main job as a user's program. The install check type-checks and runs a copy against the installed packages.
import { readFileSync } from "node:fs";
import { createProblem, loadFromSParameters, parseBand } from "@dualmatch/core";
import { writeSchematic } from "@dualmatch/kicad";
import { optimize } from "@dualmatch/optimize";
import { builtInKit } from "@dualmatch/parts";
import { writeReport } from "@dualmatch/report";
import { writeDeck } from "@dualmatch/spice";
import { readTouchstone } from "@dualmatch/touchstone";
import { createVerifier } from "@dualmatch/verify";

const bands = ["wifi-2.4", "wifi-5"].map((name) => parseBand(name));
const { data } = readTouchstone(readFileSync("antenna.s1p"), { name: "antenna.s1p" });
const problem = createProblem({ load: loadFromSParameters(data, { bands }).load, bands });
const { design } = await optimize(problem, { catalogue: builtInKit("0402") });
const verifier = createVerifier();
const simulated = await verifier.verify(writeDeck(design));
await verifier.close();

console.log(
  JSON.stringify({
    passed: simulated.passed,
    worstGainDb: design.networks[0].worstGainDb,
    exported:
      writeSchematic(design).startsWith("(kicad_sch") && writeReport(design, { simulated }).includes("<svg"),
  }),
);
