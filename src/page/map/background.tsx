// A background map tells its host which area is on show. So it is off until chosen, and no link holds it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ChoiceField, TextField } from "../ui/controls.js";
import type { Tiles } from "./surface.js";

const OPENSTREETMAP: Tiles = {
  url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
  credit: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
};
const CHOICES = {
  none: "None",
  openstreetmap: "OpenStreetMap (online)",
  own: "A tile server of yours",
};

function isTemplate(url: string): boolean {
  const names = [...url.matchAll(/\{(.*?)\}/g)].map(([, name]) => name.replace("-y", "y"));
  return (
    /^https?:\/\//.test(url) &&
    names
      .filter((name) => !/^[sr]$/.test(name))
      .sort()
      .join("") === "xyz"
  );
}

export function Background({ onChoose }: { onChoose: (tiles?: Tiles) => void }): JSX.Element {
  const [[kind, url], setChoice] = useState(["none", ""]);
  const choose = (next: string, typed: string): void => {
    setChoice([next, typed]);
    if (next === "own") onChoose(isTemplate(typed) ? { url: typed } : undefined);
    else onChoose(next === "openstreetmap" ? OPENSTREETMAP : undefined);
  };
  return (
    <>
      <ChoiceField
        id="background"
        label="Background"
        value={kind}
        choices={Object.entries(CHOICES)}
        onChoose={(next) => choose(next, url)}
      />
      {kind === "own" && (
        <TextField
          id="tiles"
          label="Tile address"
          value={url}
          placeholder="https://…/{z}/{x}/{y}.png"
          onCommit={(typed) => choose(kind, typed.trim())}
        />
      )}
      {kind === "own" && url && !isTemplate(url) && (
        <p class="fault">{"The address must start with http, and hold {z}, {x} and {y}."}</p>
      )}
    </>
  );
}
