// What one round of tuning hands to the next, beyond the problem and the sweeps.
import { type Design, formatImpedance, type Tuning } from "@dualmatch/core";
import type { Catalogue } from "@dualmatch/parts";
import { designParts } from "../design/design-options.js";
import { READER_OPTIONS } from "../files/reader-options.js";
import { blaming, type Log } from "../log.js";
import { readOptions } from "../options/read-options.js";
import { LOAD_FILE_OPTIONS } from "../problem/options.js";
import type { TuneValues } from "./options.js";

/** Of makers' data. More would make a design file of several megabytes. */
const MOST_KEPT_ROWS = 20_000;

const { port, termination } = LOAD_FILE_OPTIONS;
const READING = { port, termination, ...READER_OPTIONS };

/** A built-in kit is known by its name. Any other catalogue travels with the design, if it is not too large. */
export function forNextRound(
  values: TuneValues,
  catalogue: Catalogue,
): Pick<Tuning, "catalogue" | "reading"> {
  const rows = catalogue.parts.reduce(
    (total, { model }) => total + (model?.kind === "table" ? model.reflection.length : 1),
    0,
  );
  const isOwn = values.parts?.some(({ value }) => typeof value !== "string");
  const { termination: ohms } = values;
  const reading = Object.entries({
    ...values,
    termination: ohms && formatImpedance(ohms, { digits: 12, compact: true }),
  }).filter((entry): entry is [string, number | string] => entry[0] in READING && entry[1] !== undefined);
  return {
    ...(isOwn && rows <= MOST_KEPT_ROWS && { catalogue }),
    ...(reading.length > 0 && { reading: Object.fromEntries(reading) }),
  };
}

/** The options, with the last round's search wherever they say nothing. */
export function overLastRound(values: TuneValues, design: Design | undefined, log: Log): TuneValues {
  if (!design) return values;
  const kept = design.tuning?.catalogue;
  const parts = values.parts ? undefined : kept ? [kept] : designParts(design);
  if (!kept && parts?.some((one) => typeof one !== "string")) {
    log.warn([
      `a design holds only the parts that it uses: give your parts again (--parts) to choose from all of ${design.search?.catalogue ?? "them"}`,
    ]);
  }
  return {
    parts: parts?.map((value) => ({ value, where: { option: "design" } })),
    robust: design.search?.ranking === "robust",
    // A limit that was set with no pads in mind is no limit on them.
    maxParts: design.networks[0]?.pads && design.search?.maxParts,
    feed: design.tuning?.droppedFeed && "drop",
    ...blaming({ option: "design" }, () => readOptions(READING, design.tuning?.reading ?? {})[0]),
    ...values,
  };
}
