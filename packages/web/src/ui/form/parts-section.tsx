import { KIT_NAMES } from "@dualmatch/parts";
import type { JSX } from "preact";
import { edit } from "../../state/solving.js";
import { inputs, prepared } from "../../state/store.js";
import { FileButton } from "../file-button.js";
import { NoticeAt, RemarkOn } from "../messages.js";
import { anyError, ChoiceField, Field, Tick } from "./fields.js";
import { FileList } from "./file-row.js";
import { Group } from "./group.js";

const COUNTS = ["1", "2", "3", "4", "5", "6", "7", "8"].map((count) => [count, count] as const);

/** Up to this many files are listed without being asked for. */
const FEW_FILES = 4;

function Suggestions({ id, values }: { id: string; values: readonly string[] }): JSX.Element {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

function PartFiles(): JSX.Element {
  const { partFiles } = inputs.value;
  const count = partFiles.length;
  const warned = partFiles.filter(({ id }) => prepared.value?.remarks[id]?.warnings.length).length;
  const title = `${count} ${count === 1 ? "file" : "files"}${warned ? `, ${warned} with warnings` : ""}`;
  return (
    <>
      <Group title={title} reveal={count <= FEW_FILES || anyError(...partFiles.map(({ id }) => id))}>
        <FileList files={partFiles} onChange={(files) => edit({ partFiles: files })} />
        <button type="button" onClick={() => edit({ partFiles: [] })}>
          Remove all
        </button>
      </Group>
      <Tick name="withKit" label="Use a built-in kit as well" />
    </>
  );
}

export function PartsSection(): JSX.Element {
  const { partFiles, withKit, layout } = inputs.value;
  const catalogue = prepared.value?.job?.catalogue;
  return (
    <section class="stack" aria-label="Parts" data-drop="parts">
      <h2>Parts</h2>
      {partFiles.length > 0 && <PartFiles />}
      {(withKit || partFiles.length === 0) && (
        <Field name="kit" label="Kit" placeholder="to suit the bands" list="kits" />
      )}
      <FileButton target="parts" label="Add vendor files or stock list…" />
      {catalogue && (
        <p class="hint">
          {catalogue.parts.length} parts from {catalogue.name}
        </p>
      )}
      <RemarkOn name="parts" />
      <NoticeAt place="parts" />
      <div class="pair">
        <ChoiceField
          name="maxParts"
          label="Most parts"
          choices={[["", layout.trim() ? "every pad" : "4 (default)"], ...COUNTS]}
        />
        <Field name="layout" label="Fixed pads" placeholder="none" list="layouts" />
      </div>
      <Suggestions id="kits" values={[...KIT_NAMES, "0402:e12", "0603:e12"]} />
      <Suggestions id="layouts" values={["pi", "t", "series,shunt", "shunt,series"]} />
    </section>
  );
}
