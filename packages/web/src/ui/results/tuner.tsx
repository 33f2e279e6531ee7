import { formatPartValue, type Part, type Problem } from "@dualmatch/core";
import type { Assembly } from "@dualmatch/core/internal";
import type { JSX } from "preact";
import { partsOf, referencesOf } from "../../model/builds.js";
import { steppedPart, stepSelected } from "../../state/networks.js";

const KEY_STEPS: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 5,
  PageDown: -5,
};

function Stepper({ part, index, reference }: { part: Part; index: number; reference: string }): JSX.Element {
  const value = formatPartValue(part);
  const button = (step: number, sign: string, name: string): JSX.Element => (
    <button
      type="button"
      tabIndex={-1}
      aria-label={`${name} ${reference}`}
      disabled={!steppedPart(part, step)}
      onClick={() => stepSelected(index, step)}
    >
      {sign}
    </button>
  );
  return (
    <li title={part.name ?? "ideal part"}>
      {button(-1, "−", "Decrease")}
      <div
        role="spinbutton"
        tabIndex={0}
        aria-label={reference}
        aria-valuenow={part.value}
        aria-valuetext={value}
        onKeyDown={(event) => {
          const step = KEY_STEPS[event.key];
          if (!step) return;
          event.preventDefault();
          stepSelected(index, step);
        }}
      >
        <span>{reference}</span> <b>{value}</b>
      </div>
      {button(1, "+", "Increase")}
    </li>
  );
}

/** Steps each part through the catalogue's values. */
export function Tuner({ problem, build }: { problem: Problem; build: Assembly }): JSX.Element {
  const references = referencesOf(problem, build);
  return (
    <ul class="tuner" aria-label="Adjust">
      {partsOf(build).map((part, i) => (
        <Stepper key={references[i]} part={part} index={i} reference={references[i]} />
      ))}
    </ul>
  );
}
