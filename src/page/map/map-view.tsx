// The map to work in, with its tools.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Place } from "../../common/earth.js";
import type { Dot } from "../model/picture.js";
import { areaText, withNewSite, withoutSite, withSiteMoved } from "../model/site-edits.js";
import { ChoiceField } from "../ui/controls.js";
import { useEditor } from "../ui/editor.js";
import { Setting } from "../ui/view-settings.js";
import { Background } from "./background.js";
import { Key, linesAt, Reading } from "./key.js";
import { startEdit, type Shown } from "./site-editor.js";
import { Surface, type Tiles } from "./surface.js";

export function MapView(shown: Shown): JSX.Element {
  const { picture, scenario } = shown;
  const { isReal, raster } = picture;
  const editor = useEditor();
  const holder = useRef<HTMLDivElement>(null);
  const surface = useRef<Surface>(null);
  const [pointed, setPointed] = useState<Place | undefined>(undefined);
  const [dot, setDot] = useState<Dot | undefined>(undefined);
  const [chosen, setChosen] = useState("");
  const names = scenario.tiers.map(({ name }) => name);
  const adding = raster && names.includes(chosen) ? chosen : "";
  // Leaflet keeps the listeners that it was first given.
  const latest = useRef({ shown, adding });
  latest.current = { shown, adding };
  const setTiles = (tiles?: Tiles): void =>
    surface.current!.setTiles(tiles, () =>
      editor.notify("The background map could not be loaded."),
    );

  useLayoutEffect(() => {
    const edit = (tier: string): ReturnType<typeof startEdit> =>
      startEdit(editor, latest.current.shown, tier);
    surface.current = new Surface(holder.current!, {
      onPoint: setPointed,
      onDot: setDot,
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
    () => surface.current!.show(shown, editor.status.answer?.state === editor.state),
    [picture],
  );
  useLayoutEffect(() => void (isReal || setTiles()), [isReal]);

  return (
    <>
      <div class={adding ? "map adding" : "map"}>
        <div ref={holder} role="application" aria-label="The map" />
        <Reading lines={raster ? linesAt(picture, pointed) : (dot?.lines ?? [])} />
      </div>
      <Key {...shown} />
      <div class="fields map-tools">
        <Setting of={raster ? "layer" : "dots"} />
        {raster && (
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
        )}
        {isReal && <Background onChoose={setTiles} />}
        <button onClick={() => surface.current!.fit()}>Zoom to the area</button>
        {isReal && raster && (
          <button
            title="Makes what is on show the area, to see it in detail or to see beyond it"
            onClick={() => editor.set({ area: areaText(surface.current!.view()) }, "--area")}
          >
            Compute this view
          </button>
        )}
      </div>
    </>
  );
}
