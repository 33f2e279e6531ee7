import { DeckError, quote } from "../errors.js";
import {
  type Confined,
  type Directive,
  type Keyword,
  readConfined,
  readCount,
  readSpan,
  type Span,
} from "./read-directives.js";

export interface RejectBand extends Span, Confined {
  /** The gain may be at most minus this. */
  minDb: number;
  /** For isolation: the idle feed at which the power is taken, in place of the loads. */
  toFeed?: number;
}

export type DcPath = "block" | "pass" | "ground";

const STRESSES = { max_peak_volts: "V peak", max_rms_amps: "A rms", max_heat_watts: "W of heat" };

/** What a part may be rated for, by its field in a `*@rating`. */
export type Stress = keyof typeof STRESSES;

export interface Rating {
  /** The part's reference, in lower case. */
  part: string;
  /** Available from the source. */
  powerWatts: number;
  limits: { stress: Stress; limit: number; unit: string }[];
}

/** What a deck requires beside its goal. */
export interface Requirements {
  rejects: RejectBand[];
  dcPaths: DcPath[];
  ratings: Rating[];
  maxRippleDb?: number;
  /** Each bench has a twin with every source of noise but its ports. */
  noise?: { maxDb?: number };
  /** What ngspice cannot check, with the designer's own finding. */
  analysed: { met: boolean; text: string }[];
  /** Where an amplifier must be unconditionally stable. */
  stability?: Span;
}

const DC_PATHS: readonly DcPath[] = ["block", "pass", "ground"];

function readReject(directive: Directive): RejectBand {
  const { min_db: minDb = 0 } = directive.fields;
  const toFeed = readCount(directive, "to");
  if (directive.keyword === "isolation" && !toFeed)
    throw new DeckError("*@isolation needs a feed, such as to=2", directive);
  if (minDb > 0) return { ...readSpan(directive), ...readConfined(directive), minDb, toFeed };
  throw new DeckError(
    `*@${directive.keyword} needs a positive ${toFeed ? "isolation" : "rejection"}, such as min_db=20`,
    directive,
  );
}

function readDcPaths(directive: Directive): DcPath[] {
  const paths = DC_PATHS.filter((path) => directive.fields[path]);
  if (paths.length > 0) return paths;
  throw new DeckError("*@dc needs block=1, pass=1 or ground=1", directive);
}

function readRating(directive: Directive): Rating {
  const { text: part, fields } = directive;
  const { power_watts: powerWatts = 0 } = fields;
  const limits = (Object.keys(STRESSES) as Stress[]).flatMap((stress) =>
    fields[stress] === undefined ? [] : { stress, limit: fields[stress], unit: STRESSES[stress] },
  );
  if (!/^\w+$/.test(part)) throw new DeckError(`${quote(part)} is not a part's reference`, directive);
  if (powerWatts > 0 && limits.length > 0) return { part, powerWatts, limits };
  throw new DeckError("*@rating needs power_watts above zero, and a limit", directive);
}

export function readRequirements(all: (keyword: Keyword) => Directive[]): Requirements {
  const [stability] = all("stability");
  return {
    rejects: [...all("isolation"), ...all("reject")].map(readReject),
    dcPaths: all("dc").flatMap(readDcPaths),
    ratings: all("rating").map(readRating),
    maxRippleDb: all("amplifier")[0]?.fields.max_ripple_db,
    noise: all("noise").map(({ fields }) => ({ maxDb: fields.max_db }))[0],
    analysed: [...all("holds"), ...all("broken")].map(({ keyword, text }) => ({
      met: keyword === "holds",
      text,
    })),
    stability: stability && readSpan(stability),
  };
}
