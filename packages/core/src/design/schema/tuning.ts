import * as z from "zod";
import { ladderParts } from "../../model/ladder.js";
import type { Tuning } from "../tuning.js";
import { alternatives, board, boardValues } from "./board.js";
import { ladder, PADS_FAULT, pads, padsHoldLadder, part } from "./ladder.js";
import { count, hasEveryRow, MISSING_ROW, nonNegative, positive, table } from "./values.js";

const { kind: _kind, ...rows } = table;
const error = nonNegative.optional();

const sweep = z
  .strictObject({
    name: z.string(),
    ladder,
    pads,
    bare: z.boolean().optional(),
    measured: z.strictObject(rows).refine(hasEveryRow, MISSING_ROW),
    fittedValues: z.array(positive).optional(),
    errorBefore: error,
    errorAfter: error,
    errorLeftOut: error,
  })
  .refine(padsHoldLadder, PADS_FAULT)
  .refine(
    ({ ladder: branches, fittedValues }) =>
      !fittedValues || fittedValues.length === ladderParts(branches).length,
    "needs one fitted value for each part",
  );

export const tuning: z.ZodType<Tuning> = z
  .strictObject({
    sweeps: z.array(sweep).min(1),
    start: board,
    verdict: z.enum(["unfitted", "agreed", "disagreed"]),
    stopped: z.boolean().optional(),
    catalogue: z.strictObject({ name: z.string(), parts: z.array(part) }).optional(),
    reading: z.record(z.string(), z.union([z.number(), z.string()])).optional(),
    culprit: z
      .strictObject({
        kind: z.enum(["part", "pads", "plane", "sweep"]),
        sweepIndex: count,
        description: z.string(),
        error: nonNegative,
      })
      .optional(),
    droppedFeed: boardValues.feed,
    unscoredAlternatives: alternatives,
  })
  .describe("The measurements that the board and the load were fitted to");
