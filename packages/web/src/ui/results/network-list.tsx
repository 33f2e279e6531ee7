import { deviceWarning, formatLadder, ladderParts } from "@dualmatch/core";
import { decibels, percent, returnLossText } from "@dualmatch/report/internal";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { type Entry, type Origin, shownNetwork } from "../../model/entries.js";
import { addTypedNetwork, toggleCompared } from "../../state/networks.js";
import { comparedIds, entries, notices, result, selected, selectedId } from "../../state/store.js";
import { Messages, NoticeAt } from "../messages.js";
import { SearchBar } from "./search-bar.js";

const ORIGINS: Record<Origin, string> = {
  optimised: "Optimised",
  exact: "Exact, ideal parts",
  rounded: "Exact, real parts",
  opened: "From file",
  tuned: "Tuned",
  typed: "Typed",
};

export function kindOf({ origin, network }: Entry): string {
  if (network.ladder.length === 0) return "Bare load";
  return network.optimal ? "Proven best" : ORIGINS[origin];
}

function Row({ entry, rank, chosen }: { entry: Entry; rank: number; chosen: boolean }): JSX.Element {
  const { id, worstReturnLossDb } = entry;
  const { ladder, worstGainDb, tolerance, deviceCheck } = shownNetwork(entry);
  return (
    <tr
      class={chosen ? "marked" : undefined}
      title={formatLadder(ladder)}
      onClick={({ target }) => {
        if (!(target instanceof HTMLInputElement)) selectedId.value = id;
      }}
    >
      <td>
        <label class="tick">
          <input
            type="radio"
            name="network"
            aria-label={`Network ${rank}: ${formatLadder(ladder)}`}
            checked={chosen}
            onChange={() => {
              selectedId.value = id;
            }}
          />
          {rank}
        </label>
      </td>
      <td>
        {kindOf(entry)} {deviceWarning(deviceCheck) && <b class="unstable">may oscillate</b>}
      </td>
      <td class="number">{ladderParts(ladder).length}</td>
      <td class="number">{decibels(worstGainDb)}</td>
      <td class="number">{returnLossText(worstReturnLossDb)}</td>
      <td class="number">{tolerance && ladder.length > 0 ? percent(tolerance.yield) : "–"}</td>
      <td class="centred">
        <input
          type="checkbox"
          aria-label={`Compare network ${rank}`}
          // One stop in the list, not one a row: the arrow keys choose the row.
          tabIndex={chosen ? 0 : -1}
          checked={comparedIds.value.includes(id)}
          onChange={() => toggleCompared(entry)}
        />
      </td>
    </tr>
  );
}

function OwnNetwork(): JSX.Element {
  const box = useRef<HTMLInputElement>(null);
  return (
    <form
      class="own"
      onSubmit={(event) => {
        event.preventDefault();
        if (box.current && addTypedNetwork(box.current.value)) box.current.value = "";
      }}
    >
      <input
        type="text"
        ref={box}
        aria-label="Your own network"
        aria-describedby="own-remark"
        aria-invalid={notices.value.network?.error !== undefined}
        placeholder="Your own, from the source: series 2.2nH, shunt 1pF || 10nH"
        autocapitalize="off"
        spellcheck={false}
      />
      <button type="submit">Score</button>
      <NoticeAt place="network" id="own-remark" />
    </form>
  );
}

/** Keeps the chosen row in view as tuning moves it, without scrolling the page. */
function reveal(list: HTMLElement | null): void {
  const row = list?.querySelector<HTMLElement>(".marked");
  if (!list || !row) return;
  const [top, bottom] = [row.offsetTop - row.offsetHeight - 2, row.offsetTop + row.offsetHeight];
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, bottom - list.clientHeight));
}

export function NetworkList(): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const chosen = entries.value.findIndex(({ id }) => id === selected.value?.id);
  useEffect(() => reveal(list.current), [chosen]);
  return (
    <section class="card networks" aria-label="Networks">
      <SearchBar />
      <div class="rows" ref={list}>
        <table>
          <thead>
            <tr>
              <th scope="col">No.</th>
              <th scope="col">Kind</th>
              {["Parts", "Worst gain", "Return loss", "Yield"].map((heading) => (
                <th key={heading} scope="col" class="number">
                  {heading}
                </th>
              ))}
              <th scope="col" class="centred">
                Compare
              </th>
            </tr>
          </thead>
          <tbody>
            {entries.value.map((entry, i) => (
              <Row key={entry.id} entry={entry} rank={i + 1} chosen={i === chosen} />
            ))}
          </tbody>
        </table>
      </div>
      <NoticeAt place="search" />
      <Messages warnings={result.value?.warnings} />
      <OwnNetwork />
    </section>
  );
}
