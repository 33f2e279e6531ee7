import { type Design, describeTuning, type Tuning } from "@dualmatch/core";
import { sweepFigure, sweepSmithFigure } from "@dualmatch/report/internal";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { pick } from "../../state/result.js";
import { Hints, Messages } from "../messages.js";
import { SizedDrawing } from "./drawing.js";

/** How well the sweeps were fitted, what to change next, and each sweep over its prediction. */
export function Bench({ design, tuning }: { design: Design; tuning: Tuning }): JSX.Element {
  const [chosen, choose] = useState<number | undefined>(undefined);
  useEffect(() => choose(undefined), [tuning]);
  const index = Math.min(chosen ?? Infinity, tuning.sweeps.length - 1);
  const text = useMemo(() => describeTuning(design, { pick: pick.value }), [design, pick.value]);
  const figures = useMemo(
    () => (
      <div class="charts">
        <SizedDrawing
          draw={(width) => sweepSmithFigure({ ...design, tuning }, index, { width: Math.min(width, 300) })}
        />
        <SizedDrawing draw={(width) => sweepFigure({ ...design, tuning }, index, { width, height: 270 })} />
      </div>
    ),
    [tuning, index],
  );
  return (
    <section class="card whole" aria-label="On the bench">
      <h2>
        On the bench <span>{text?.summary}</span>
      </h2>
      <Messages warnings={text?.warnings} />
      {text?.instruction.map((line, i) => (
        <p key={line}>{i === 0 ? <b>{line}</b> : `• ${line}`}</p>
      ))}
      <Hints notes={text?.notes.slice(1)} kind="note" />
      <div class="table">
        <table>
          <thead>
            <tr>
              <th scope="col">Draw</th>
              {text?.table.heading.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {text?.table.rows.map((cells, i) => (
              <tr key={cells.join()} class={i === index ? "marked" : undefined}>
                <td>
                  <input
                    type="radio"
                    name="sweep"
                    aria-label={`Draw sweep ${i + 1}`}
                    checked={i === index}
                    onChange={() => choose(i)}
                  />
                </td>
                {cells.map((cell, column) => (
                  <td key={text.table.heading[column]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {figures}
    </section>
  );
}
