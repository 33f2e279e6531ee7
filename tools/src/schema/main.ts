// Writes the design file's JSON Schema, which core publishes. A test in core fails while it is out of date.
import { writeFileSync } from "node:fs";
import { designJsonSchema } from "@dualmatch/core";

const path = new URL("../../../packages/core/design.schema.json", import.meta.url);
writeFileSync(path, `${JSON.stringify(designJsonSchema(), null, 2)}\n`);
