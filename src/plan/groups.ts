import { InputError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { groupCount, valuesPerGroup, type Job, type Ratio } from "../kernel/job.js";
import type { Network } from "./network.js";

export type By = "tier" | "slope" | "region";

export interface GroupLabel {
  tier?: string;
  /** From 0, the nearest. */
  slope?: number;
  /** The slope of each tier's nearest transmitting station, as in "macro:0 small:1". */
  region?: string;
}

/** Users that share a row, and the kernel's groups that make them up. */
export class Group {
  private readonly starts: number[];

  constructor(
    job: Job,
    readonly label: GroupLabel,
    readonly members: number[],
  ) {
    const stride = 1 + valuesPerGroup(job);
    this.starts = members.map((member) => member * stride);
  }

  /** Its share of another group, or of all users. */
  share(of?: Group): Ratio {
    return { of: this.starts, over: of?.starts };
  }

  /** The mean of one of the measure's values over its users. */
  mean(value: number): Ratio {
    const isEverybody = Object.keys(this.label).length === 0;
    return {
      of: this.starts.map((start) => start + 1 + value),
      over: isEverybody ? undefined : this.starts,
    };
  }
}

export function groupingFor(by: By | undefined): Job["grouping"] {
  return by === undefined ? "total" : by === "region" ? "region" : "slope";
}

/** How many groups `groupsOf` gives for one split, without making them. */
export function rowsOfSplit({ scenario: { tiers } }: Network, by: By | undefined): number {
  const slopes = tiers.map((tier) => tier.pathLoss.exponents.length);
  if (by === "region") return slopes.reduce((a, b) => a * b);
  return by === "slope" ? slopes.reduce((a, b) => a + b) : by ? tiers.length : 1;
}

export function checkRegions(network: Network): void {
  const regions = rowsOfSplit(network, "region");
  if (regions <= LIMITS.regions) return;
  throw new InputError(
    `These tiers and slopes make ${regions} regions, and the limit is ${LIMITS.regions}. Use --by slope.`,
  );
}

/** Every row of a split, in the scenario's order, with empty ones too. */
export function groupsOf(network: Network, job: Job, parts: By[]): Group[] {
  const { tiers } = network.scenario;
  const count = job.tiers.length;
  const regionName = (slopes: number[]): string =>
    slopes.map((slope, i) => `${tiers[i].name}:${slope}`).join(" ");

  // The job may have a breakpoint that the scenario has not.
  const slopeOf = (k: number, slope: number): number =>
    network.job.tiers[k].breaks.filter((v) => v <= (job.tiers[k].breaks[slope - 1] ?? -Infinity))
      .length;
  const nearestSlope = (region: number, i: number): number => {
    const tier = job.tiers[network.order.indexOf(i)];
    return tier
      ? Math.floor(region / tier.regionStride) % tier.betas.length
      : tiers[i].pathLoss.exponents.length - 1;
  };
  const members = new Map<string, number[]>();
  const key = (label: GroupLabel): string =>
    JSON.stringify([
      parts.includes("slope") && label.slope,
      ...parts.map((part) => label[part === "slope" ? "tier" : part]),
    ]);
  for (let member = 0; member < groupCount(job); member++) {
    const [part, k] = [Math.floor(member / count), member % count];
    const region = regionName(tiers.map((_, i) => nearestSlope(part, i)));
    const id = key({ tier: tiers[network.order[k]].name, slope: slopeOf(k, part), region });
    members.set(id, [...(members.get(id) ?? []), member]);
  }

  const choices = (part: By): GroupLabel[] => {
    if (part === "tier") return tiers.map(({ name }) => ({ tier: name }));
    if (part === "slope")
      return tiers.flatMap(({ name, pathLoss }) =>
        pathLoss.exponents.map((_, slope) => ({ tier: name, slope })),
      );
    const regions = tiers.reduce<number[][]>(
      (all, { pathLoss }) =>
        all.flatMap((slopes) => pathLoss.exponents.map((_, slope) => [...slopes, slope])),
      [[]],
    );
    return regions.map((slopes) => ({ region: regionName(slopes) }));
  };
  return parts
    .reduce<GroupLabel[]>(
      (labels, part) =>
        labels.flatMap((label) => choices(part).map((choice) => ({ ...label, ...choice }))),
      [{}],
    )
    .map((label) => new Group(job, label, members.get(key(label)) ?? []));
}
