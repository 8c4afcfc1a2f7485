// From a tier's keys, in dB, to the fields of a job that say how its links behave.
import type { JobTier } from "../kernel/job.js";
import type { LinkState, PowerLaw } from "../kernel/link.js";
import { carrierOf, hasOwnStates, mastHeightM, userHeightM } from "../scenario/defaults.js";
import type { PathLoss, Scenario, Tier } from "../scenario/types.js";
import { antennaOf } from "./antenna.js";
import { entryLossOf, lossUnder, modelShadowingDb, modelSight, standardModel } from "./models.js";

export const NATS_PER_DB = Math.LN10 / 10;

type Beam = NonNullable<Tier["beam"]>;
type Channel = Pick<Tier, "pathLoss" | "shadowingDb" | "fading">;

function powerLaw(pathLoss: PathLoss, radiatedDbm: number, biasDb: number): PowerLaw {
  const betas = pathLoss.exponents.map((exponent) => exponent / 2);
  const breaks = (pathLoss.breakpointsM ?? []).map((distance) => 2 * Math.log(distance));
  const intercepts = [(radiatedDbm - pathLoss.referenceLossDb) * NATS_PER_DB];
  breaks.forEach((v, i) => intercepts.push(intercepts[i] + (betas[i + 1] - betas[i]) * v));
  const ranks = intercepts.map((level) => level + biasDb * NATS_PER_DB);
  return { betas, breaks, intercepts, ranks };
}

function fadingOf({ fading }: Channel): Pick<LinkState, "fading" | "fadingShape"> {
  const { kind = "rayleigh", m = 1, kFactorDb = 0 } = fading ?? {};
  if (kind === "rician") return { fading: kind, fadingShape: 10 ** (kFactorDb / 10) };
  return { fading: kind === "nakagami" && m === 1 ? "rayleigh" : kind, fadingShape: m };
}

function linkState(scenario: Scenario, tier: Tier, channel: Channel, isClear: boolean): LinkState {
  const { pathLoss, shadowingDb } = channel;
  const { frequencyGhz } = carrierOf(scenario, tier);
  const lobesDb = (tier.beam?.mainLobeDb ?? 0) + (scenario.users?.beam?.mainLobeDb ?? 0);
  const law = pathLoss.model
    ? lossUnder(pathLoss.model, isClear, frequencyGhz!, mastHeightM(scenario, tier))
    : (pathLoss as PathLoss);
  return {
    loss: powerLaw(law, tier.powerDbm + lobesDb, tier.biasDb ?? 0),
    model: standardModel(channel, isClear, frequencyGhz!),
    shadowing: (shadowingDb ?? modelShadowingDb(pathLoss, isClear)) * NATS_PER_DB,
    ...fadingOf(channel),
  };
}

function sightOf({ lineOfSight, pathLoss }: Tier): JobTier["sight"] {
  if (!lineOfSight && !hasOwnStates(pathLoss)) return null;
  const { kind, rangeM = 0, share = 1, a = 0, b = 0 } = lineOfSight?.probability ?? {};
  return { law: kind ?? modelSight(pathLoss), range: rangeM, share, a, b };
}

/** An interferer's gain and its chance, at each end that has a beam and then at both. */
function lobesOf(...beams: (Beam | undefined)[]): JobTier["lobes"] {
  let lobes = [{ gain: 1, chance: 1 }];
  for (const beam of beams) {
    if (!beam || beam.widthDeg === 360 || beam.sideLobeDb === beam.mainLobeDb) continue;
    const main = beam.widthDeg / 360;
    const side = 10 ** ((beam.sideLobeDb - beam.mainLobeDb) / 10);
    lobes = lobes.flatMap(({ gain, chance }) => [
      { gain, chance: chance * main },
      { gain: gain * side, chance: chance * (1 - main) },
    ]);
  }
  if (lobes.length === 1) return null;
  const possible = lobes.filter(({ chance }) => chance > 0).sort((a, b) => b.gain - a.gain);
  return { gains: possible.map(({ gain }) => gain), chances: possible.map(({ chance }) => chance) };
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- a part of JobTier
export function linksOf(scenario: Scenario, tier: Tier) {
  const { lineOfSight, anisotropy } = tier;
  const sight = sightOf(tier);
  const states = [linkState(scenario, tier, tier, false)];
  if (sight) {
    const {
      pathLoss = tier.pathLoss,
      fading = tier.fading,
      shadowingDb = tier.shadowingDb,
    } = lineOfSight ?? {};
    states.push(linkState(scenario, tier, { pathLoss, fading, shadowingDb }, true));
  }
  const mastHeight = mastHeightM(scenario, tier);
  const height = tier.heightM ?? mastHeight - userHeightM(scenario);
  return {
    power: tier.powerDbm * NATS_PER_DB,
    heightSquared: height * height,
    mastHeight,
    states,
    sight,
    anisotropy: anisotropy?.exponentSpread
      ? { directions: anisotropy.directions, spread: anisotropy.exponentSpread / 2 }
      : null,
    lobes: lobesOf(tier.beam, scenario.users?.beam),
    antenna: antennaOf(tier),
    cells: null,
    entryLoss: scenario.users?.indoor?.share
      ? entryLossOf(tier.pathLoss, carrierOf(scenario, tier).frequencyGhz!)
      : null,
  } satisfies Partial<JobTier>;
}
