import {
  type Branch,
  createProblem,
  type Ladder,
  type NetworkType,
  type Problem,
  solve,
  typedPort,
} from "@dualmatch/core";
import { PAPER_ROWS } from "../../../../packages/core/test/fixtures/paper-tables.js";
import { type Case, typedCase } from "./case.js";
import { EXACT_GOAL } from "./exact-cases.js";

type Row = (typeof PAPER_ROWS)[number];

/** The tables print four decimals, which is as few as three digits. */
const PRINTED_GOAL = { minReturnLossDb: 40 };

function stageLadder(stage: Row["stages"][number]): Ladder {
  const resonator = (nanohenries: number, picofarads: number): Branch["parts"] => [
    { kind: "L", value: nanohenries * 1e-9 },
    { kind: "C", value: picofarads * 1e-12 },
  ];
  const series: Branch = {
    placement: "series",
    connection: "series",
    parts: resonator(stage.LR_nH, stage.CL_pF),
  };
  const connection = stage.topology === "crlh" ? "parallel" : "series";
  const shunt: Branch = { placement: "shunt", connection, parts: resonator(stage.LL_nH, stage.CR_pF) };
  return stage.type === "series-shunt" ? [series, shunt] : [shunt, series];
}

function solvedCases(row: Row, problem: Problem): Case[] {
  const [{ type, topology }] = row.stages;
  const twoStageType: NetworkType = type === "series-shunt" ? "t" : "pi";
  const options =
    "midpointOhms" in row ? { types: [twoStageType], midpoints: row.midpointOhms } : { types: [type] };
  return solve(problem, { ...options, topology }).networks.map((network, i) => ({
    name: `paper ${row.row}, solution ${i + 1}`,
    problem: { ...problem, goal: EXACT_GOAL },
    network,
  }));
}

/** Each row of Moon and Myung's tables with the values that they print, and as `solve` finds it. */
export function paperCases(): Case[] {
  return PAPER_ROWS.flatMap((row) => {
    const bands = row.frequenciesGHz.map((gigahertz) => gigahertz * 1e9);
    const load = typedPort(row.loadOhms.map(([re, im], i) => ({ at: bands[i], impedance: { re, im } })));
    const problem = createProblem({ load, bands, goal: PRINTED_GOAL });
    return [
      typedCase(`paper ${row.row}`, problem, row.stages.flatMap(stageLadder)),
      ...solvedCases(row, problem),
    ];
  });
}
