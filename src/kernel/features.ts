// What a job uses, under the names that a refusal gives. Each field of a job is listed here with
// the features that it stands for, or the code does not compile. An engine takes only the features
// that it names, so a new one is refused until some engine says otherwise.
import type { Job, JobTier } from "./job.js";
import type { LinkState } from "./link.js";

type Tests<Part> = Record<string, (part: Part, job: Job) => unknown>;

/** For a field that every engine takes, or that only details another field's feature. */
const BASIC = {};

const isEndless = ({ layout }: JobTier): boolean => layout !== "fixed" && layout !== "nineteen";
const isMuted = (tier: JobTier): boolean => tier.mutedBy >= 0 && tier.layout !== "fixed";
const lastBeta = ({ loss }: LinkState): number => loss.betas[loss.betas.length - 1];

const OF_STATE = {
  loss: BASIC,
  model: { "pathLoss.model": ({ model }) => model },
  shadowing: { shadowingDb: ({ shadowing }) => shadowing },
  fading: {
    "fading nakagami": ({ fading }) => fading === "nakagami",
    "fading rician": ({ fading }) => fading === "rician",
    "fading none": ({ fading }) => fading === "none",
  },
  fadingShape: BASIC,
} satisfies Record<keyof LinkState, Tests<LinkState>>;

const OF_TIER = {
  layout: {
    sites: ({ layout }) => layout === "fixed",
    "layout hexagonal": ({ layout }) => layout === "hexagonal",
    "layout hard-core": ({ layout }) => layout === "hard-core",
    "layout of 19 sites": ({ layout }) => layout === "nineteen",
    "random tiers": ({ layout }) => layout !== "fixed",
  },
  mutedBy: {
    mutedNear: isMuted,
    "more than two slopes in the muted tier": (tier) =>
      isMuted(tier) && tier.states[0].loss.betas.length > 2,
  },
  liveShare: { "mutedNear a tier that is itself muted": ({ liveShare }) => liveShare < 0 },
  forced: { "forceAssociation false": (tier) => isMuted(tier) && !tier.forced },
  heightSquared: { heightM: ({ heightSquared }) => heightSquared },
  states: {
    "a last exponent below 2.001": (tier) => isEndless(tier) && lastBeta(tier.states[0]) < 1.0005,
  },
  sight: { lineOfSight: ({ sight }) => sight },
  anisotropy: { anisotropy: ({ anisotropy }) => anisotropy },
  lobes: { beam: ({ lobes }) => lobes },
  antenna: { antenna: ({ antenna }) => antenna },
  cells: {
    "cells of their own": ({ cells }) => cells,
    "a calibrated correction": ({ cells }) => cells?.corrections.length,
  },
  activity: { "activity below 1": ({ activity }) => activity < 1 },
  sleeps: { sleepsWhenEmpty: ({ sleeps }, { uplink }) => sleeps && !uplink },
  band: { bands: ({ band }) => band },
  thresholdScale: { thresholdOffsetDb: ({ thresholdScale }) => thresholdScale !== 1 },
  intensity: BASIC,
  minDistance: BASIC,
  dispersion: BASIC,
  muteRadius: BASIC,
  regionStride: BASIC,
  sites: BASIC,
  power: BASIC,
  mastHeight: BASIC,
  entryLoss: BASIC,
  interfering: BASIC,
  bandNoise: BASIC,
  outerMean: BASIC,
} satisfies Record<keyof JobTier, Tests<JobTier>>;

const OF_JOB = {
  association: {
    "association max-sinr": ({ association }) => association === "max-sinr",
    "association nearest": ({ association }) => association === "nearest",
    "association load-aware": ({ association }) => association === "load-aware",
  },
  atLeast: { "--at-least": ({ atLeast }) => atLeast > 1 },
  uplink: { "--link uplink": ({ uplink }) => uplink },
  approximation: { "--approximation thesis": ({ approximation }) => approximation === "thesis" },
  tiers: { "more than two tiers": ({ tiers }) => tiers.length > 2 },
  reuse: { "reuse above 1": ({ reuse }) => reuse > 1 },
  fractionalReuse: { fractionalReuse: ({ fractionalReuse }) => fractionalReuse },
  blankedTier: { blanking: ({ blankedTier }) => blankedTier >= 0 },
  clusterTier: { "users.cluster": ({ clusterTier }) => clusterTier >= 0 },
  indoor: { "users.indoor": ({ indoor }) => indoor },
  measure: {
    distance: ({ measure }) => measure === "distance",
    reliability: ({ measure }) => measure === "reliability",
    rate: ({ measure }) => measure === "rate",
    "percentiles of power or coupling loss": ({ measure }) =>
      measure === "power" || measure === "coupling",
  },
  cutoffs: {
    "shared rates (users and bandwidthHz)": ({ measure, cutoffs }) =>
      measure === "rate" && cutoffs.length,
  },
  thresholds: { "thresholds below 0 dB": ({ thresholds }) => thresholds.some((tau) => tau < 1) },
  grouping: {
    "shares of users": ({ grouping }) => grouping !== "total",
    "--by slope": ({ grouping }) => grouping === "slope",
    "--by region": ({ grouping }) => grouping === "region",
    "--by state": ({ grouping }) => grouping === "state",
    "--by edge": ({ grouping }) => grouping === "edge",
  },
  counting: { "--estimator count": ({ counting }) => counting },
  instants: BASIC,
  noise: BASIC,
  rateShares: BASIC,
  extras: BASIC,
  placesSeed: BASIC,
  userDensity: BASIC,
  userHeight: BASIC,
  clusterShare: BASIC,
  clusterSpread: BASIC,
  area: BASIC,
  place: BASIC,
} satisfies Record<keyof Job, Tests<Job>>;

type NamesIn<Table> = { [K in keyof Table]: keyof Table[K] }[keyof Table];
export type Feature = NamesIn<typeof OF_TIER> | NamesIn<typeof OF_STATE> | NamesIn<typeof OF_JOB>;

function testsIn<Part>(table: Record<string, Tests<Part>>): [Feature, Tests<Part>[string]][] {
  return Object.values(table).flatMap(Object.entries) as [Feature, Tests<Part>[string]][];
}

const [tierTests, stateTests, jobTests] = [
  testsIn<JobTier>(OF_TIER),
  testsIn<LinkState>(OF_STATE),
  testsIn<Job>(OF_JOB),
];

export const FEATURES: Feature[] = [...tierTests, ...stateTests, ...jobTests].map(([name]) => name);

/** In the order of FEATURES. */
export function featuresOf(job: Job): Feature[] {
  const used: Feature[] = [];
  const add = <Part>(tests: [Feature, Tests<Part>[string]][], parts: Part[]): void => {
    for (const [name, test] of tests) if (parts.some((part) => test(part, job))) used.push(name);
  };
  const states: LinkState[] = [];
  for (const tier of job.tiers) states.push(...tier.states);
  add(tierTests, job.tiers);
  add(stateTests, states);
  add(jobTests, [job]);
  return used;
}
