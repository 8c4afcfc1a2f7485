// Labelled inputs, each with room for the fault that is blamed on it.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { numberOrText } from "../model/edits.js";
import { forPage } from "../model/words.js";
import { useEditor } from "./editor.js";

/** Long enough that "-" on the way to "-5" is not refused. */
const TYPING_MS = 450;

interface Labelled {
  /** What faults know the field by. */
  id: string;
  label: string;
  /** For a screen reader, where the label alone is not enough. */
  fullLabel?: string;
  /** Shown when the label is pointed at. */
  help?: string;
}

/** The attributes of a labelled input, its label, and its fault. */
function useLabel({
  id,
  label,
  fullLabel,
  help,
}: Labelled): [object, JSX.Element, ComponentChildren] {
  const fault = useEditor().faults.get(id);
  const own = useId();
  const title = useMemo(() => help && forPage(help), [help]);
  const attributes = {
    id: own,
    name: id,
    "aria-label": fullLabel,
    "aria-invalid": fault && true,
    "aria-describedby": fault && `${own}-fault`,
  };
  return [
    attributes,
    <label for={own} title={title}>
      {label}
    </label>,
    fault && (
      <p class="fault" id={`${own}-fault`}>
        {forPage(fault.rest ? label + fault.rest : fault.message)}
      </p>
    ),
  ];
}

interface Typed extends Labelled {
  value: string;
  unit?: string;
  placeholder?: string;
  onCommit: (text: string) => void;
  /** A slider, which goes between the label and the box. */
  children?: ComponentChildren;
}

export function TextField(props: Typed): JSX.Element {
  const [attributes, label, fault] = useLabel(props);
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const pending = useRef<{ timer: number; text: string } | undefined>(undefined);
  // A timer must commit to the scenario as it is then, not as it was at the keystroke.
  const latest = useRef(props);
  latest.current = props;
  const forget = (): void => {
    clearTimeout(pending.current?.timer);
    pending.current = undefined;
  };
  const commit = (): void => {
    if (pending.current) latest.current.onCommit(pending.current.text);
    forget();
  };
  const type = (text: string): void => {
    forget();
    setTyped(text);
    pending.current = { text, timer: window.setTimeout(commit, TYPING_MS) };
  };
  useEffect(() => forget, []);
  // What was typed stays as typed, such as "1e3", until the value changes by other means.
  useLayoutEffect(() => {
    const [was, is] = [numberOrText(typed ?? ""), numberOrText(props.value)];
    const isRounded = Math.abs(Number(was) / Number(is) - 1) < 1e-5;
    if (!pending.current && was !== is && !isRounded) setTyped(undefined);
  }, [props.value]);
  return (
    <div class={props.children ? "field has-slider" : "field"}>
      {label}
      {props.children}
      <span class="box">
        <input
          {...attributes}
          type="text"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          placeholder={props.placeholder}
          value={typed ?? props.value}
          onInput={(event) => type(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && commit()}
          onBlur={() => (commit(), setTyped(undefined))}
        />
        {props.unit !== undefined && <span class="unit">{props.unit}</span>}
      </span>
      {fault}
    </div>
  );
}

interface Chosen extends Labelled {
  value: string;
  /** Values, and the words for them. */
  choices: [string, string][];
  onChoose: (value: string) => void;
}

export function ChoiceField(props: Chosen): JSX.Element {
  const [attributes, label, fault] = useLabel(props);
  return (
    <div class="field">
      {label}
      <select
        {...attributes}
        value={props.value}
        onChange={(event) => props.onChoose(event.currentTarget.value)}
      >
        {props.choices.map(([value, words]) => (
          <option value={value}>{words}</option>
        ))}
      </select>
      {fault}
    </div>
  );
}

interface Ticked {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}

export function CheckField({ label, isOn, onChange }: Ticked): JSX.Element {
  return (
    <label>
      <input
        type="checkbox"
        checked={isOn}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />{" "}
      {label}
    </label>
  );
}

interface Folded {
  summary: string;
  children: ComponentChildren;
}

/** What is folded away is not drawn, and so costs a slider nothing. */
export function Fold({ summary, children }: Folded): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}
