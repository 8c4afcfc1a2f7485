// What a scenario means where it is silent, and that depends on its other keys.
import type { Scenario, Tier } from "./types.js";

/** The mast heights that the standard models are written for. */
const MODEL_HEIGHTS_M = { uma: 25, umi: 10, rma: 35, inh: 3, hata: 30, cost231: 30 };

type Carrier = Pick<Scenario, "noiseDbm" | "noiseFigureDb" | "bandwidthHz" | "frequencyGhz">;

/** A tier's band, with the scenario's values where the band has none. */
export function carrierOf(scenario: Scenario, tier: Pick<Tier, "band">): Carrier {
  const band: Carrier = scenario.bands?.find(({ name }) => name === tier.band) ?? {};
  const { noiseDbm, noiseFigureDb } =
    (band.noiseDbm ?? band.noiseFigureDb) === undefined ? scenario : band;
  return {
    noiseDbm,
    noiseFigureDb,
    bandwidthHz: band.bandwidthHz ?? scenario.bandwidthHz,
    frequencyGhz: band.frequencyGhz ?? scenario.frequencyGhz,
  };
}

export function userHeightM({ users }: Scenario): number {
  return users?.heightM ?? 1.5;
}

/** Above the ground. */
export function mastHeightM(scenario: Scenario, tier: Tier): number {
  if (tier.heightM !== undefined) return tier.heightM + userHeightM(scenario);
  const usual = MODEL_HEIGHTS_M[tier.pathLoss.model as keyof typeof MODEL_HEIGHTS_M];
  return tier.mastHeightM ?? usual ?? userHeightM(scenario);
}

/** Of deployed stations: 0 for real sites. */
export function densityPerKm2({ densityPerKm2 = 0, layout }: Tier): number {
  const spacing = layout?.interSiteDistanceM;
  return spacing ? 2e6 / (Math.sqrt(3) * spacing ** 2) : densityPerKm2;
}

/** A standard model counts as one slope. */
export function slopeCount({ pathLoss }: Tier): number {
  return pathLoss.exponents?.length ?? 1;
}

/** Whether a path loss is one of TR 38.901's, which bring link states and shadowing. */
export function hasOwnStates({ model }: Tier["pathLoss"]): boolean {
  return model === "uma" || model === "umi" || model === "rma" || model === "inh";
}

export function hasStates({ lineOfSight, pathLoss }: Tier): boolean {
  return lineOfSight !== undefined || hasOwnStates(pathLoss);
}
