// New sites on a map, numbered, and the coverage that each adds.
import type { PlaceResult } from "../commands/place/types.js";
import { blankMap, type Drawable } from "./drawable.js";
import type { Chart } from "./model/chart.js";
import { FIELDS, phrase } from "./model/names.js";

export function placeMap({ area, rows, sites, tier }: PlaceResult): Drawable {
  const { south, west, north, east } = area!;
  const corners = [
    { lat: south, lon: west },
    { lat: north, lon: east },
  ];
  // As the first tier, they get the marker that stands out.
  const added = rows.map(({ lat, lon }, i) => ({
    tier: `new in ${tier}`,
    lat,
    lon,
    cell: `${i + 1}`,
  }));
  return { ...blankMap([...corners, ...rows], [...added, ...sites]), hasNames: true };
}

export function placeChart({ rows, before, thresholdDb }: PlaceResult): Chart {
  const points = [
    { x: 0, y: before },
    ...rows.map(({ coverage, standardError }, i) => ({
      x: i + 1,
      y: coverage,
      error: standardError,
    })),
  ];
  const x = { title: "Sites added", isWhole: true };
  const series = [{ label: "", style: 0, markers: points, isJoined: true }];
  return {
    title: `New sites, ${phrase(FIELDS.thresholdDb, thresholdDb)}`,
    panels: [{ x, y: FIELDS.coverage, series }],
    caption: ["Sites are numbered in the order of the rows."],
  };
}
