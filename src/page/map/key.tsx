// What the map's colours mean, and what is under the pointer.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { degreesWide, isInside, type Place } from "../../common/earth.js";
import type { MapResult } from "../../index.js";
import { numeral } from "../../plot/model/index.js";
import type { MapPicture } from "../work/map-picture.js";
import { tierColour } from "./stations.js";

function inWords({ layer, labels }: MapResult["raster"], value: number): string {
  if (labels) return labels[value];
  if (layer === "coverage") return `${(100 * value).toFixed(1)} %`;
  return `${numeral(Number(value.toFixed(1)))} dB`;
}

export function Reading({ picture, at }: { picture: MapPicture; at?: Place }): JSX.Element | null {
  const { box, map } = picture;
  if (!at || !isInside(at, box)) return null;
  const { width, height, values } = map.raster;
  const across = degreesWide({ ...box, east: at.lon }) / degreesWide(box);
  const down = (box.north - at.lat) / (box.north - box.south);
  const pixel =
    Math.min(height - 1, Math.floor(down * height)) * width +
    Math.min(width - 1, Math.floor(across * width));
  return (
    <output class="reading">
      <strong>{inWords(map.raster, values[pixel])}</strong>
      {map.area && <small>{`${at.lat.toFixed(5)}, ${at.lon.toFixed(5)}`}</small>}
    </output>
  );
}

export function Key({ picture }: { picture: MapPicture }): JSX.Element {
  const {
    key,
    map: { raster, scenario },
  } = picture;
  const mean = useMemo(
    () => raster.values.reduce((sum, value) => sum + value, 0) / raster.values.length,
    [raster],
  );
  return (
    <ul class="key">
      {raster.layer === "coverage" && (
        <li>
          Over the area: <strong>{inWords(raster, mean)}</strong>
        </li>
      )}
      {"ramp" in key ? (
        <li>
          {inWords(raster, key.range[0])} <img src={key.ramp} alt="to" />{" "}
          {inWords(raster, key.range[1])}
        </li>
      ) : (
        key.areas.map(([name, background]) => (
          <li>
            <i style={{ background }} /> {raster.layer === "tier" ? `served by ${name}` : name}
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
