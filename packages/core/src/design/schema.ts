import * as z from "zod";
import type { Device } from "../model/device.js";
import type { Branch } from "../model/ladder.js";
import type { Part } from "../model/part.js";
import type { Port } from "../model/port.js";
import { MAX_BANDS, MAX_POINTS_PER_BAND, type Problem } from "../model/problem.js";
import type { Table } from "../model/table.js";
import type { Design, Network } from "./design.js";

const positive = z.number().positive();
const nonNegative = z.number().nonnegative();
const count = z.int().nonnegative();
const pair = z.tuple([z.number(), z.number()]).meta({ id: "pair", description: "[re, im]" });
const name = z.string().optional();
const placement = z.enum(["series", "shunt"]);

const span = { lowHz: nonNegative, highHz: nonNegative };
const band = z.strictObject({ ...span, name }).meta({ id: "band" });

const frequencies = z
  .array(nonNegative)
  .min(1)
  .refine((list) => list.every((hertz, i) => i === 0 || hertz > list[i - 1]), "must be strictly ascending");
const table = {
  kind: z.literal("table"),
  referenceOhms: positive,
  frequenciesHz: frequencies,
  reflection: z.array(pair),
};
const hasEveryRow = (data: Table): boolean => data.reflection.length === data.frequenciesHz.length;
const MISSING_ROW = "needs one reflection for each frequency";

const port: z.ZodType<Port> = z
  .discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("constant"), name, impedanceOhms: pair }),
    z.strictObject({
      kind: z.literal("typed"),
      name,
      values: z.array(z.strictObject({ ...span, impedanceOhms: pair })).min(1),
    }),
    z.strictObject({ ...table, name, gaps: z.array(band).optional() }).refine(hasEveryRow, MISSING_ROW),
  ])
  .meta({ id: "port" });

const part: z.ZodType<Part> = z.strictObject({
  kind: z.enum(["L", "C"]),
  value: positive.describe("Henries or farads"),
  name,
  partNumber: name,
  footprint: name,
  tolerance: nonNegative.lt(1).optional().describe("A fraction of the value: 0.05 is 5%"),
  model: z
    .discriminatedUnion("kind", [
      z.strictObject({
        kind: z.literal("lumped"),
        resistanceOhms: nonNegative.optional(),
        skinOhms: nonNegative.optional(),
        q: positive.optional(),
        seriesHenries: nonNegative.optional(),
        parallelFarads: nonNegative.optional(),
      }),
      z.strictObject({ ...table, nominalValue: positive }).refine(hasEveryRow, MISSING_ROW),
    ])
    .optional(),
});

const branch: z.ZodType<Branch> = z.strictObject({
  placement,
  connection: z.enum(["series", "parallel"]),
  parts: z.array(part).min(1),
});
const ladder = z.array(branch).meta({ id: "ladder", description: "Branches from source to load" });

const goal = z
  .strictObject({ minGainDb: z.number().optional(), minReturnLossDb: z.number().optional() })
  .meta({ id: "goal" });

const device: z.ZodType<Device> = z
  .strictObject({
    name,
    port: z.literal([1, 2]),
    match: z.enum(["terminated", "conjugate", "noise"]),
    terminationOhms: pair,
    referenceOhms: positive,
    frequenciesHz: frequencies,
    s: z.array(z.array(z.array(pair).length(2)).length(2)),
    noise: z
      .array(
        z.strictObject({
          frequencyHz: nonNegative,
          minNoiseFigureDb: z.number(),
          optimumReflection: pair,
          noiseResistanceOhms: z.number(),
        }),
      )
      .optional(),
  })
  .refine((data) => data.s.length === data.frequenciesHz.length, "needs one matrix for each frequency");

const problem: z.ZodType<Problem> = z.strictObject({
  source: port,
  loads: z.array(port).min(1),
  bands: z.array(band).min(1).max(MAX_BANDS),
  pointsPerBand: z.int().min(2).max(MAX_POINTS_PER_BAND),
  extraFrequenciesHz: z.array(positive).optional(),
  goal: goal.optional(),
  device: device.optional(),
});

/** Otherwise the schematic, which follows the pads, would not be the circuit that was analysed. */
function padsHoldLadder({ ladder: branches, pads }: Network): boolean {
  const used = pads?.filter((pad) => pad.branchIndex !== undefined);
  if (!used) return true;
  return (
    used.length === branches.length &&
    used.every((pad, i) => pad.branchIndex === i && pad.placement === branches[i].placement)
  );
}

const network: z.ZodType<Network> = z
  .strictObject({
    ladder,
    worstGainDb: z.number(),
    optimal: z.boolean().optional(),
    closedForm: z
      .strictObject({
        type: z.enum(["series-shunt", "shunt-series", "t", "pi"]),
        topologies: z.array(z.enum(["crlh", "dcrlh", "series", "parallel"])),
        midpointOhms: z.array(pair).optional(),
        buildable: z.boolean(),
      })
      .optional(),
    bandwidths: z
      .array(
        z.strictObject({ frequencyHz: positive, returnLossDb: positive, ...span, truncated: z.boolean() }),
      )
      .optional(),
    realized: z.strictObject({ ladder, worstGainDb: z.number() }).optional(),
    pads: z.array(z.strictObject({ placement, branchIndex: count.optional() })).optional(),
    dip: z.strictObject({ frequencyHz: positive, gainDb: z.number() }).optional(),
    tolerance: z
      .strictObject({
        goal,
        trials: count,
        seed: z.number(),
        yield: nonNegative.max(1),
        yieldInterval: z.tuple([z.number(), z.number()]),
        gainPercentilesDb: z.strictObject({ p5: z.number(), p50: z.number(), p95: z.number() }),
        worstCorner: z.strictObject({ gainDb: z.number(), signs: z.array(z.number()) }),
        sensitivitiesDb: z.array(z.number()),
      })
      .optional(),
    deviceCheck: z
      .strictObject({
        checked: band,
        negativeResistance: z.array(band),
        worstReflection: nonNegative,
        worstFrequencyHz: nonNegative,
        noiseFigureDb: z.number().optional(),
      })
      .optional(),
  })
  .refine(padsHoldLadder, "its pads must hold each branch of its ladder once, in order");

/** Objects are strict so that a misspelt key is noticed; `readDesign` makes that a warning. */
export const designSchema: z.ZodType<Design> = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1),
    problem,
    networks: z.array(network).min(1).describe("Best first"),
    search: z
      .strictObject({
        catalogue: z.string(),
        catalogueSize: count,
        maxParts: count,
        provenParts: z.int(),
        ranking: z.enum(["nominal", "robust"]),
        stopped: z.enum(["time-limit", "aborted"]).optional(),
      })
      .optional(),
  })
  .meta({ title: "dualmatch design file" });

/** The design file's JSON Schema. It allows unknown keys, since later releases may add some. */
export function designJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(designSchema, {
    override: ({ jsonSchema }) => {
      delete jsonSchema.additionalProperties;
    },
  });
}
