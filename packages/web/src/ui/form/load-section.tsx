import type { JSX } from "preact";
import { edit } from "../../state/solving.js";
import { inputs, prepared } from "../../state/store.js";
import { FileButton } from "../file-button.js";
import { NoticeAt, RemarkOn } from "../messages.js";
import { ChoiceField, Field } from "./fields.js";
import { FileList } from "./file-row.js";
import { Group } from "./group.js";

const MODES = [
  ["files", "Files"],
  ["typed", "Typed"],
] as const;

const MATCHES = [
  ["terminated", "Other port terminated"],
  ["conjugate", "Simultaneous conjugate"],
  ["noise", "Minimum noise"],
] as const;

function PortChoices({ ports }: { ports: number }): JSX.Element {
  return (
    <>
      {ports === 2 && <ChoiceField name="match" label="Match for" choices={MATCHES} />}
      <div class="pair">
        <Field name="port" label="Port" placeholder="1" />
        {(ports > 2 || inputs.value.match === "terminated") && (
          <Field name="termination" label="Termination (Ω)" placeholder="50" />
        )}
      </div>
    </>
  );
}

function BenchGroup(): JSX.Element {
  const { delay, fitted, fixture } = inputs.value;
  return (
    <Group title="Remove cable or fixture" reveal={delay || fitted || fixture}>
      <Field name="delay" label="Port extension, one way" placeholder="like 120 ps" />
      <Field name="fitted" label="Network already fitted" placeholder="like shunt 22nH" />
      <FileList files={fixture ? [fixture] : []} onChange={([file]) => edit({ fixture: file })} />
      <FileButton target="fixture" label="Fixture file…" />
      <NoticeAt place="fixture" />
    </Group>
  );
}

function LoadFiles(): JSX.Element {
  const { loads } = inputs.value;
  const ports = prepared.value?.ports ?? 1;
  return (
    <>
      <FileList files={loads} onChange={(files) => edit({ loads: files })} />
      <RemarkOn name="loads" />
      <div class="pair">
        <FileButton target="loads" label="Open load…" />
        <FileButton target="state" label="Add a state…" />
      </div>
      <p class="hint">Or drop Touchstone or CSV files here.</p>
      {ports > 1 && <PortChoices ports={ports} />}
      {loads.some((load) => "bytes" in load) && <BenchGroup />}
    </>
  );
}

export function LoadSection(): JSX.Element {
  const { loadMode } = inputs.value;
  return (
    <section class="stack" aria-label="Load" data-drop="loads">
      <div class="heading">
        <h2>Load</h2>
        <div class="segments" role="radiogroup" aria-label="Load from">
          {MODES.map(([mode, text]) => (
            <label key={mode}>
              <input
                type="radio"
                name="load-mode"
                checked={mode === loadMode}
                onChange={() => edit({ loadMode: mode })}
              />
              {text}
            </label>
          ))}
        </div>
      </div>
      {loadMode === "files" ? <LoadFiles /> : <p class="hint">Type the load's impedance beside each band.</p>}
      <NoticeAt place="loads" />
    </section>
  );
}
