import type { JSX } from "preact";
import { FILE_OPTIONS, type Kind, type Typed } from "../model/file-options.js";
import { ChoiceField, TextField } from "../ui/controls.js";

interface Options {
  kind: Kind;
  typed: Typed;
  onType: (typed: Typed) => void;
}

/** The boxes that tell a reader about a file. */
export function OptionFields({ kind, typed, onType }: Options): JSX.Element {
  const fields = Object.entries(FILE_OPTIONS[kind]).map(([name, [label, example]]) => {
    const shared = { id: `file.${name}`, label, value: typed[name] ?? "" };
    const put = (text: string): void => onType({ ...typed, [name]: text });
    if (typeof example === "string")
      return <TextField key={name} {...shared} placeholder={example} onCommit={put} />;
    const choices = ["", ...example].map((value): [string, string] => [value, value || "default"]);
    return <ChoiceField key={name} {...shared} choices={choices} onChoose={put} />;
  });
  return <>{fields}</>;
}
