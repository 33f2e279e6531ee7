import type { JSX } from "preact";
import { compared, design, prepared, reading, selected } from "../../state/store.js";
import { NoticeAt } from "../messages.js";
import { Charts, PreviewCharts } from "./charts.js";
import { Comparison } from "./comparison.js";
import { Details } from "./details.js";
import { NetworkCard } from "./network-card.js";
import { NetworkList } from "./network-list.js";

function Unposed(): JSX.Element {
  const preview = prepared.value?.preview;
  return (
    <>
      <section class="card whole prompt">
        <h2>{reading.value && !prepared.value ? "Loading…" : "Nothing to solve yet"}</h2>
        {prepared.value && (
          <p>Settle the fields marked in red.{preview && " Drag across the plot below to set a band."}</p>
        )}
        <NoticeAt place="search" />
      </section>
      {preview && <PreviewCharts problem={preview} />}
    </>
  );
}

export function Results(): JSX.Element {
  const [current, entry] = [design.value, selected.value];
  if (!current || !entry) return <Unposed />;
  const { problem } = current;
  return (
    <>
      <NetworkList />
      <NetworkCard problem={problem} entry={entry} />
      <Charts problem={problem} entry={entry} />
      {compared.value.length > 0 && <Comparison problem={problem} entries={[entry, ...compared.value]} />}
      <Details design={current} entry={entry} />
    </>
  );
}
