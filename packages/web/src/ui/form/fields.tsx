import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { FieldName } from "../../model/inputs.js";
import { edit } from "../../state/solving.js";
import { inputs, prepared } from "../../state/store.js";
import { RemarkOn } from "../messages.js";

interface TextBoxProps {
  label: string;
  /** Leaves the label to screen readers. */
  unlabelled?: boolean;
  /** The key of this field's errors. */
  name: string;
  value: string;
  onCommit: (text: string) => void;
  placeholder?: string;
  /** The id of a `datalist`. */
  list?: string;
}

/** Text is read on Enter or on leaving the field, so that half-typed text raises no error. */
export function TextBox({ label, unlabelled, name, value, onCommit, ...rest }: TextBoxProps): JSX.Element {
  const id = useId();
  const box = useRef<HTMLInputElement>(null);
  // Set only when it changes: a redraw must not wipe what is being typed.
  useLayoutEffect(() => {
    if (box.current) box.current.value = value;
  }, [value]);
  return (
    <div class="field">
      <label for={id} class={unlabelled ? "unseen" : undefined}>
        {label}
      </label>
      <input
        {...rest}
        type="text"
        id={id}
        ref={box}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={prepared.value?.remarks[name]?.error !== undefined}
        aria-describedby={`${id}-remark`}
        onChange={({ currentTarget }) => onCommit(currentTarget.value)}
      />
      <RemarkOn name={name} id={`${id}-remark`} />
    </div>
  );
}

export function Field(
  props: Pick<TextBoxProps, "label" | "placeholder" | "list"> & { name: FieldName },
): JSX.Element {
  const { name } = props;
  return <TextBox {...props} value={inputs.value[name]} onCommit={(text) => edit({ [name]: text })} />;
}

interface ChoiceProps {
  label: string;
  name: string;
  value: string;
  choices: readonly (readonly [value: string, text: string])[];
  onCommit: (value: string) => void;
}

export function Choice({ label, name, value, choices, onCommit }: ChoiceProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={`${id}-remark`}
        onChange={({ currentTarget }) => onCommit(currentTarget.value)}
      >
        {choices.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
      <RemarkOn name={name} id={`${id}-remark`} />
    </div>
  );
}

export function ChoiceField(
  props: Pick<ChoiceProps, "label" | "choices"> & { name: FieldName },
): JSX.Element {
  const { name } = props;
  return <Choice {...props} value={inputs.value[name]} onCommit={(text) => edit({ [name]: text })} />;
}

export function Tick({ name, label }: { name: "robust" | "withKit"; label: string }): JSX.Element {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={inputs.value[name]}
        onChange={({ currentTarget }) => edit({ [name]: currentTarget.checked })}
      />
      {label}
    </label>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): JSX.Element {
  return (
    <button type="button" class="remove" aria-label={`Remove ${what}`} title="Remove" onClick={onClick}>
      ×
    </button>
  );
}

/** Whether any of these fields is in error, so that a closed group can open itself. */
export function anyError(...names: (string | undefined)[]): true | undefined {
  return names.some((name) => name && prepared.value?.remarks[name]?.error) || undefined;
}
