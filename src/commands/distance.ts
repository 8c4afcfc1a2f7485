import { rowsOfSplit, type By, type GroupLabel } from "../plan/groups.js";
import { numberList, tidy, type NumberList } from "../plan/lists.js";
import type { Network } from "../plan/network.js";
import type { Scenario } from "../scenario/types.js";
import {
  checkOptions,
  later,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "./options.js";
import { measureEach, withError, type Case, type Question } from "./question.js";
import { byCheck, groupFields, groupsBy, splitJob } from "./split.js";
import { study } from "./study.js";

export interface DistanceOptions extends StudyOptions<DistanceRow> {
  /** Distances on the ground. Default: some hundreds, which hold nearly all users. */
  distanceM?: NumberList;
  /** Default "tier". */
  by?: By;
}

export interface DistanceRow extends StudyRow, GroupLabel {
  /** The group's share of all users. */
  share: number;
  distanceM: number;
  /** Per metre, within the group. A simulation gives its mean from halfway to each neighbour. */
  pdf: number | null;
  /** The share of the group's users whose server is within the distance. */
  cdf: number | null;
}

/** The analysis takes the density over this fraction of the distance, which is exact to 1e-7. */
const SLIVER = 1e-7;

/** Round steps that are fine for the densest tier, and reach past the servers of the sparsest. */
function usualDistances({ job }: Network): number[] {
  const [x0, y0, x1, y1] = job.area;
  const spacings = job.tiers.map((tier) =>
    Math.sqrt(
      tier.intensity > 0 ? 1 / tier.intensity : ((x1 - x0) * (y1 - y0)) / tier.sites.length,
    ),
  );
  const distances = [0];
  for (let r = 0; r < 3.5 * Math.max(...spacings); distances.push(r)) {
    const wanted = Math.max(Math.min(...spacings) / 20, r / 25);
    const decade = 10 ** Math.floor(Math.log10(wanted));
    const step = decade * (wanted >= 5 * decade ? 5 : wanted >= 2 * decade ? 2 : 1);
    r = tidy(step * (Math.floor(r / step + 1e-9) + 1));
  }
  return distances;
}

/** The range over which the density at each distance is averaged. */
function binsOf(distances: number[], method: Case["method"]): [number, number][] {
  return distances.map((r, i) => {
    if (method === "analytic") return [r * (1 - SLIVER), r];
    const [before, after] = [distances[i - 1], distances[i + 1]];
    const half = (Math.abs((before ?? after ?? 1.1 * r) - r) || 1) / 2;
    return [
      Math.max(0, before === undefined ? r - half : (before + r) / 2),
      after === undefined ? r + half : (r + after) / 2,
    ];
  });
}

/** Each group's rows. */
async function rowsAt(subject: Case, distances: number[], by: By): Promise<DistanceRow[][]> {
  const bins = binsOf(distances, subject.method);
  const cutoffs = [...new Set([...distances, ...bins.flat()])].sort((a, b) => a - b);
  const place = new Map(cutoffs.map((level, i) => [level, i]));
  const binned = { ...subject, job: { ...subject.job, cutoffs } };
  const { results, describe } = await measureEach(binned, groupsBy(binned, by), (group) => [
    group.share(),
    ...distances.flatMap((r, i) => {
      const ends = [...new Set([r, bins[i][1]])].filter((end) => end > bins[i][0]);
      const inBin = ends.flatMap((end) => group.mean(cutoffs.length + place.get(end)!).of);
      const cdf = group.mean(place.get(r)!);
      return [cdf, { ...cdf, of: inBin }];
    }),
  ]);
  return results.map(([group, estimates]) =>
    distances.map((distanceM, i) => {
      const [cdf, { value, error }] = estimates.slice(1 + 2 * i, 3 + 2 * i);
      const width = bins[i][1] - bins[i][0] || 1;
      const pdf =
        value === null ? { value, error } : { value: value / width, error: error! / width };
      const fields = {
        ...groupFields(subject, group, "share", estimates[0]),
        distanceM,
        ...withError(subject, "pdf", pdf),
      };
      return { ...fields, cdf: cdf.value, ...describe(cdf.error) } as DistanceRow;
    }),
  );
}

/** An analysis costs the square of its distances, or the cube with holes, so it takes few at once. */
function distancesAtOnce({ method, job }: Case): number {
  if (method === "simulate") return Infinity;
  return job.approximation === "nearest-hole" ? 1 : 16;
}

function distanceQuestion(given: number[] | undefined, by: By): Question<DistanceRow> {
  // The first network settles the default, so that the points of a sweep can be compared.
  let distances = given;
  const distancesFor = (network: Network): number[] => (distances ??= usualDistances(network));
  return {
    job: (network) => splitJob(network, by, { measure: "distance" }),
    rowCount: (network) => distancesFor(network).length * rowsOfSplit(network, by),
    async answer(subject) {
      const list = distancesFor(subject.network);
      const size = Math.min(list.length, distancesAtOnce(subject));
      const step = subject.varied({}, 1 / Math.ceil(list.length / size));
      const parts: DistanceRow[][][] = [];
      for (let i = 0; i < list.length; i += size) {
        parts.push(await rowsAt(step, list.slice(i, i + size), by));
      }
      // Each part finds a group's share anew, and they would differ in the last digits.
      return parts[0].flatMap(([{ share }], group) =>
        parts.flatMap((part) => part[group].map((row) => ({ ...row, share }))),
      );
    },
  };
}

/** The distribution of the distance to the serving station. */
export async function distance(
  scenario: Scenario,
  options: DistanceOptions = {},
): Promise<Result<DistanceRow>> {
  checkOptions(options, { ...studyChecks, distanceM: later, by: byCheck });
  const given =
    options.distanceM === undefined
      ? undefined
      : numberList("--distance-m", options.distanceM, [0, 1e9]);
  const distances = given && [...new Set(given)].sort((a, b) => a - b);
  return study("distance", scenario, options, () =>
    distanceQuestion(distances, options.by ?? "tier"),
  );
}
