import { meetsGoal, type Problem } from "@dualmatch/core";
import {
  decibels,
  goalText,
  networkWarnings,
  percent,
  returnLossText,
  schematicFigure,
  simulationText,
} from "@dualmatch/report/internal";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Entry, isOwn, shownNetwork } from "../../model/entries.js";
import { removeEntry } from "../../state/networks.js";
import { verify } from "../../state/outputs.js";
import { rankOf, verifyingId } from "../../state/store.js";
import { Messages, NoticeAt } from "../messages.js";
import { Drawing } from "./drawing.js";
import { kindOf } from "./network-list.js";
import { Tuner } from "./tuner.js";

export function KeyFigures({ problem, entry }: { problem: Problem; entry: Entry }): JSX.Element {
  const { network, worstReturnLossDb, analysed } = entry;
  const { tolerance } = shownNetwork(entry);
  const met =
    problem.goal && meetsGoal({ worstGainDb: network.worstGainDb, worstReturnLossDb }, problem.goal);
  const noise = shownNetwork(entry).deviceCheck?.noiseFigureDb;
  const figures = [
    ["Worst gain", decibels(network.worstGainDb)],
    ["Return loss", returnLossText(worstReturnLossDb)],
    ...(noise === undefined ? [] : [["Noise figure", decibels(noise)]]),
  ];
  return (
    <dl class="figures">
      {figures.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
      {met !== undefined && (
        <div class={met ? undefined : "missed"}>
          <dt>Goal</dt>
          <dd>{met ? "met" : "missed"}</dd>
        </div>
      )}
      {tolerance && network.ladder.length > 0 && (
        <div class={analysed ? undefined : "pending"}>
          <dt>{problem.goal ? "Yield" : `Yield for ${goalText(tolerance.goal)}`}</dt>
          <dd>{percent(tolerance.yield)}</dd>
        </div>
      )}
    </dl>
  );
}

export function NetworkCard({ problem, entry }: { problem: Problem; entry: Entry }): JSX.Element {
  const { network, verification } = entry;
  const schematic = useMemo(() => schematicFigure(problem, network), [problem, network.ladder, network.pads]);
  return (
    <section class="card network" aria-label="Selected network">
      <div class="heading">
        <h2>
          No. {rankOf(entry)} <span>{kindOf(entry)}</span>
        </h2>
        {isOwn(entry) && (
          <button type="button" class="quiet" onClick={() => removeEntry(entry)}>
            Discard
          </button>
        )}
        <button type="button" aria-busy={verifyingId.value !== undefined} onClick={verify}>
          {verifyingId.value ? "Simulating…" : "Verify in ngspice"}
        </button>
      </div>
      <KeyFigures problem={problem} entry={entry} />
      <Drawing kind="drawing schematic" of={schematic} />
      <Tuner network={network} />
      <Messages
        warnings={[...networkWarnings(problem, shownNetwork(entry)), ...(verification?.warnings ?? [])]}
      />
      <div role="status" aria-label="Verification" class="messages">
        {verification && (
          <p class={verification.passed ? "passed" : "error"}>
            {simulationText(problem, network, verification)}
          </p>
        )}
      </div>
      <NoticeAt place="verify" />
    </section>
  );
}
