// The map to work in, with its tools.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Place } from "../../common/earth.js";
import { withNewSite, withoutSite, withSiteMoved } from "../model/site-edits.js";
import { ChoiceField } from "../ui/controls.js";
import { useEditor } from "../ui/editor.js";
import { Setting } from "../ui/view-settings.js";
import type { MapPicture } from "../work/map-picture.js";
import { Background } from "./background.js";
import { Key, Reading } from "./key.js";
import { startEdit } from "./site-editor.js";
import { Surface, type Tiles } from "./surface.js";

export function MapView({ picture }: { picture: MapPicture }): JSX.Element {
  const editor = useEditor();
  const holder = useRef<HTMLDivElement>(null);
  const surface = useRef<Surface>(null);
  const [pointed, setPointed] = useState<Place | undefined>(undefined);
  const [chosen, setChosen] = useState("");
  const names = picture.map.scenario.tiers.map(({ name }) => name);
  const adding = names.includes(chosen) ? chosen : "";
  // Leaflet keeps the listeners that it was first given.
  const latest = useRef({ picture, adding });
  latest.current = { picture, adding };
  const setTiles = (tiles?: Tiles): void =>
    surface.current!.setTiles(tiles, () =>
      editor.notify("The background map could not be loaded."),
    );

  useLayoutEffect(() => {
    const edit = (tier: string): ReturnType<typeof startEdit> =>
      startEdit(editor, latest.current.picture, tier);
    surface.current = new Surface(holder.current!, {
      onPoint: setPointed,
      onClick(place) {
        const tier = latest.current.adding;
        if (tier) edit(tier)((start) => withNewSite(start, tier, place));
      },
      onDrag(station) {
        const change = edit(station.tier);
        return (to) => change((start) => withSiteMoved(start, station, to));
      },
      onRemove: (station) => edit(station.tier)((start) => withoutSite(start, station)),
    });
    return () => surface.current!.remove();
  }, []);
  useLayoutEffect(
    () => surface.current!.show(picture, editor.status.answer?.state === editor.state),
    [picture],
  );
  const isReal = picture.map.area !== undefined;
  useLayoutEffect(() => void (isReal || setTiles()), [isReal]);

  return (
    <>
      <div class={adding ? "map adding" : "map"}>
        <div ref={holder} role="application" aria-label="The map" />
        <Reading picture={picture} at={pointed} />
      </div>
      <Key picture={picture} />
      <div class="fields map-tools">
        <Setting of="layer" />
        <ChoiceField
          id="click"
          label="A click on the map"
          value={adding}
          choices={[
            ["", "Reads its value"],
            ...names.map((name): [string, string] => [name, `Adds a site to ${name}`]),
          ]}
          onChoose={setChosen}
        />
        {isReal && <Background onChoose={setTiles} />}
        <button onClick={() => surface.current!.fit()}>Show the whole area</button>
      </div>
    </>
  );
}
