// What the map does to a scenario: it moves, adds and removes sites.
import { wrap, type Box, type Place } from "../../common/earth.js";
import type { Scenario, Tier } from "../../index.js";
import { withPositions, withValue } from "./edits.js";
import type { Station } from "./picture.js";

function isAt(a: Place, b: Place): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}

/** To a decimetre, which keeps links short. */
export function rounded({ lat, lon }: Place): Place {
  return { lat: Number(lat.toFixed(6)), lon: Number(wrap(lon).toFixed(6)) };
}

export function areaText({ south, west, north, east }: Box): string {
  return [south, west, north, east].map((degrees) => Number(degrees.toFixed(7))).join(",");
}

type Points = NonNullable<NonNullable<Tier["sites"]>["points"]>;

/** A tier that is left with no site stays, with no stations. */
export function withPoints(
  scenario: Scenario,
  name: string,
  change: (all: Points) => Points,
): Scenario {
  const tiers = scenario.tiers.map((tier) => {
    if (tier.name !== name) return tier;
    const points = change(tier.sites?.points ?? []);
    return withPositions(tier, points.length > 0 ? { sites: { points } } : { densityPerKm2: 0 });
  });
  const next = { ...scenario, tiers };
  // That distance is from the middle site of a layout of 19.
  return tiers.some(({ layout }) => layout?.siteCount) || !scenario.users?.minDistanceM
    ? next
    : withValue(next, "users.minDistanceM", undefined);
}

/** The random tiers as sites, where one draw has put their stations. */
export function withDrawFixed(scenario: Scenario, drawn: Station[]): Scenario {
  // A station's sectors were turned at random, or by the grid, and must stay so.
  const cellsOf = ({ lat, lon, azimuthsDeg }: Station): Points =>
    azimuthsDeg.length === 0
      ? [{ lat, lon }]
      : azimuthsDeg.map((azimuth) => ({ lat, lon, azimuthDeg: Number(azimuth.toFixed(1)) }));
  return scenario.tiers
    .filter((tier) => !tier.sites)
    .reduce(
      (next, { name }) =>
        withPoints(next, name, () => drawn.filter(({ tier }) => tier === name).flatMap(cellsOf)),
      scenario,
    );
}

/** What was measured of a cell no longer holds once it has moved. */
export function withSiteMoved(scenario: Scenario, site: Station, to: Place): Scenario {
  return withPoints(scenario, site.tier, (points) =>
    points.map((point) =>
      isAt(point, site) ? { ...point, ...rounded(to), correction: undefined } : point,
    ),
  );
}

export function withoutSite(scenario: Scenario, site: Station): Scenario {
  return withPoints(scenario, site.tier, (points) => points.filter((point) => !isAt(point, site)));
}

/** What a cell may have of its own, in place of its tier's. */
export const OWN_KEYS = ["mastHeightM", "powerDbm", "downtiltDeg"] as const;

/** Where most cells have their own value, the tier's may be far off, so a new site gets their median. */
export function withNewSite(scenario: Scenario, tier: string, place: Place): Scenario {
  return withPoints(scenario, tier, (points) => {
    const usual = OWN_KEYS.flatMap((key) => {
      const values = points.flatMap((point) => point[key] ?? []).sort((a, b) => a - b);
      return 2 * values.length > points.length ? [[key, values[values.length >> 1]]] : [];
    });
    return [...points, { ...rounded(place), ...Object.fromEntries(usual) }];
  });
}
