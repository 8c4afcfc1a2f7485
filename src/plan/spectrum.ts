// From a scenario's keys to the fields of a job that say who shares spectrum.
import { InputError } from "../common/errors.js";
import type { Job, JobTier } from "../kernel/job.js";
import { carrierOf } from "../scenario/defaults.js";
import type { Scenario, Tier } from "../scenario/types.js";
import { NATS_PER_DB } from "./link.js";

const THERMAL_DBM_PER_HZ = -174;
/** A level that no power reaches. JSON has no infinity. */
const NO_CAP = 1e4;

function ratio(db: number | undefined): number {
  return db === undefined ? 0 : Math.exp(db * NATS_PER_DB);
}

/** In one channel of a tier's band, in mW. */
function noiseOf(scenario: Scenario, tier: Tier): number {
  const { noiseDbm, noiseFigureDb, bandwidthHz } = carrierOf(scenario, tier);
  if (noiseFigureDb === undefined) return ratio(noiseDbm);
  return (ratio(THERMAL_DBM_PER_HZ + noiseFigureDb) * bandwidthHz!) / (scenario.reuse ?? 1);
}

type Sharing = Pick<
  JobTier,
  "interfering" | "activity" | "sleeps" | "band" | "bandNoise" | "outerMean" | "thresholdScale"
>;

/** `present` are the tiers that have stations. If they share a band, it is the job's. */
export function spectrumOf(
  scenario: Scenario,
  present: Tier[],
): { noise: number; tiers: Sharing[] } {
  const bands = [...new Set(present.map(({ band }) => band))];
  const tiers = present.map((tier) => {
    const { activity = 1, sleepsWhenEmpty = false, thresholdOffsetDb = 0 } = tier;
    return {
      interfering: activity / (scenario.reuse ?? 1),
      activity,
      sleeps: sleepsWhenEmpty,
      band: bands.indexOf(tier.band),
      bandNoise: bands.length > 1 ? noiseOf(scenario, tier) : 0,
      outerMean: 0,
      thresholdScale: ratio(thresholdOffsetDb),
    };
  });
  return { noise: bands.length > 1 ? 0 : noiseOf(scenario, present[0]), tiers };
}

export function fractionalReuseOf({ fractionalReuse }: Scenario): Job["fractionalReuse"] {
  if (!fractionalReuse) return null;
  return { threshold: ratio(fractionalReuse.edgeBelowDb), reuse: fractionalReuse.edgeReuse };
}

/** What makes a job one about the uplink. */
export function uplinkOf({ uplink }: Scenario): NonNullable<Job["uplink"]> {
  if (!uplink) {
    throw new InputError(
      "--link uplink needs the users' power control. Add to the scenario, for instance:\n" +
        "uplink: { targetDbm: -80, compensation: 0.8, maxPowerDbm: 23, noiseDbm: -111 }",
    );
  }
  return {
    target: uplink.targetDbm * NATS_PER_DB,
    compensation: uplink.compensation,
    maxPower: uplink.maxPowerDbm === undefined ? NO_CAP : uplink.maxPowerDbm * NATS_PER_DB,
    noise: ratio(uplink.noiseDbm),
    isDecoupled: uplink.association === "decoupled",
  };
}
