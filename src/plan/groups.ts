import { InputError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { groupCount, lossOf, valuesPerGroup, type Job, type Ratio } from "../kernel/job.js";
import { hasStates, slopeCount } from "../scenario/defaults.js";
import type { Tier } from "../scenario/types.js";
import type { Network } from "./network.js";

export type By = "tier" | "slope" | "region" | "state" | "edge";

const STATES = ["blocked", "line-of-sight"] as const;

export interface GroupLabel {
  tier?: string;
  /** From 0, the nearest. */
  slope?: number;
  /** The slope of each tier's nearest transmitting station, as in "macro:0 small:1". */
  region?: string;
  /** Of the serving link. */
  state?: (typeof STATES)[number];
  /** Whether `fractionalReuse` or `blanking` takes these users for edge users. */
  edge?: boolean;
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
  return by ?? "total";
}

/** How many groups `groupsOf` gives for one split at most, without making them. */
export function rowsOfSplit({ scenario: { tiers } }: Network, by: By | undefined): number {
  const slopes = tiers.map(slopeCount);
  if (by === "region") return slopes.reduce((a, b) => a * b);
  if (by === "state" || by === "edge") return 2 * tiers.length;
  return by === "slope" ? slopes.reduce((a, b) => a + b) : by ? tiers.length : 1;
}

export function checkRegions(network: Network): void {
  const regions = rowsOfSplit(network, "region");
  if (regions <= LIMITS.regions) return;
  throw new InputError(
    `These tiers and slopes make ${regions} regions, and the limit is ${LIMITS.regions}. Use --by slope.`,
  );
}

/** Refuses a split that the scenario gives no meaning, or too many rows. */
export function checkSplit(network: Network, by: By | undefined): void {
  const { fractionalReuse, blanking } = network.scenario;
  if (by === "region") checkRegions(network);
  if (by === "edge" && !fractionalReuse && !blanking)
    throw new InputError("--by edge needs edge users. Add fractionalReuse or blanking.");
  if (by === "state" && !network.scenario.tiers.some(hasStates))
    throw new InputError("--by state needs link states. Give a tier lineOfSight.");
}

/** Every row of a split, in the scenario's order, with empty ones too. */
export function groupsOf(network: Network, job: Job, parts: By[]): Group[] {
  if (parts.length === 0) return [new Group(job, {}, [...Array(groupCount(job)).keys()])];
  const { tiers } = network.scenario;
  const count = job.tiers.length;
  const regionName = (slopes: number[]): string =>
    slopes.map((slope, i) => `${tiers[i].name}:${slope}`).join(" ");

  // The job may have a breakpoint that the scenario has not.
  const slopeOf = (k: number, slope: number): number =>
    lossOf(network.job.tiers[k]).breaks.filter(
      (v) => v <= (lossOf(job.tiers[k]).breaks[slope - 1] ?? -Infinity),
    ).length;
  const nearestSlope = (region: number, i: number): number => {
    const tier = job.tiers[network.order.indexOf(i)];
    return tier
      ? Math.floor(region / tier.regionStride) % lossOf(tier).betas.length
      : slopeCount(tiers[i]) - 1;
  };
  const members = new Map<string, number[]>();
  const key = (label: GroupLabel): string =>
    JSON.stringify(
      parts.map((part) => [label[part], (part === "slope" || part === "state") && label.tier]),
    );
  for (let member = 0; member < groupCount(job); member++) {
    const [part, k] = [Math.floor(member / count), member % count];
    const region = regionName(tiers.map((_, i) => nearestSlope(part, i)));
    const [tier, slope] = [tiers[network.order[k]].name, slopeOf(k, part)];
    const id = key({ tier, slope, region, state: STATES[part], edge: part === 1 });
    members.set(id, [...(members.get(id) ?? []), member]);
  }

  const choices = (part: By): GroupLabel[] => {
    if (part === "tier") return tiers.map(({ name }) => ({ tier: name }));
    if (part === "edge") return [{ edge: false }, { edge: true }];
    if (part === "state")
      return tiers.flatMap((tier) =>
        STATES.slice(0, hasStates(tier) ? 2 : 1).map((state) => ({ tier: tier.name, state })),
      );
    const slopesOf = (tier: Tier): number[] => [...Array(slopeCount(tier)).keys()];
    if (part === "slope")
      return tiers.flatMap((tier) => slopesOf(tier).map((slope) => ({ tier: tier.name, slope })));
    const regions = tiers.reduce<number[][]>(
      (all, tier) => all.flatMap((slopes) => slopesOf(tier).map((slope) => [...slopes, slope])),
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
