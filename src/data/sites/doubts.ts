import { toVector, type Place } from "../../common/earth.js";
import { median } from "../median.js";
import { counted, rounded } from "../words.js";
import { chordM } from "./earth.js";

/** Empirical: a town with its outskirts stays inside these, and a mistyped digit does not. */
const outlierFactor = 10;
const outlierFloorM = 5000;

const remote = "in the open sea or near a pole";

const place = ({ lat, lon }: Place): string => `${rounded(lat, 7)}, ${rounded(lon, 7)}`;
const swapped = ({ lat, lon }: Place): Place => ({ lat: lon, lon: lat });

/** Warnings about positions that are valid and still look wrong. */
export async function doubtsAbout(sites: Place[], middle: Place): Promise<string[]> {
  const centre = toVector(middle);
  const away = (site: Place): number => chordM(toVector(site), centre);
  const distances = sites.map(away);
  const reachM = Math.max(outlierFloorM, outlierFactor * median(distances));
  const far = sites.length < 3 ? [] : sites.filter((_, i) => distances[i] > reachM);

  const warnings = [];
  const isCoarse = (["lat", "lon"] as const).some((axis) =>
    sites.every((site) => site[axis] % 1 === 0),
  );
  const whole =
    isCoarse && sites.length > 1
      ? sites
      : sites.filter(({ lat, lon }) => lat % 1 === 0 && lon % 1 === 0);
  if (whole.length > 0) {
    warnings.push(
      `The coordinates of ${counted(whole.length, "site")}, such as ${place(whole[0])}, are in whole degrees, ` +
        "which are 100 km apart. If minutes and seconds are in other columns, name them all, as in --lat 7,8,9.",
    );
  }
  if (far.length > 0) {
    const farthest = far.reduce((a, b) => (away(b) > away(a) ? b : a));
    warnings.push(
      `Far outliers: ${counted(far.length, "site")} over ${rounded(reachM / 1000, 2)} km from the middle ` +
        `of the list (${place(middle)}), the farthest at ${place(farthest)}. ` +
        "They thin out the density. Keep one area with --bbox or --where.",
    );
  }
  const mirrored = far.filter((site) => Math.abs(site.lon) <= 90 && away(swapped(site)) <= reachM);
  if (mirrored.length > 0) {
    warnings.push(
      `Latitude and longitude look swapped at ${counted(mirrored.length, "site")}, such as ` +
        `${place(mirrored[0])}: the other way round, they lie among the rest.`,
    );
  }
  return [...warnings, ...(await misplacement(sites))];
}

/** A map of time zones serves as a small map of the seas. */
async function misplacement(sites: Place[]): Promise<string[]> {
  const { default: zoneAt } = await import("@photostructure/tz-lookup");
  const zoneOf = ({ lat, lon }: Place): string =>
    lat > -60 && lat < 75 ? zoneAt(lat, lon) : "Etc/Polar";
  const isRemote = (site: Place): boolean => zoneOf(site).startsWith("Etc/");
  const step = Math.ceil(sites.length / 100);
  const sample = sites.filter((_, i) => i % step === 0);
  const most = (test: (site: Place) => boolean): Place | undefined =>
    sample.filter(test).length > sample.length / 2 ? sample.find(test) : undefined;

  const lost = most((site) => isRemote(site) && !isRemote(swapped(site)));
  // Swapped, much of Europe falls on the Horn of Africa and the seas that share its time zones.
  const mirrored = most(
    (site) => /Mogadishu|Aden/.test(zoneOf(site)) && zoneOf(swapped(site)).startsWith("Europe/"),
  );
  const suspect = lost ?? mirrored;
  if (suspect !== undefined) {
    return [
      `Latitude and longitude look swapped: most sites, such as ${place(suspect)}, are ` +
        `${lost ? remote : "on or off the Horn of Africa"}. The other way round, they are in the ` +
        `time zone ${zoneOf(swapped(suspect))}. If that is right, give --swap-axes.`,
    ];
  }
  const adrift = most(isRemote);
  if (adrift === undefined) return [];
  return [
    `Most sites, such as ${place(adrift)}, are ${remote}. Check the signs and the coordinate system.`,
  ];
}
