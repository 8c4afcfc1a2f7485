// The control for one key, chosen by what its description says.
import type { JSX } from "preact";
import type { Scenario } from "../../index.js";
import { hasRival, namesFor, numberOrText, withKind, withName, withValue } from "../model/edits.js";
import { keysOf, parentOf, type Field } from "../model/fields.js";
import { ChoiceField, TextField } from "../ui/controls.js";
import { useEditor } from "../ui/editor.js";
import { wordsFor } from "./choices.js";

interface Sliding {
  field: Field;
  value: unknown;
  onSlide: (value: number) => void;
}

function Slider({ field, value, onSlide }: Sliding): JSX.Element {
  const [low, high, step] = field.usual!;
  const place = (of: number): number => (step ? of : Math.log10(of));
  const known = [value, field.absent].find((each) => typeof each === "number") ?? low;
  const [min, at, max] = [low, Math.min(high, Math.max(low, known)), high].map(place);
  return (
    <input
      type="range"
      aria-label={field.fullLabel}
      aria-valuetext={`${value ?? field.absent ?? "not set"} ${field.unit ?? ""}`}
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

function labelOf({
  id,
  label,
  fullLabel,
  help,
}: Field): Pick<Field, "id" | "label" | "fullLabel" | "help"> {
  return { id, label, fullLabel, help };
}

/** An emptied box removes its key. */
function NumberField({ field }: { field: Field }): JSX.Element {
  const editor = useEditor();
  const { id, value } = field;
  // The default does not hold where the key's rival is given.
  const own = hasRival(editor.state.scenario, id) ? undefined : field.absent;
  const absent = field.place === "bands" ? "as above" : own;
  const put = (next: unknown): void =>
    editor.setScenario(withValue(editor.state.scenario, id, next), id);
  // Only the box is rounded. The scenario keeps every digit.
  const shown = typeof value === "number" && value % 1 !== 0 ? Number(value.toPrecision(6)) : value;
  const text =
    typeof shown === "number" && shown >= 1e6 ? shown.toExponential().replace("+", "") : shown;
  const isWordy = typeof absent === "string" && absent.length > 10;
  return (
    <TextField
      {...labelOf(field)}
      help={isWordy ? `${field.help} Without it: ${absent}.` : field.help}
      unit={field.unit ?? ""}
      value={String(text ?? "")}
      placeholder={isWordy ? "default" : String(absent ?? "not set")}
      onCommit={(typed) => put(numberOrText(typed))}
    >
      {field.usual && <Slider field={field} value={shown} onSlide={put} />}
    </TextField>
  );
}

/** Undefined stands for leaving the key out. */
function choicesOf(scenario: Scenario, field: Field): [value: unknown, words: string][] {
  const { id, names, type, choices, start, absent, value, isOptional } = field;
  const values = names
    ? namesFor(scenario, id, names)
    : type === "boolean"
      ? [true, false]
      : (choices ?? [start]);
  const listed = values
    // That kind comes from dropping a pattern file.
    .filter((each) => each !== absent && (names || each !== "file" || value === "file"))
    .map((each): [unknown, string] => [each, names ? String(each) : wordsFor(each)]);
  return isOptional ? [[undefined, wordsFor(absent ?? "none")], ...listed] : listed;
}

function ListField({ field }: { field: Field }): JSX.Element {
  const editor = useEditor();
  const { id, key, value, absent } = field;
  const choices = choicesOf(editor.state.scenario, field);
  const siblings = keysOf(parentOf(id));
  const isKind = siblings[0].key === key && siblings.some(({ kinds }) => kinds);
  const choose = (text: string): void => {
    const [chosen] = choices.find(([each]) => String(each ?? "") === text)!;
    editor.setScenario((isKind ? withKind : withValue)(editor.state.scenario, id, chosen), id);
  };
  return (
    <ChoiceField
      {...labelOf(field)}
      value={value === absent ? "" : String(value ?? "")}
      choices={choices.map(([each, words]) => [String(each ?? ""), words])}
      onChoose={choose}
    />
  );
}

export function Control({ field }: { field: Field }): JSX.Element {
  const editor = useEditor();
  const { id, key, type, names, value } = field;
  if (type === "number") return <NumberField field={field} />;
  if (type !== "string" || names) return <ListField field={field} />;
  const put = (text: string): Scenario =>
    key === "name"
      ? withName(editor.state.scenario, id, text)
      : withValue(editor.state.scenario, id, text || undefined);
  return (
    <TextField
      {...labelOf(field)}
      value={String(value ?? "")}
      onCommit={(text) => editor.setScenario(put(text), id)}
    />
  );
}

/** Each keeps what is being typed in it, when others come and go. */
export function controls(fields: Field[]): JSX.Element[] {
  return fields.map((field) => <Control key={field.id} field={field} />);
}
