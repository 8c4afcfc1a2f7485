// What the map's colours mean, and what is under the pointer.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { degreesWide, isInside, type Place } from "../../common/earth.js";
import { inWords, type Picture } from "../model/picture.js";
import type { Shown } from "./site-editor.js";
import { tierColour } from "./stations.js";

/** The value of the pixel at a place, and the cell that serves it. */
export function linesAt({ box, raster, isReal }: Picture, at: Place | undefined): string[] {
  if (!at || !raster || !isInside(at, box)) return [];
  const { layer, width, height, values, servers, cells } = raster;
  const across = degreesWide({ ...box, east: at.lon }) / degreesWide(box);
  const down = (box.north - at.lat) / (box.north - box.south);
  const pixel =
    Math.min(height - 1, Math.floor(down * height)) * width +
    Math.min(width - 1, Math.floor(across * width));
  return [
    inWords(raster, values[pixel]),
    layer !== "cell" && `served by ${cells![servers![pixel]]}`,
    isReal && `${at.lat.toFixed(5)}, ${at.lon.toFixed(5)}`,
  ].filter((line) => line !== false);
}

export function Reading({ lines: [first, ...rest] }: { lines: string[] }): JSX.Element | null {
  if (first === undefined) return null;
  return (
    <div class="reading">
      <strong>{first}</strong>
      {rest.map((line) => (
        <small>{line}</small>
      ))}
    </div>
  );
}

export function Key({ picture: { key, raster }, scenario }: Shown): JSX.Element {
  const mean = useMemo(
    () => raster && raster.values.reduce((sum, value) => sum + value, 0) / raster.values.length,
    [raster],
  );
  return (
    <ul class="key">
      {raster?.layer === "coverage" && (
        <li>
          Over the area: <strong>{inWords(raster, mean!)}</strong>
        </li>
      )}
      {"ramp" in key ? (
        <li>
          {key.ends[0]} <img src={key.ramp} alt="to" /> {key.ends[1]}
        </li>
      ) : (
        key.areas.map(([name, background]) => (
          <li>
            <i style={{ background }} /> {name}
          </li>
        ))
      )}
      {scenario.tiers.map(({ name }, i) => (
        <li>
          <i class="dot" style={{ background: tierColour(i) }} /> {name}
        </li>
      ))}
    </ul>
  );
}
