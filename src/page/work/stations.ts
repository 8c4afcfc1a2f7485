// The stations of a picture.
import type { Place } from "../../common/earth.js";
import type { MapRow, Scenario } from "../../index.js";
import { Plane } from "../../plan/plane.js";
import type { Station } from "../model/picture.js";
import { rounded } from "../model/site-edits.js";

export const NOWHERE = new Plane({ lat: 0, lon: 0 });

/** Sites are as the scenario has them, even far outside the map, so that each can be found again to edit. */
export function stationsOf({ tiers }: Scenario, cells: MapRow[]): Station[] {
  const stations = new Map<string, Station>();
  const idOf = (tier: string, { lat, lon }: Place): string =>
    `${lat.toFixed(6)},${lon.toFixed(6)},${tier}`;
  const at = (tier: string, { lat, lon }: Place): Station => {
    const id = idOf(tier, { lat, lon });
    if (!stations.has(id))
      stations.set(id, {
        tier,
        lat,
        lon,
        names: [],
        isNamed: false,
        azimuthsDeg: [],
        muted: false,
      });
    return stations.get(id)!;
  };
  const note = <Value>(list: Value[], value: Value | undefined): void => {
    if (value !== undefined && !list.includes(value)) list.push(value);
  };
  for (const { name, sites } of tiers) {
    for (const point of sites?.points ?? []) {
      const station = at(name, point);
      note(station.names, point.id?.toString());
      note(station.azimuthsDeg, point.azimuthDeg);
      station.isNamed = station.names.length > 0;
    }
  }
  const random = tiers.filter(({ sites }) => !sites).map(({ name }) => name);
  const turned = new Set(
    [...stations.values()].filter(({ azimuthsDeg }) => azimuthsDeg.length > 0),
  );
  for (const { tier, xM, yM, lat, lon, muted, cell, azimuthDeg } of cells) {
    const place = lat === undefined ? NOWHERE.unproject(xM, yM) : { lat, lon: lon! };
    const station = random.includes(tier)
      ? at(tier, rounded(place))
      : stations.get(idOf(tier, place));
    if (!station) continue;
    station.muted = muted;
    if (!station.isNamed) note(station.names, cell);
    if (!turned.has(station)) note(station.azimuthsDeg, azimuthDeg);
  }
  return [...stations.values()];
}
