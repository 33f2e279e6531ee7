import type { JSX } from "preact";
import { edit } from "../../state/solving.js";
import { inputs } from "../../state/store.js";
import { FileButton } from "../file-button.js";
import { NoticeAt } from "../messages.js";
import { anyError, Field, Tick } from "./fields.js";
import { FileList } from "./file-row.js";
import { Group } from "./group.js";

export function SettingsSection(): JSX.Element {
  const { sourceFile, robust } = inputs.value;
  return (
    <section class="stack" aria-label="Source and goal">
      <h2>Source and goal</h2>
      <div class="pair based" data-drop="source">
        {sourceFile ? (
          <FileList files={[sourceFile]} onChange={([file]) => edit({ sourceFile: file })} />
        ) : (
          <Field name="source" label="Source (Ω)" placeholder="50" />
        )}
        {!sourceFile && <FileButton target="source" label="Source file…" />}
      </div>
      <NoticeAt place="source" />
      <div class="pair">
        <Field name="minGain" label="Gain ≥ (dB)" placeholder="none" />
        <Field name="minReturnLoss" label="Return loss ≥ (dB)" placeholder="none" />
      </div>
      <Group title="Search options" reveal={robust || anyError("timeLimit", "points")}>
        <div class="pair">
          <Field name="timeLimit" label="Time limit (s)" placeholder="30" />
          <Field name="points" label="Points a band" placeholder="11" />
        </div>
        <Tick name="robust" label="Rank by worst tolerance corner" />
      </Group>
    </section>
  );
}
