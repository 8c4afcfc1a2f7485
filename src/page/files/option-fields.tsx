import type { JSX } from "preact";
import { FILE_OPTIONS, type Kind, type Typed } from "../model/file-options.js";
import { ChoiceField, TextField } from "../ui/controls.js";

interface Options {
  kind: Kind;
  typed: Typed;
  onType: (typed: Typed) => void;
  /** Those that are often needed, or else the others. */
  isInFront?: boolean;
}

const IN_FRONT = ["subcarriers"];

/** The boxes that tell a reader about a file. */
export function OptionFields({ kind, typed, onType, isInFront = false }: Options): JSX.Element {
  const options = Object.entries(FILE_OPTIONS[kind]).filter(
    ([name]) => IN_FRONT.includes(name) === isInFront,
  );
  const fields = options.map(([name, [label, example]]) => {
    const shared = { id: `file.${name}`, label, value: typed[name] ?? "" };
    const put = (text: string): void => onType({ ...typed, [name]: text });
    if (typeof example === "string")
      return <TextField key={name} {...shared} placeholder={example} onCommit={put} />;
    const choices = ["", ...example].map((value): [string, string] => [value, value || "default"]);
    return <ChoiceField key={name} {...shared} choices={choices} onChoose={put} />;
  });
  return <>{fields}</>;
}
