import { type Design, describeBoard, type Network, portName } from "@dualmatch/core";
import { biasNotes, describeDuties, describePlanes, pcbOf } from "@dualmatch/core/internal";
import {
  amplifierYieldText,
  answerOf,
  boardNotes,
  boardTable,
  fixedTable,
  layoutFigure,
  partCountFigure,
  pathFigure,
  provenance,
  toleranceFigure,
  yieldText,
} from "@dualmatch/report/internal";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Card } from "./card.js";
import { SizedDrawing } from "./drawing.js";

interface Props {
  design: Design;
  pick: number;
}

function LadderCards({ design, network }: { design: Design; network: Network }): JSX.Element {
  const { problem } = design;
  const { bands, loads, board } = problem;
  const tolerance = network.ladder.length > 0 ? network.tolerance : undefined;
  return (
    <>
      <Card
        title="Part by part"
        subtitle={`at each band centre${loads.length > 1 ? `, ${portName(loads[0])}` : ""}`}
        kind={bands.length > 2 ? "whole" : "roomy"}
      >
        <div class="paths">
          {bands.map((band, bandIndex) => (
            <SizedDrawing
              key={`${band.lowHz} ${band.highHz}`}
              draw={(width) => pathFigure(problem, network, { bandIndex, width })}
            />
          ))}
        </div>
      </Card>
      <Card
        title="Tolerance"
        notes={[tolerance ? yieldText(problem, tolerance) : "No part has a tolerance."]}
      >
        {tolerance && (
          <SizedDrawing draw={(width) => toleranceFigure(problem, { ...network, tolerance }, { width })} />
        )}
      </Card>
      <Card title="Gain against part count" notes={provenance(design, network)}>
        <SizedDrawing draw={(width) => partCountFigure(design, network, { width, height: 190 })} />
      </Card>
      <Card
        title="On the board"
        subtitle={board && describeBoard(board)}
        kind="whole"
        table={boardTable(problem, network)}
        notes={boardNotes(problem, network)}
      />
    </>
  );
}

/** The tables that the command and the report give too, and then what is this kind of job's own. */
function Cards({ design, pick }: Props): JSX.Element {
  const { offer, tables } = answerOf(design, pick);
  const { problem } = design;
  const pcb = pcbOf(problem);
  const spread =
    "input" in offer
      ? offer.tolerance && amplifierYieldText(offer.tolerance)
      : offer.tolerance && yieldText(problem, offer.tolerance);
  return (
    <>
      {tables.map(
        ({ title, table, caption }) =>
          table && (
            <Card
              key={title}
              title={title}
              kind={table.columns.length > 5 ? "whole" : ""}
              table={table}
              notes={[caption]}
            />
          ),
      )}
      {"input" in offer && <Card title="Bias" notes={biasNotes(problem, offer)} />}
      {pcb && (
        <Card
          title="The path that was read"
          kind="whole"
          table={fixedTable(pcb)}
          notes={[describePlanes(pcb), describeDuties(pcb, problem.requirements?.pads)]}
        >
          <SizedDrawing draw={(width) => layoutFigure(pcb, { width })} />
        </Card>
      )}
      {"ladder" in offer ? (
        <LadderCards design={design} network={offer} />
      ) : (
        <Card title="Tolerance" notes={[spread]} />
      )}
    </>
  );
}

/** While a part is stepped they stay as they were, dimmed, and they are drawn when its analysis has come. */
export function Details({ design, pick, pending }: Props & { pending?: boolean }): JSX.Element {
  const [shown, setShown] = useState({ design, pick });
  useEffect(() => {
    if (!pending) setShown({ design, pick });
  }, [design, pick]);
  const cards = useMemo(() => <Cards {...shown} />, [shown]);
  return <div class={pending ? "details pending" : "details"}>{cards}</div>;
}
