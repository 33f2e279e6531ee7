import type { Problem } from "@dualmatch/core";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { buildText } from "../../model/builds.js";
import { addTypedNetwork, discardNetwork } from "../../state/networks.js";
import { entries, pick, result } from "../../state/result.js";
import { history, notice, prepared, search, travel, work } from "../../state/store.js";
import { RemoveButton } from "../form/fields.js";
import { Hints, Messages, NoticeAt, RemarkOn } from "../messages.js";
import { figuresOf, kindOf } from "./labels.js";
import { NetworkRow, type RowProps } from "./network-row.js";
import { SearchBar } from "./search-bar.js";

/** Keeps the chosen row in view, without scrolling the page. */
function reveal(list: HTMLElement | null): void {
  const [row, head] = [".marked", "thead"].map((query) => list?.querySelector<HTMLElement>(query));
  if (!list || !row || !head) return;
  const [top, bottom] = [row.offsetTop - head.offsetHeight, row.offsetTop + row.offsetHeight];
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, bottom - list.clientHeight));
}

/** The library cannot know which requirement was the last straw, but the history does. */
function Failure({ message }: { message: string }): JSX.Element {
  const { steps, at } = history.value;
  const cause = steps.findLastIndex(({ work }, i) => i <= at && work.answer !== steps[at].work.answer) + 1;
  return (
    <>
      <Messages error={message} />
      {cause > 0 && (
        <button type="button" class="quiet" onClick={() => travel(cause - 1 - at)}>
          Undo {steps[cause].label}
        </button>
      )}
    </>
  );
}

function OwnNetwork({ problem }: { problem: Problem }): JSX.Element {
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
        aria-invalid={notice.value?.place === "network" && notice.value.error !== undefined}
        placeholder={`Your own, from the source: series 2.2nH${problem.amplifier ? " >" : ","} shunt 1pF || 10nH`}
        autocapitalize="off"
        spellcheck={false}
      />
      <button type="submit">Score</button>
      <NoticeAt place="network" id="own-remark" />
    </form>
  );
}

/** Stepping a part changes one row, and the others are not drawn again. */
function Row(props: RowProps): JSX.Element {
  return useMemo(
    () => <NetworkRow {...props} />,
    [...Object.values({ ...props, terms: props.terms.join() }), prepared.value],
  );
}

/** There is room for four. The last, which is the yield if there is one, is among them. */
function columnTerms(problem: Problem): string[] {
  const all = entries.value.map(({ network }) => figuresOf(problem, network).map(([term]) => term));
  const [fullest = []] = all.sort((a, b) => b.length - a.length);
  const terms = fullest.filter((term) => term !== "On a typical board");
  return terms.length > 4 ? [...terms.slice(0, 3), ...terms.slice(-1)] : terms;
}

function Rows({ problem }: { problem: Problem }): JSX.Element {
  const [all, terms] = [entries.value, columnTerms(problem)];
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">No.</th>
          <th scope="col">From the source</th>
          {[...terms, "Compare"].map((term) => (
            <th key={term} scope="col" class="number">
              {term}
            </th>
          ))}
        </tr>
      </thead>
      {all.map((entry, i) => (
        <Row
          key={entry.id}
          {...{ problem, entry, terms, rank: i + 1, kind: kindOf(entry, all) }}
          isStarred={i + 1 === result.value?.base?.recommended}
          isSelected={i + 1 === pick.value}
          isCompared={work.value.comparedIds.includes(entry.id)}
        />
      ))}
    </table>
  );
}

/** The search, and the list of what it found. */
export function NetworkList(): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => reveal(list.current), [pick.value, entries.value.length]);
  const { base, failure, noStar, warnings, notes, setAside = [] } = result.value ?? {};
  const problem = base?.problem;
  return (
    <section class="card networks" aria-label="Networks">
      <SearchBar />
      {failure && <Failure message={failure} />}
      <Messages error={noStar?.reason} />
      <div class="rows" ref={list} hidden={entries.value.length === 0 && !search.value}>
        {problem && <Rows problem={problem} />}
      </div>
      <RemarkOn name="" />
      <Messages warnings={warnings} />
      <Hints notes={notes} />
      {setAside.map(({ id, network, fault }) => (
        <div key={id} class="heading">
          <Messages warnings={[`Your ${buildText(network)} is set aside: ${fault}`]} />
          <RemoveButton what={buildText(network)} onClick={() => discardNetwork(id)} />
        </div>
      ))}
      {problem && !problem.circuit && <OwnNetwork problem={problem} />}
    </section>
  );
}
