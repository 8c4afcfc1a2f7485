import type { JSX } from "preact";
import { numberOrText, valueAt, withValue } from "../model/edits.js";
import type { Field } from "../model/fields.js";
import { TextField } from "./controls.js";
import { useEditor } from "./editor.js";

interface Sliding {
  field: Field;
  value: unknown;
  onSlide: (value: number) => void;
}

function Slider({ field, value, onSlide }: Sliding): JSX.Element {
  const [low, high, step] = field.range;
  const place = (of: number): number => (step ? of : Math.log10(of));
  const known = [value, field.absent].find((each) => typeof each === "number") ?? low;
  const [min, at, max] = [low, Math.min(high, Math.max(low, known)), high].map(place);
  return (
    <input
      type="range"
      aria-label={field.fullLabel}
      aria-valuetext={`${value ?? field.absent} ${field.unit ?? ""}`}
      min={min}
      max={max}
      step={step ?? 0.01}
      value={at}
      style={{ "--filled": `${(100 * (at - min)) / (max - min)}%` }}
      onInput={({ currentTarget: { valueAsNumber } }) =>
        onSlide(step ? valueAsNumber : Number((10 ** valueAsNumber).toPrecision(3)))
      }
    />
  );
}

/** A number of the scenario. An emptied box removes its key. */
export function NumberField({ field }: { field: Field }): JSX.Element {
  const editor = useEditor();
  const value = valueAt(editor.state.scenario, field.id);
  const put = (next: unknown): void =>
    editor.setScenario(withValue(editor.state.scenario, field.id, next), field.id);
  // Only the box is rounded. The scenario keeps every digit.
  const shown = typeof value === "number" && value % 1 !== 0 ? Number(value.toPrecision(6)) : value;
  const text =
    typeof shown === "number" && shown >= 1e6 ? shown.toExponential().replace("+", "") : shown;
  return (
    <TextField
      {...field}
      unit={field.unit ?? ""}
      value={String(text ?? "")}
      placeholder={String(field.absent ?? "")}
      onCommit={(typed) => put(numberOrText(typed))}
    >
      <Slider field={field} value={shown} onSlide={put} />
    </TextField>
  );
}
